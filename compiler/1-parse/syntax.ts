// Programs as written: the output of the parser. Names are still strings, and nothing is desugared.
import type { Span } from "../source/source.ts";

/** A `.mz` file has no `Declaration`, and a `.mzi` file has no `Bindings`. */
export interface File {
  readonly items: readonly Item[];
  /** The modules that the file names, in order of first mention. */
  readonly dependencies: readonly Name[];
}

export type Item = Open | TypeDeclaration | Bindings | Declaration;

interface Node<Form extends string> {
  readonly form: Form;
  readonly span: Span;
}

export interface Name {
  readonly name: string;
  readonly span: Span;
}

/** `x`, `K`, `m::x` or `m::K`. */
export interface Path extends Node<"path">, Name {
  readonly module?: Name;
}

export interface Open extends Node<"open"> {
  readonly module: Name;
}

export interface Declaration extends Node<"declaration"> {
  readonly doc?: string;
  readonly name: Name;
  readonly type: Type;
}

// Type definitions

export type Kind = "type" | "value" | "perm";

export interface Binder extends Name {
  readonly kind: Kind;
}

export interface Parameter extends Binder {
  readonly mark: "+" | "-" | null;
}

export interface Head {
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly doc?: string;
}

export type TypeDeclaration = DataGroup | Alias | Abstract;

export interface DataGroup extends Node<"data"> {
  readonly members: readonly Data[];
}

export interface Data extends Head {
  readonly span: Span;
  readonly mutable: boolean;
  readonly branches: readonly Branch[];
  readonly adopts: Type | null;
}

export interface Branch {
  readonly span: Span;
  readonly mutable: boolean;
  readonly type: Type;
}

export interface Alias extends Node<"alias">, Head {
  readonly kind: Kind;
  readonly body: Type;
}

export interface Abstract extends Node<"abstract">, Head {
  readonly kind: Kind;
  /** Each lists its hypotheses, then its conclusion. */
  readonly facts: readonly (readonly Mode[])[];
}

// Types and permissions

export type Type =
  | Path
  | Node<"unknown" | "dynamic" | "empty" | "wildcard">
  | Application
  | (Node<"tuple" | "star"> & { readonly items: readonly Type[] })
  | RecordType
  | (Node<"singleton"> & { readonly subject: Path })
  | Named
  | (Node<"consumes"> & { readonly type: Type })
  | Arrow
  | Implication
  | Quantified
  | (Node<"bar"> & { readonly type: Type; readonly permission: Type })
  | (Node<"anchored"> & { readonly subject: Path; readonly type: Type })
  | Mode;

export interface Application extends Node<"application"> {
  readonly head: Type;
  readonly args: readonly Type[];
}

export interface RecordType extends Node<"record"> {
  readonly ctor: Path;
  readonly slots: readonly Slot[];
  readonly permission: Type | null;
  readonly adopts: Type | null;
}

/** `f, g: t`, or `f, g:: t` when it `binds`. The type of `f = y` is `=y`, and that of a lone `f` is `=f`. */
export interface Slot {
  readonly names: readonly Name[];
  readonly binds: boolean;
  readonly type: Type;
}

export interface Named extends Node<"named"> {
  readonly name: Name;
  readonly type: Type;
}

export interface Arrow extends Node<"arrow"> {
  readonly domain: Type;
  readonly codomain: Type;
}

/** `mode => body` */
export interface Implication extends Node<"implication"> {
  readonly mode: Mode;
  readonly body: Type;
}

export interface Quantified extends Node<"forall" | "exists"> {
  readonly binders: readonly Binder[];
  readonly body: Type;
}

export interface Mode extends Node<"mode"> {
  readonly mode: "duplicable" | "exclusive";
  readonly type: Type;
}

// Patterns

export type Pattern =
  | Node<"wildcard">
  | Literal
  | (Node<"bind"> & { readonly name: Name; readonly inner?: Pattern })
  | (Node<"tuple"> & { readonly items: readonly Pattern[] })
  | ConstructorPattern
  | (Node<"annotation"> & { readonly inner: Pattern; readonly type: Type });

export interface ConstructorPattern extends Node<"construct"> {
  readonly ctor: Path;
  readonly fields: readonly Field<Pattern>[];
}

/** The value of a lone `f` is `f`. */
export interface Field<Value> extends Name {
  readonly value: Value;
}

// Expressions

export interface Bindings extends Node<"bindings"> {
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
}

export interface Binding {
  readonly span: Span;
  readonly doc?: string;
  readonly pattern: Pattern;
  readonly value: Expression;
}

export type Expression =
  | Path
  | Literal
  | Node<"fail">
  | (Node<"group"> & { readonly inner: Expression })
  | (Node<"tuple"> & { readonly items: readonly Expression[] })
  | (Node<"construct"> & { readonly ctor: Path; readonly fields: readonly Field<Expression>[] })
  | Read
  | (Node<"write"> & { readonly place: Read; readonly value: Expression })
  | (Node<"retag"> & { readonly target: Expression; readonly ctor: Path })
  | Lambda
  | (Node<"call"> & { readonly callee: Expression; readonly argument: Expression })
  | Infix
  | Negation
  | (Node<"instantiate"> & { readonly target: Expression; readonly name?: string; readonly type: Type })
  | (Node<"annotation"> & { readonly value: Expression; readonly type: Type })
  | Block
  | If
  | Match
  | While
  | For
  | (Node<"give" | "take" | "adopts"> & Parties)
  | Taking
  | (Node<"assert"> & { readonly permission: Type })
  | (Node<"pack"> & { readonly permission: Type; readonly witness: Type })
  | (Node<"builtin"> & { readonly name: string; readonly type: Type })
  | (Node<"extern"> & { readonly module?: string; readonly name: string; readonly type: Type });

export interface Literal extends Node<"literal"> {
  readonly sort: "int" | "float" | "text";
  readonly value: number | string;
}

export interface Read extends Node<"read"> {
  readonly target: Expression;
  readonly field: Name;
}

export interface Lambda extends Node<"lambda"> {
  /** From the name or `fun` to the end of the result type. */
  readonly header: Span;
  readonly binders: readonly Binder[];
  readonly modes: readonly Mode[];
  readonly parameter: Type;
  readonly result: Type;
  readonly body: Expression;
}

export interface Infix extends Node<"infix"> {
  readonly operator: Path;
  readonly left: Expression;
  readonly right: Expression;
}

/** `-e` or `-. e` */
export interface Negation extends Node<"negation"> {
  readonly operator: Path;
  readonly operand: Expression;
}

/** A run of `let ... in` and `e;`, kept flat. */
export interface Block extends Node<"block"> {
  readonly steps: readonly Step[];
  readonly result: Expression;
}

export type Step =
  | Bindings
  | TypeDeclaration
  | (Node<"flex"> & { readonly binder: Binder })
  | (Node<"statement"> & { readonly value: Expression });

export interface If extends Node<"if"> {
  readonly explain: boolean;
  readonly condition: Expression;
  readonly then: Expression;
  readonly otherwise: Expression | null;
}

export interface Match extends Node<"match"> {
  readonly explain: boolean;
  readonly subject: Expression;
  readonly arms: readonly Arm[];
}

export interface Arm {
  readonly span: Span;
  readonly pattern: Pattern;
  readonly body: Expression;
}

export interface While extends Node<"while"> {
  readonly preserving: Type | null;
  readonly condition: Expression;
  readonly body: Expression;
}

export interface For extends Node<"for"> {
  readonly preserving: Type | null;
  readonly name: Name;
  readonly start: Expression;
  readonly direction: "to" | "downto" | "below" | "above";
  readonly stop: Expression;
  readonly body: Expression;
}

export interface Taking extends Node<"taking">, Parties {
  readonly body: Expression;
}

interface Parties {
  readonly adoptee: Expression;
  readonly adopter: Expression;
}
