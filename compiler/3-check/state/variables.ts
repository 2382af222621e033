// The checker's own variables. They stand in types wherever a source variable was bound.
import type { Span } from "../../source/source.ts";
import type { Application, Kind, Mode, Type, Variable } from "../../2-resolve/types.ts";
import type { Loss } from "./history.ts";

/** A piece of the current permission. Only the store reads and writes it, so that it can undo. */
export class Cell<T> {
  constructor(public value: T) {}
}

/** One permission in the store. */
export interface Held {
  /** The fields of a tuple or record here are always singletons of rigid variables. */
  readonly type: Type;
  /** The clock when it was assumed. */
  readonly since: number;
  /** Set on a record that has adopted exactly one object, whose type is the `adopts` clause. */
  readonly hasOneAdoptee?: boolean;
}

/** Everything known about one value. */
export interface Holdings {
  /** Newest first. */
  readonly permissions: readonly Held[];
  readonly dynamic: boolean;
  /** An older variable known to be equal, which holds the permissions of both. */
  readonly alias?: Rigid;
  /** Where a permission last went, for messages. */
  readonly loss?: Loss;
  /** The existential type that was last opened for it. A merge may have to close it again. */
  readonly package?: Held;
}

export const NOTHING: Holdings = {
  permissions: [],
  dynamic: false,
  alias: undefined,
  loss: undefined,
  package: undefined,
};

/** The holdings of a value that has one duplicable permission. */
export function holding(type: Type, since: number): Holdings {
  return {
    permissions: [{ type, since }],
    dynamic: false,
    alias: undefined,
    loss: undefined,
    package: undefined,
  };
}

/** How a message refers to a value that has no name of its own. */
export type Origin =
  { readonly parent: Rigid; readonly field: string | number } | { readonly expression: Span };

/** A value, type or permission that is fixed but unknown. */
export class Rigid extends Cell<Holdings> implements Variable {
  readonly form = "variable";
  /** Empty until the program names the value. */
  name = "";
  span?: Span;
  origin?: Origin;
  /** The first alias or one-branch type that was expanded for it, so that messages can use that name. */
  declared?: Application;

  /** `level` is the clock when the variable came into scope. */
  constructor(
    readonly kind: Kind,
    readonly level: number,
  ) {
    super(NOTHING);
  }
}

export interface Choice {
  readonly value?: Type;
  /** The value may mention no variable of a later level. */
  readonly level: number;
  /** The modes that the value must have. */
  readonly modes: readonly Mode[];
}

/** A value, type or permission that the checker is free to choose. */
export class Flexible implements Variable {
  readonly form = "variable";
  choice: Choice;
  /** It stands where subtyping cannot widen it later, as in `wref a`. */
  isInvariant = false;

  constructor(
    readonly kind: Kind,
    readonly name: string,
    readonly birth: number,
    level: number,
  ) {
    this.choice = { level, modes: [] };
  }
}

/** Looks through the flexible variables that have been instantiated. */
export function head(type: Type): Type {
  while (type instanceof Flexible && type.choice.value !== undefined) type = type.choice.value;
  return type;
}
