// Why permissions are asked for, and where they go. Only messages read this.
import type { Span } from "../../source/source.ts";
import type { Call, Expression, Lambda } from "../../2-resolve/tree.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { World } from "./store.ts";
import type { Flexible, Rigid } from "./variables.ts";

/** Where a demand is made, and the expression whose value it is about, if there is one. */
export interface Site {
  readonly span: Span;
  readonly expression?: Expression;
}

/** The construct on whose behalf a permission is subtracted. */
export type Demand = Site &
  (
    | { readonly by: "call"; readonly call: Call; readonly callee: Rigid }
    | { readonly by: "result"; readonly lambda: Lambda }
    | { readonly by: "give"; readonly adopter: Rigid }
    | { readonly by: "loop-entry" | "loop-exit"; readonly loop: Span }
    | { readonly by: "export"; readonly name: string }
    | { readonly by: "annotation" | "assert" | "pack" | "adoption" | "instantiation" | "merge" }
    | { readonly by: "pattern" | "bound" }
  );

/** One goal of a subtraction: `subject @ wanted`, or the permission `wanted` when there is no subject. */
export interface Need {
  readonly subject?: Rigid;
  readonly wanted: Type;
  /** The goal that this one is a part of. */
  readonly parent?: Need;
  /** Held flexible permissions that may stand for this whole goal, and so not for a part of it. */
  readonly reserved?: readonly Flexible[];
  /** Set on the three goals that compare one function type with another. */
  readonly aspect?: "takes" | "gives" | "keeps";
  /** Set once the goal turns to the fields of its subject. It detects cyclic values. */
  descent?: { readonly depth: number; readonly landmark: Need };
}

export type Loss = Consumption | Change | Disagreement | Weakening;

export interface Consumption {
  readonly how: "consumed";
  readonly span: Span;
  readonly type: Type;
  readonly demand: Demand;
  /** Its parents are the structures that the permission left in. */
  readonly need?: Need;
  /** Comes back into force if the permission was only lent. */
  readonly earlier?: Loss;
}

export type Change =
  | { readonly how: "written"; readonly span: Span; readonly value: Rigid }
  | { readonly how: "retagged"; readonly span: Span };

/** A permission that only some branches ended with. */
export interface Disagreement {
  readonly how: "merged";
  readonly span: Span;
  /** What happened to it in one of them. */
  readonly cause?: Loss;
  /** The value in each of two branches, when they both had a type for it. */
  readonly ends?: readonly { readonly world: World; readonly value: Rigid }[];
  /** The value that got the permission instead. */
  readonly rival?: Rigid;
}

/** Inference could give a value no better type than `dynamic` or `unknown`. */
export interface Weakening {
  readonly how: "weakened";
  readonly span: Span;
  readonly demand: Demand;
  /** The goal that was met in that way. */
  readonly need: Need;
  /** What the value held at the time, if anything, and what had become of the rest. */
  readonly type?: Type;
  readonly cause?: Loss;
}

/** The type that a weakening chose. It hands the reason on to each value that gets this type. */
export interface Remnant {
  readonly form: "dynamic" | "unknown";
  readonly loss?: Weakening;
}

/** The floating permissions that have been used up, the latest first. */
export type Spending =
  | { readonly last: Consumption; readonly before: Spending }
  | { readonly fork: Span; readonly branches: readonly Spending[] }
  | "none";
