// The top level of a file. An error abandons one definition only, and the rest is still checked.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { Binding, Interface, Item, Pattern } from "../../2-resolve/tree.ts";
import type { Type, Variable } from "../../2-resolve/types.ts";
import { Cascade, type Env } from "../env.ts";
import { assume, assumeFresh } from "../permissions/assume.ts";
import { checkBinding, declareRecursive } from "../rules/bindings.ts";
import { checkTypeGroup } from "../rules/definitions.ts";
import { checkFunctionBody, typeOfLambda } from "../rules/functions.ts";

/** Assumes what the imported interfaces declare, and the interfaces behind them. */
export function assumeImports(env: Env, imports: readonly Interface[], seen = new Set<Interface>()): void {
  for (const signature of imports) {
    if (seen.has(signature)) continue;
    seen.add(signature);
    assumeImports(env, signature.imports, seen);
    for (const item of signature.items) {
      if (item.form !== "declaration") continue;
      env.focus(item.span);
      // Most exports are functions, whose permission has no bearing on anything until they are used.
      if (isPlainFunction(item.type)) env.imported.set(item.variable, item.type);
      else assume(env, env.valueOf(item.variable), env.meaningOf(item.type));
    }
  }
}

function isPlainFunction(type: Type): boolean {
  return type.form === "forall" ? isPlainFunction(type.body) : type.form === "arrow";
}

export function checkItem(env: Env, item: Item): void {
  switch (item.form) {
    case "broken":
      return poison(env, item.variables);
    case "types":
      return void recovering(env, () => checkTypeGroup(env, item));
    case "let":
      for (const binding of item.bindings)
        if (!recovering(env, () => checkBinding(env, binding))) trust(env, binding);
      return;
    case "rec":
      if (!recovering(env, () => declareRecursive(env, item.bindings)))
        return poison(
          env,
          item.bindings.map(({ variable }) => variable),
        );
      for (const { value } of item.bindings) recovering(env, () => checkFunctionBody(env, value));
  }
}

/** Runs a check. If it fails, reports that and restores the store. Tells whether it passed. */
export function recovering(env: Env, check: () => void): boolean {
  const mark = env.store.mark();
  try {
    check();
    env.store.forget(mark);
    return true;
  } catch (error) {
    if (error instanceof Rejection) env.diagnostics.push(error.diagnostic);
    else if (!(error instanceof Cascade)) throw error;
    env.store.undo(mark);
    return false;
  }
}

/** After an error, a value is taken to have its declared type. Without one, its uses go unchecked. */
function trust(env: Env, { pattern, value }: Binding): void {
  const declare = (variable: Variable, type: () => Type) =>
    recovering(env, () => env.bind(variable, assumeFresh(env, type())));
  if (pattern.form === "bind" && !pattern.inner) {
    if (value.form === "annotation" && declare(pattern.variable, () => env.meaningOf(value.type))) return;
    if (
      value.form === "lambda" &&
      value.wildcards.length === 0 &&
      declare(pattern.variable, () => typeOfLambda(env, value))
    )
      return;
  }
  poison(env, variablesOf(pattern));
}

function poison(env: Env, variables: readonly Variable[]): void {
  for (const variable of variables) env.poisoned.add(variable);
}

function variablesOf(pattern: Pattern): Variable[] {
  switch (pattern.form) {
    case "bind":
      return [pattern.variable, ...(pattern.inner ? variablesOf(pattern.inner) : [])];
    case "tuple":
      return pattern.items.flatMap(variablesOf);
    case "construct":
      return pattern.fields.flatMap(({ value }) => variablesOf(value));
    case "wildcard":
    case "literal":
      return [];
  }
}
