// What the checker hands to the driver and to lowering.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Expression, Interface } from "../2-resolve/tree.ts";
import type { Constructor, DataDefinition } from "../2-resolve/types.ts";

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
  /** The module's own `.mzi`, or else its types and its values of duplicable type. */
  readonly exports: Interface;
  readonly findings: Findings;
}

/**
 * What only permissions can tell, and lowering needs. A node of the listed forms is absent from its
 * table only when it can never run.
 */
export interface Findings {
  /** For `if`, `while`, `and` and `or`: the type of two constructors that is tested. */
  readonly conditions: ReadonlyMap<Expression, DataDefinition>;
  /** For `read`, `write` and `retag`: the constructor that the target has beforehand. */
  readonly blocks: ReadonlyMap<Expression, Constructor>;
  /** For `give`: the constructors that the adoptee can have; `any` for a type variable or an abstract type. */
  readonly adoptees: ReadonlyMap<Expression, readonly Constructor[] | "any">;
}
