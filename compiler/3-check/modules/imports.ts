import type { Implementation, Interface } from "../../2-resolve/tree.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { assume } from "../permissions/assume.ts";

/** Assumes what the imported interfaces declare, and the interfaces behind them. */
export function assumeImports(env: Env, { imports }: Implementation, own?: Interface): void {
  const signatures = new Set([...imports, ...(own?.imports ?? [])]);
  for (const signature of signatures) for (const behind of signature.imports) signatures.add(behind);
  const declarations = [...signatures].flatMap((signature) => {
    const hasRun = imports.includes(signature);
    return signature.items
      .filter((item) => item.form === "declaration")
      .filter(({ type }) => hasRun || isInert(type));
  });
  // Most exports are functions, whose permission has no bearing on anything until they are used.
  for (const { variable, type } of declarations) if (isPlainFunction(type)) env.imported.set(variable, type);
  for (const { variable, type, span } of declarations) {
    if (env.imported.has(variable)) continue;
    env.focus(span);
    assume(env, env.valueOf(variable), env.meaningOf(type));
  }
}

function isPlainFunction(type: Type): boolean {
  return type.form === "forall" ? isPlainFunction(type.body) : type.form === "arrow";
}

/**
 * A module that only interfaces name may never run, so its values may not exist. Their types count only
 * if they say nothing about anything else: `val absurd : (| x = y) = fail` must prove nothing.
 */
function isInert(type: Type): boolean {
  if (type.form === "tuple" || type.form === "record") return type.items.every(isInert);
  if (type.form === "application") return type.definition.form === "abstract" && type.args.length === 0;
  return type.form === "singleton" || isPlainFunction(type);
}
