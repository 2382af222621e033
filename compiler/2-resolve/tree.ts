// Programs after name resolution, kind checking and desugaring: the input of the checker and of lowering.
// Operators are calls, `taking` is a block, and `open` is gone. Loops, `&&` and `||` keep their shape,
// since both readers do better with it.
import type { Span } from "../source/source.ts";
import type { Arrow, Constructor, ModuleId, Type, TypeDefinition, Variable } from "./types.ts";

/** A `.mz` file. */
export interface Implementation {
  readonly module: ModuleId;
  /** The prelude, then the modules that the file names, in order of first mention. */
  readonly imports: readonly Interface[];
  readonly items: readonly Item[];
  /** The last own definition of each name. Opened names are not among them. */
  readonly names: Names;
}

export type Item = TypeGroup | ValueGroup | Broken;

/** Stands for an item with a scope error, so that the items around it can still be checked. */
export interface Broken {
  readonly form: "broken";
  readonly variables: readonly Variable[];
  /** The code in it that would have run at once. */
  readonly effects: readonly Span[];
}

/** What importers see of a module: its `.mzi`, or what the checker infers when it has none. */
export interface Interface {
  readonly module: ModuleId;
  readonly imports: readonly Interface[];
  readonly items: readonly (TypeGroup | Declaration)[];
  readonly names: Names;
}

export interface Names {
  readonly variables: ReadonlyMap<string, Variable | TypeDefinition>;
  readonly constructors: ReadonlyMap<string, Constructor>;
}

/** `val x: t` */
export interface Declaration {
  readonly form: "declaration";
  readonly span: Span;
  readonly doc?: string;
  readonly variable: Variable;
  readonly type: Type;
}

/** One `alias`, one `abstract`, or `data` types joined by `and`. */
export interface TypeGroup {
  readonly form: "types";
  readonly definitions: readonly TypeDefinition[];
}

/** `val` or `let`, with the bindings joined by `and`. `a; b` binds the pattern `()` to `a`. */
export type ValueGroup =
  | { readonly form: "let"; readonly bindings: readonly Binding[] }
  | { readonly form: "rec"; readonly bindings: readonly RecursiveBinding[] };

export interface Binding {
  readonly pattern: Pattern;
  /** Wrapped in an `annotation` when the binding or its pattern carries types. */
  readonly value: Expression;
  readonly doc?: string;
}

export interface RecursiveBinding {
  readonly variable: Variable;
  readonly value: Lambda;
  readonly doc?: string;
}

interface Node<Form extends string> {
  readonly form: Form;
  readonly span: Span;
}

export type Pattern = WildcardPattern | BindPattern | TuplePattern | ConstructorPattern | Literal;

export type WildcardPattern = Node<"wildcard">;

/** `x`, or `inner as x`. */
export interface BindPattern extends Node<"bind"> {
  readonly variable: Variable;
  readonly inner?: Pattern;
}

export interface TuplePattern extends Node<"tuple"> {
  readonly items: readonly Pattern[];
}

export interface ConstructorPattern extends Node<"construct"> {
  readonly ctor: Constructor;
  /** As written: fields may be left out or repeated, and the checker rejects unknown ones. */
  readonly fields: readonly Field<Pattern>[];
}

export interface Field<Value> {
  readonly name: string;
  /** Of the name. */
  readonly span: Span;
  readonly value: Value;
}

export type Expression =
  | Reference
  | Literal
  | TupleExpression
  | Construct
  | FieldRead
  | FieldWrite
  | TagUpdate
  | Lambda
  | Call
  | Instantiation
  | Annotation
  | Block
  | If
  | Logical
  | Match
  | While
  | For
  | Adoption
  | Assert
  | Pack
  | Fail
  | Builtin
  | Extern;

export interface Reference extends Node<"reference"> {
  readonly variable: Variable;
}

/** An integer, a float or a text. Only integers and texts are patterns. */
export interface Literal extends Node<"literal"> {
  readonly sort: "int" | "float" | "text";
  readonly value: number | string;
  /** The prelude's type, whatever its name means locally. */
  readonly type: Type;
}

export interface TupleExpression extends Node<"tuple"> {
  readonly items: readonly Expression[];
}

export interface Construct extends Node<"construct"> {
  readonly ctor: Constructor;
  /** In the order written, which is the order of evaluation. The checker rejects a wrong set. */
  readonly fields: readonly Field<Expression>[];
}

export interface FieldRead extends Node<"read"> {
  readonly target: Expression;
  readonly field: string;
  readonly fieldSpan: Span;
}

export interface FieldWrite extends Node<"write"> {
  readonly target: Expression;
  readonly field: string;
  readonly fieldSpan: Span;
  readonly value: Expression;
}

export interface TagUpdate extends Node<"retag"> {
  readonly target: Expression;
  readonly ctor: Constructor;
}

/** Has the type `[typeParameters] arrow`. */
export interface Lambda extends Node<"lambda"> {
  /** From the name or `fun` to the end of the result type. */
  readonly header: Span;
  /** One flexible variable for each `_` in the signature. */
  readonly wildcards: readonly Variable[];
  readonly typeParameters: readonly Variable[];
  readonly arrow: Arrow;
  /** The domain read as a pattern. It binds the very variables of `arrow.names`. */
  readonly parameter: Pattern;
  readonly body: Expression;
}

export interface Call extends Node<"call"> {
  readonly callee: Expression;
  readonly argument: Expression;
}

/** `target [type]` or `target [name = type]`. Several arguments nest, the first innermost. */
export interface Instantiation extends Node<"instantiate"> {
  readonly target: Expression;
  readonly name?: string;
  readonly type: Type;
}

export interface Annotation extends Node<"annotation"> {
  readonly value: Expression;
  readonly type: Type;
}

/** A run of `let`s and statements. It is flat, so that a long function is not a deep one. */
export interface Block extends Node<"block"> {
  readonly steps: readonly Step[];
  readonly result: Expression;
}

export type Step = ValueGroup | TypeGroup | { readonly form: "flex"; readonly variable: Variable };

/** A missing `else` is `()`, with the span of the whole `if`. */
export interface If extends Node<"if"> {
  /** Set by the keyword `explain`: the variables in scope that it shows. */
  readonly explain?: readonly Variable[];
  readonly condition: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
}

/** `&&` and `||`, on any type of two constructors. The result is `left` itself when that decides. */
export interface Logical extends Node<"and" | "or"> {
  readonly left: Expression;
  readonly right: Expression;
}

export interface Match extends Node<"match"> {
  /** Set by the keyword `explain`: the variables in scope that it shows. */
  readonly explain?: readonly Variable[];
  readonly subject: Expression;
  readonly arms: readonly Arm[];
}

export interface Arm {
  readonly pattern: Pattern;
  /** The annotations inside the pattern, gathered into one type of its shape. */
  readonly annotation?: Type;
  readonly body: Expression;
}

export interface While extends Node<"while"> {
  /** `EMPTY` when the loop has no such clause. */
  readonly preserving: Type;
  readonly condition: Expression;
  readonly body: Expression;
}

/** `stop` is evaluated before `start`. */
export interface For extends Node<"for"> {
  readonly preserving: Type;
  readonly variable: Variable;
  /** The prelude's `int`. */
  readonly type: Type;
  readonly start: Expression;
  readonly direction: "to" | "downto" | "below" | "above";
  readonly stop: Expression;
  readonly body: Expression;
}

/** `give adoptee to adopter`, `take adoptee from adopter` and `adopter adopts adoptee`. */
export type Adoption =
  | (Node<"give" | "take"> & Parties)
  | (Node<"adopts"> & Parties & { /** The prelude's `bool`. */ readonly type: Type });

interface Parties {
  readonly adoptee: Expression;
  readonly adopter: Expression;
}

export interface Assert extends Node<"assert"> {
  readonly permission: Type;
}

export interface Pack extends Node<"pack"> {
  readonly permission: Type;
  readonly witness: Type;
}

export type Fail = Node<"fail">;

/** `builtin name`, trusted to have the binding's type. */
export interface Builtin extends Node<"builtin"> {
  readonly name: string;
  readonly type: Type;
}

/** `extern "Math.hypot"` or `extern "node:path" "basename"`, trusted to have the binding's type. */
export interface Extern extends Node<"extern"> {
  readonly module?: string;
  readonly name: string;
  readonly type: Type;
}
