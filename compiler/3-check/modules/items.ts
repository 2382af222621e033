// The top level of a file. An error abandons one definition only, and the rest is still checked.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { Binding, Expression, Item, Pattern, RecursiveBinding } from "../../2-resolve/tree.ts";
import type { Type, TypeDefinition, Variable } from "../../2-resolve/types.ts";
import { Cascade, type Env } from "../env.ts";
import { assumeFresh } from "../permissions/assume.ts";
import { checkBinding, declareRecursive } from "../rules/bindings.ts";
import { checkTypeGroup } from "../rules/definitions.ts";
import { checkFunctionBody, typeOfLambda } from "../rules/functions.ts";
import { bindPattern } from "../rules/patterns.ts";
import { Doubts } from "./doubts.ts";

export function checkItems(env: Env, items: readonly Item[]): void {
  const doubts = new Doubts(env);
  for (const item of items) checkItem(env, item, doubts);
}

function checkItem(env: Env, item: Item, doubts: Doubts): void {
  switch (item.form) {
    case "broken":
      for (const code of item.effects) doubts.raise(code);
      return poison(env, item.variables);
    case "types":
      if (!recovering(env, () => checkTypeGroup(env, item))) poison(env, item.definitions);
      return;
    case "let":
      return item.bindings.forEach((binding) => checkValue(env, binding, doubts));
    case "rec":
      return checkRecursive(env, item.bindings);
  }
}

function checkValue(env: Env, binding: Binding, doubts: Doubts): void {
  const { pattern, value } = binding;
  const reported = env.diagnostics.length;
  if (!recovering(env, () => checkBinding(env, binding))) {
    if (value.form !== "lambda") {
      env.diagnostics.push(...env.diagnostics.splice(reported).filter(({ span }) => !doubts.concern(span)));
      doubts.raise(value.span);
    }
    trust(env, binding);
  }
  doubts.define(variablesOf(pattern));
}

function checkRecursive(env: Env, bindings: readonly RecursiveBinding[]): void {
  if (recovering(env, () => declareRecursive(env, bindings))) {
    for (const { value } of bindings) recovering(env, () => checkFunctionBody(env, value));
  } else {
    for (const { variable } of bindings) env.poisoned.add(variable);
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
  const reported = env.diagnostics.length;
  const isDeclared = recovering(env, () =>
    bindPattern(env, pattern, assumeFresh(env, declaredType(env, value)), "let"),
  );
  // Whatever goes wrong here has been said already.
  env.diagnostics.length = reported;
  if (!isDeclared) poison(env, variablesOf(pattern));
}

function declaredType(env: Env, value: Expression): Type {
  if (value.form === "annotation") return env.meaningOf(value.type);
  if (value.form === "lambda" && value.wildcards.length === 0) return typeOfLambda(env, value);
  throw new Cascade();
}

function poison(env: Env, names: readonly (Variable | TypeDefinition)[]): void {
  for (const name of names) env.poisoned.add(name);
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
