// Why permissions are asked for, and where they go.
import type { Span } from "../../source/source.ts";
import type { Call, Lambda } from "../../2-resolve/tree.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Flexible, Rigid } from "./variables.ts";

/** The construct on whose behalf a permission is subtracted. */
export type Demand = { readonly span: Span } & (
  | { readonly by: "call"; readonly call: Call; readonly argument: Rigid }
  | { readonly by: "result"; readonly lambda: Lambda }
  | { readonly by: "give"; readonly adopter: Rigid }
  | { readonly by: "loop-entry" | "loop-exit"; readonly loop: Span }
  | { readonly by: "export"; readonly name: string }
  | { readonly by: "annotation" | "assert" | "pack" | "adoption" | "operand" | "instantiation" | "merge" }
);

/** One goal of a subtraction: `subject @ wanted`, or the permission `wanted` when there is no subject. */
export interface Need {
  readonly subject?: Rigid;
  readonly wanted: Type;
  /** The goal that this one is a part of. */
  readonly parent?: Need;
  /** Held flexible permissions that may stand for this whole goal, and so not for a part of it. */
  readonly reserved?: readonly Flexible[];
  /** Set once the goal turns to the fields of its subject. It detects cyclic values. */
  descent?: { readonly depth: number; readonly landmark: Need };
}

export type Loss =
  | Consumption
  | { readonly how: "written" | "retagged"; readonly span: Span }
  | { readonly how: "merged"; readonly span: Span; readonly type: Type; readonly cause?: Loss };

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
