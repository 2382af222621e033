// The rules for `let`, `val` and sequences.
import type { Binding, RecursiveBinding, Step } from "../../2-resolve/tree.ts";
import type { Env } from "../env.ts";
import { assume } from "../permissions/assume.ts";
import { checkCoverage } from "./coverage.ts";
import { checkTypeGroup } from "./definitions.ts";
import { checkExpression } from "./expressions.ts";
import { checkFunctionBody, typeOfLambda } from "./functions.ts";
import { bindPattern } from "./patterns.ts";

export function checkSteps(env: Env, steps: readonly Step[]): void {
  for (const step of steps) checkStep(env, step);
}

function checkStep(env: Env, step: Step): void {
  switch (step.form) {
    case "let":
      return step.bindings.forEach((binding) => checkBinding(env, binding));
    case "rec":
      declareRecursive(env, step.bindings);
      return step.bindings.forEach(({ value }) => checkFunctionBody(env, value));
    case "types":
      return checkTypeGroup(env, step);
    case "flex":
      return env.bind(step.variable, env.store.flexible(step.variable.kind, step.variable.name));
  }
}

export function checkBinding(env: Env, binding: Binding): void {
  const { pattern, value } = binding;
  const bound = checkExpression(env, value);
  bindPattern(env, pattern, bound, "let");
  checkCoverage(env, bound, [pattern], pattern.span, "let");
  env.observe?.("after", binding);
}

/** The declared types are assumed before any body is checked, so recursion is polymorphic. */
export function declareRecursive(env: Env, bindings: readonly RecursiveBinding[]): void {
  // A function's type may mention the functions of its group.
  const values = bindings.map(({ variable }) => {
    const value = env.store.rigid();
    env.bind(variable, value);
    return value;
  });
  bindings.forEach(({ value }, i) => assume(env, values[i], typeOfLambda(env, value)));
}
