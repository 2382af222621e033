// Types and permissions after name resolution. A name is the object that its binder made, so two
// variables are the same exactly when they are `===`, and no substitution can capture one.
import type { Span } from "../source/source.ts";

export type Kind = "type" | "value" | "perm";
export type Mode = "duplicable" | "exclusive";
export type Variance = "bivariant" | "covariant" | "contravariant" | "invariant";

/** One object for each module of a compilation, shared by its `.mz` and its `.mzi`. */
export interface ModuleId {
  readonly name: string;
  /** Library modules have a namespace of their own: a user's `list` is another module. */
  readonly library: boolean;
}

/** A variable of any kind, real or ghost. In a type it stands for itself. */
export interface Variable {
  readonly form: "variable";
  readonly name: string;
  readonly kind: Kind;
  /** Where it is bound. */
  readonly span?: Span;
  /** Set on the values that a module defines or declares at top level. */
  readonly module?: ModuleId;
}

export type Type =
  | Variable
  | { readonly form: "unknown" | "dynamic" | "empty" }
  | Application
  | Tuple
  | RecordType
  | Singleton
  | Named
  | Consumes
  | Arrow
  | Quantified
  | Bar
  | Anchored
  | Star
  | ModeConstraint;

/** A defined type with all its arguments: `int`, `list a`, `nests x p`. */
export interface Application {
  readonly form: "application";
  readonly definition: TypeDefinition;
  readonly args: readonly Type[];
}

export interface Tuple {
  readonly form: "tuple";
  readonly items: readonly Type[];
}

export interface RecordType {
  readonly form: "record";
  readonly ctor: Constructor;
  /** In the order of `ctor.fields`. */
  readonly items: readonly Type[];
  /** The very object `BOTTOM` when there is no clause. */
  readonly adopts: Type;
}

/** `=x`. Like every `subject`, this one is a variable of kind `value`. */
export interface Singleton {
  readonly form: "singleton";
  readonly subject: Type;
}

/** `x: t`, which means `(=x | x @ t)`. An enclosing arrow or implicit existential binds `x`. */
export interface Named {
  readonly form: "named";
  readonly subject: Type;
  readonly type: Type;
}

/** Marks the part of an arrow's domain, a type or a permission, that a call does not give back. */
export interface Consumes {
  readonly form: "consumes";
  readonly type: Type;
}

/** The arrow as written. `m => d -> c` is `(d | m) -> c`. */
export interface Arrow {
  readonly form: "arrow";
  /** The names that the domain introduces. They scope over both sides. */
  readonly names: readonly Variable[];
  readonly domain: Type;
  readonly codomain: Type;
}

/** `[a] t` or `{a} t`. */
export interface Quantified {
  readonly form: "forall" | "exists";
  readonly variable: Variable;
  readonly body: Type;
  /** Made for a name introduction or a `::` field, so `pack` cannot see it. */
  readonly implicit: boolean;
}

/** `(t | p)` */
export interface Bar {
  readonly form: "bar";
  readonly type: Type;
  readonly permission: Type;
}

/** `x @ t`; `x = y` is `x @ =y`. */
export interface Anchored {
  readonly form: "anchored";
  readonly subject: Type;
  readonly type: Type;
}

/** `p * q * ...` */
export interface Star {
  readonly form: "star";
  readonly items: readonly Type[];
}

/** `duplicable t` or `exclusive t`, as a permission to the right of a bar. */
export interface ModeConstraint {
  readonly form: "mode";
  readonly mode: Mode;
  readonly type: Type;
}

export type TypeDefinition = DataDefinition | AliasDefinition | AbstractDefinition;

interface Definition {
  readonly name: string;
  readonly module: ModuleId;
  /** Of the name. */
  readonly span: Span;
  /** The comment just above, without its delimiters. */
  readonly doc?: string;
  readonly kind: "type" | "perm";
  readonly parameters: readonly Variable[];
  /** As written before each parameter: `+`, `-`, or invariant for no mark. */
  readonly variances: readonly Variance[];
}

export interface DataDefinition extends Definition {
  readonly form: "data";
  /** The types defined together by `and`, this one included. */
  readonly group: readonly DataDefinition[];
  readonly constructors: readonly Constructor[];
  readonly adopts?: Type;
}

export interface AliasDefinition extends Definition {
  readonly form: "alias";
  readonly body: Type;
}

export interface AbstractDefinition extends Definition {
  readonly form: "abstract";
  readonly facts: readonly Fact[];
}

/** The type has `mode` when each of the listed parameters, by position, has the mode beside it. */
export interface Fact {
  readonly mode: Mode;
  readonly hypotheses: readonly { readonly parameter: number; readonly mode: Mode }[];
}

export interface Constructor {
  readonly name: string;
  readonly span: Span;
  readonly definition: DataDefinition;
  /** Its place in `definition.constructors`. */
  readonly index: number;
  readonly mutable: boolean;
  readonly fields: readonly string[];
  /**
   * The whole branch over the definition's parameters: a record of this constructor, with the
   * definition's `adopts` clause, under existentials, name introductions and bars.
   */
  readonly branch: Type;
}

export const UNKNOWN: Type = { form: "unknown" };
export const DYNAMIC: Type = { form: "dynamic" };
export const EMPTY: Type = { form: "empty" };
export const UNIT: Tuple = { form: "tuple", items: [] };

const anyType: Variable = { form: "variable", name: "a", kind: "type" };
/** `[a] a`, the type of no value. */
export const BOTTOM: Type = { form: "forall", variable: anyType, body: anyType, implicit: false };
