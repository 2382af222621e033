// The current permission: one mutable store, with a trail to undo its changes.
import type { Span } from "../../source/source.ts";
import type { Kind, Type } from "../../2-resolve/types.ts";
import type { Need, Spending } from "./history.ts";
import { Cell, type Choice, Flexible, type Held, type Holdings, Rigid } from "./variables.ts";

/** The cells that one branch changed. The merge works in two of these at once. */
export type World = Map<Cell<unknown>, unknown>;

export interface Mark {
  readonly writes: number;
  readonly choices: number;
  readonly world: World | undefined;
}

/** Hides the permissions assumed before `since`, unless they are duplicable. */
export type Barrier = { readonly since: number } & (
  | { readonly around: "module" }
  | { readonly around: "function" | "loop"; readonly span: Span; readonly outer: Barrier }
  | ({ readonly around: "comparison"; readonly outer: Barrier } & Comparison)
);

export interface Comparison {
  readonly held: Type;
  readonly wanted: Type;
  readonly need?: Need;
}

/** A wanted permission that has to wait for the rest of its subtraction. */
export interface Postponed {
  readonly need: Need;
  /** When nothing held provides it: the held flexible permissions, one of which must stand for it. */
  readonly creditors: readonly Flexible[];
}

/** A number closes a stretch of the trail, from that index on, whose writes cancel out. */
type Write =
  { readonly cell: Cell<unknown>; readonly old: unknown; readonly world: World | undefined } | number;

export class Store {
  /** Abstract permissions and assumed modes. */
  readonly floating = new Cell<readonly Held[]>([]);
  /** Assumed permissions that wait for a flexible variable: `?p`, `?x @ t`, `duplicable ?a`. */
  readonly stuck = new Cell<readonly Held[]>([]);
  /** What became of the floating permissions that are gone, for messages. */
  readonly spent = new Cell<Spending>("none");
  readonly inconsistent = new Cell(false);
  readonly barrier = new Cell<Barrier>({ around: "module", since: 0 });
  readonly agenda = new Cell<readonly Postponed[]>([]);

  /** When set, reads look here first and writes go here. */
  world: World | undefined;

  #clock = 0;
  readonly #writes: Write[] = [];
  // Instantiations have their own trail, since they outlive the scope that made them.
  readonly #choices: { readonly variable: Flexible; readonly old: Choice }[] = [];

  tick(): number {
    return ++this.#clock;
  }

  rigid(kind: Kind = "value", level = this.tick()): Rigid {
    return new Rigid(kind, level);
  }

  flexible(kind: Kind, name: string, level?: number): Flexible {
    const birth = this.tick();
    return new Flexible(kind, name, birth, level ?? birth);
  }

  read<T>(cell: Cell<T>): T {
    return (this.world?.get(cell) as T | undefined) ?? cell.value;
  }

  write<T>(cell: Cell<T>, value: T): void {
    this.#writeIn(this.world, cell, value);
  }

  choose(variable: Flexible, choice: Choice): void {
    this.#choices.push({ variable, old: variable.choice });
    variable.choice = choice;
  }

  get isInconsistent(): boolean {
    return this.read(this.inconsistent);
  }

  /** The oldest variable known to equal this one. */
  find(variable: Rigid): Rigid {
    for (let alias = this.read(variable).alias; alias; alias = this.read(variable).alias) variable = alias;
    return variable;
  }

  holdings(variable: Rigid): Holdings {
    return this.read(this.find(variable));
  }

  update(variable: Rigid, change: Partial<Omit<Holdings, "alias">>): void {
    const root = this.find(variable);
    const old = this.read(root);
    this.write(root, {
      permissions: change.permissions ?? old.permissions,
      dynamic: change.dynamic ?? old.dynamic,
      alias: undefined,
      loss: "loss" in change ? change.loss : old.loss,
      package: "package" in change ? change.package : old.package,
    });
  }

  mark(): Mark {
    return { writes: this.#writes.length, choices: this.#choices.length, world: this.world };
  }

  wroteSince(mark: Mark): boolean {
    return this.#writes.length > mark.writes;
  }

  /** Whether a flexible variable born before `time` was instantiated or narrowed after `mark`. */
  choseSince(mark: Mark, time: number): boolean {
    for (let i = mark.choices; i < this.#choices.length; i++) {
      if (this.#choices[i].variable.birth < time) return true;
    }
    return false;
  }

  undo(mark: Mark): void {
    this.undoWrites(mark);
    for (let i = this.#choices.length - 1; i >= mark.choices; i--) {
      const { variable, old } = this.#choices[i];
      variable.choice = old;
    }
    this.#choices.length = mark.choices;
  }

  /** Undoes everything but the instantiations. */
  undoWrites(mark: Mark): void {
    for (let i = this.#writes.length - 1; i >= mark.writes; i--) {
      const write = this.#writes[i];
      if (typeof write !== "number") put(write.world, write.cell, write.old);
    }
    this.#writes.length = mark.writes;
    this.world = mark.world;
  }

  /** Like `undoWrites`, but as further writes, so that a search can still backtrack into the stretch. */
  revertWrites(mark: Mark): void {
    for (let i = this.#writes.length - 1; i >= mark.writes; i--) {
      const write = this.#writes[i];
      if (typeof write === "number") i = write;
      else this.#writeIn(write.world, write.cell, write.old);
    }
    this.#writes.push(mark.writes);
  }

  /** Undoes the writes since `mark` and returns them. */
  detach(mark: Mark): World {
    const world: World = new Map();
    for (let i = mark.writes; i < this.#writes.length; i++) {
      const write = this.#writes[i];
      if (typeof write !== "number") world.set(write.cell, write.cell.value);
    }
    this.undoWrites(mark);
    for (const [cell, value] of world) if (value === cell.value) world.delete(cell);
    return world;
  }

  attach(world: World): void {
    for (const [cell, value] of world) this.write(cell, value);
  }

  /** Keeps the changes since `mark` for good, and frees the memory that could undo them. */
  forget(mark: Mark): void {
    this.#writes.length = mark.writes;
  }

  #writeIn(world: World | undefined, cell: Cell<unknown>, value: unknown): void {
    this.#writes.push({ cell, old: world?.get(cell) ?? cell.value, world });
    put(world, cell, value);
  }
}

function put(world: World | undefined, cell: Cell<unknown>, value: unknown): void {
  if (world) world.set(cell, value);
  else cell.value = value;
}
