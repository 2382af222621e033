// Checks permissions. docs/architecture.md leads from each rule in the papers to its function.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Implementation, Interface } from "../2-resolve/tree.ts";
import type { Type } from "../2-resolve/types.ts";
import { Env } from "./env.ts";
import { showType } from "./explain/show.ts";
import { inferInterface } from "./modules/exports.ts";
import { assumeImports } from "./modules/imports.ts";
import { checkItems, recovering } from "./modules/items.ts";
import { matchInterface } from "./modules/matching.ts";
import { underBestTyping } from "./modules/typing.ts";
import type { CheckResult } from "./result.ts";

export type { CheckResult, Findings } from "./result.ts";

/** Checks the permissions of a module, and matches it against its interface if it has one. */
export function checkImplementation(implementation: Implementation, signature?: Interface): CheckResult {
  return underBestTyping((env) => {
    recovering(env, () => assumeImports(env, implementation, signature));
    checkItems(env, implementation.items);
    if (signature) matchInterface(env, implementation, signature);
    const exports = signature ?? inferInterface(env, implementation);
    return { diagnostics: env.diagnostics, exports, findings: env.findings };
  });
}

/** Checks the type definitions of an interface. Its values are checked with its implementation. */
export function checkInterface(signature: Interface): Diagnostic[] {
  const env = new Env();
  checkItems(
    env,
    signature.items.filter((item) => item.form === "types"),
  );
  return env.diagnostics;
}

/** A type of an interface, in Mezzo's syntax. */
export function showSourceType(type: Type): string {
  return showType(new Env(), type);
}
