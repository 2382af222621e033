// The intermediate form: untyped, and plain JSON data, so that a lowered module can be stored.
//
// Every intermediate result has a variable, bound once, and every operand is an atom. A block is a
// flat run of steps and one exit, so a long function is not a deep one. Control leaves a block only
// by a jump to an enclosing label, of which there are three sorts:
//
//   a function's   the jump returns its arguments
//   a region's     the jump binds the region's results and goes on after it
//   a loop's       the jump binds the loop's parameters and starts the body again
//
// `1 + (if c then f x else 0)` is
//
//   region L (r) { if c { let a = call f x; jump L (a) } else { jump L (0) } }
//   let s = int_add 1 r
//
// A Mezzo function takes one value. A list of parameters or arguments whose length is not one stands
// for a tuple of that length (or unit), so a call and its callee may disagree about the number until
// 5-optimise/conventions.ts has reconciled them.
import type { ModuleId } from "../2-resolve/types.ts";
import type { PrimitiveName } from "./primitives.ts";

/** An index into the table of variables of a module or, after linking, of the program. */
export type Variable = number;
/** Numbered among the variables. */
export type Label = number;
/** An offset in the module's source or, after linking, in the program's sources laid end to end. */
export type Offset = number;

export interface VariableInfo {
  readonly name: string;
  /** The programmer did not name it, so the output need not. Its name, if any, is a mere suggestion. */
  readonly temporary: boolean;
  /** It is a parameter whose declared type is `int`. */
  readonly integer?: boolean;
}

/** An integer, a float, a text, a prelude Boolean, or unit when there is no value. */
export interface Constant {
  readonly value?: number | string | boolean;
}

export type Atom = Variable | Constant;

export const UNIT: Constant = {};

export interface Block {
  readonly steps: readonly Step[];
  readonly exit: Exit;
}

export type Step = Let | Functions | Region;

export interface Let {
  readonly form: "let";
  /** Absent when the value is not wanted. */
  readonly result?: Variable;
  readonly operation: Operation;
  readonly args: readonly Atom[];
  readonly at: Offset;
}

export interface Functions {
  readonly form: "functions";
  /** Whether they may mention themselves and one another. */
  readonly recursive: boolean;
  readonly lambdas: readonly Lambda[];
}

export interface Lambda {
  readonly variable: Variable;
  readonly parameters: readonly Variable[];
  readonly label: Label;
  readonly body: Block;
  readonly at: Offset;
  /** It only wraps a `builtin` or an `extern`, and every direct call is to be replaced by its body. */
  readonly intrinsic?: boolean;
  /** Its declared result is `int`. */
  readonly returnsInteger?: boolean;
  /** Its declared result is `()`. */
  readonly returnsUnit?: boolean;
  /** Its one parameter may be a tuple, being declared by an alias or a type variable. */
  readonly mayTakeTuple?: boolean;
  /** JavaScript may pass that tuple as several arguments, which it gathers. */
  readonly gathers?: boolean;
  /** It may block. Set by 5-optimise/threads. */
  readonly generator?: boolean;
}

export interface Region {
  readonly form: "region";
  readonly results: readonly Variable[];
  readonly label: Label;
  readonly body: Block;
}

/** What a `let` computes. The comments list its arguments. */
export type Operation =
  /** callee, arguments... */
  | { readonly kind: "call"; readonly suspends?: Suspension }
  | { readonly kind: "primitive"; readonly name: PrimitiveName }
  /** value. Unlike a mere alias, it is never propagated. */
  | { readonly kind: "copy" }
  /** items... */
  | { readonly kind: "tuple" }
  /** tuple */
  | { readonly kind: "item"; readonly index: number }
  /** fields, in the order declared */
  | { readonly kind: "construct"; readonly ctor: Constructor }
  /** block */
  | { readonly kind: "read"; readonly field: string; readonly mutable: boolean }
  /** block, value */
  | { readonly kind: "write"; readonly field: string }
  /** block. Yields the name of its constructor. */
  | { readonly kind: "tag" }
  /** block. Yields whether it has this constructor. `witness` is a field that the type's others lack. */
  | { readonly kind: "is"; readonly ctor: Constructor; readonly witness?: string }
  /** block */
  | { readonly kind: "retag"; readonly from: Constructor; readonly to: Constructor }
  /** adoptee, adopter. `adoptees` has the keys of the constructors that the former is known to have. */
  | { readonly kind: "give"; readonly adoptees: readonly string[] }
  /** adoptee, adopter */
  | { readonly kind: "adopts" }
  /** adoptee, adopter. With `keeps`, it only tests. */
  | { readonly kind: "take"; readonly keeps?: boolean }
  /** Yields a value of JavaScript's. */
  | { readonly kind: "extern"; readonly module?: string; readonly name: string; readonly shape: Shape }
  /** initial value. Makes an assignable variable, which is only ever the first argument of the next two. */
  | { readonly kind: "variable" }
  /** variable */
  | { readonly kind: "get" }
  /** variable, value */
  | { readonly kind: "set" };

/**
 * What a call that may block goes to: an operation of the scheduler, a known generator, a function value,
 * such a value whose number of parameters is unknown, or a generator that the top level awaits.
 */
export type Suspension = "scheduler" | "generator" | "value" | "spread" | "main";

export interface Constructor {
  /** Unique in a program. */
  readonly key: string;
  readonly name: string;
  readonly fields: readonly string[];
  readonly mutable: boolean;
}

export type Exit = Jump | If | Switch | Loop | Fail;

export interface Jump {
  readonly form: "jump";
  readonly label: Label;
  readonly args: readonly Atom[];
  readonly at: Offset;
}

export interface If {
  readonly form: "if";
  readonly test: Atom;
  readonly then: Block;
  readonly otherwise: Block;
  readonly at: Offset;
}

export interface Switch {
  readonly form: "switch";
  readonly test: Atom;
  readonly cases: readonly { readonly value: number | string; readonly body: Block }[];
  readonly otherwise: Block;
  readonly at: Offset;
}

export interface Loop {
  readonly form: "loop";
  readonly label: Label;
  readonly parameters: readonly Variable[];
  /** The first values of the parameters. */
  readonly args: readonly Atom[];
  readonly body: Block;
  readonly at: Offset;
}

export interface Fail {
  readonly form: "fail";
  readonly reason: string;
  readonly at: Offset;
}

/** Where, according to its type, functions and integers lie in a value that JavaScript can see. */
export type Shape =
  | { readonly form: "plain" | "integer" }
  | { readonly form: "tuple"; readonly items: readonly Shape[] }
  | {
      readonly form: "function";
      readonly arity: number;
      readonly argument: Shape;
      readonly result: Shape;
      /** Its caller gets back neither a value nor a permission, and so need not wait for it. */
      readonly detached: boolean;
    }
  /** The fields of a block by name, or the `ELEMENT` of an array. */
  | { readonly form: "parts"; readonly parts: readonly (readonly [string, Shape])[] }
  /** A defined type or a type variable. `IrModule.shapes` says more about it. */
  | { readonly form: "shared"; readonly key: string };

export const ELEMENT = "[]";
/** The key for every type variable, and for whatever is substituted for one. */
export const ANY_KEY = "";
/** The key for `dynamic`: JavaScript may hold such a value, but not look inside it. */
export const DYNAMIC_KEY = "dynamic";

export interface IrModule {
  readonly module: ModuleId;
  /** In the order in which they run. */
  readonly imports: readonly ModuleId[];
  readonly source: { readonly path: string; readonly length: number; readonly lineStarts: readonly number[] };
  readonly variables: readonly VariableInfo[];
  /** The variables that stand for other modules' exports. */
  readonly externals: readonly {
    readonly variable: Variable;
    readonly module: ModuleId;
    readonly name: string;
  }[];
  /** The steps of each top-level `val`. */
  readonly items: readonly (readonly Step[])[];
  readonly exports: readonly Export[];
  /** For the key of a `shared` shape, the shapes that such a value can have. */
  readonly shapes: readonly (readonly [string, Shape])[];
}

export interface Export {
  readonly name: string;
  readonly value: Atom;
  /** Absent in the library, which JavaScript does not call. */
  readonly shape?: Shape;
  /** A call may block, so JavaScript gets a promise. */
  readonly blocks?: boolean;
  /** For each function within it that may block, the field that holds that function, or "". */
  readonly blockingWithin?: readonly string[];
}
