// Checking runs forward: each expression updates the store and yields the variable that names its value.

import type { Expression } from "../../2-resolve/tree.ts";
import { type Type, UNIT } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { assumeFresh } from "../permissions/assume.ts";
import type { Site } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";
import { checkAdopts, checkGive, checkTake } from "./adoption.ts";
import { checkAnnotation, checkAssert, checkInstantiation, checkPack } from "./annotations.ts";
import { checkSteps } from "./bindings.ts";
import { checkConstruct, checkRead, checkRetag, checkTuple, checkWrite } from "./blocks.ts";
import { checkBranching } from "./branches.ts";
import { checkCall } from "./calls.ts";
import { checkFor, checkLambda, checkWhile } from "./functions.ts";

/** What the context is going to ask of a value. It guides inference, and proves nothing. */
export interface Expectation {
  readonly type: Type;
  /** Set when `type` is subtracted straight away, together with this permission. */
  readonly alongWith?: Type;
}

export function checkExpression(env: Env, expression: Expression, expected?: Expectation): Rigid {
  env.focus(expression.span);
  env.observe?.("before", expression);
  const value = applyRule(env, expression, expected);
  value.origin ??= { expression: expression.span };
  env.observe?.("after", expression, value);
  return value;
}

function applyRule(env: Env, expression: Expression, expected: Expectation | undefined): Rigid {
  switch (expression.form) {
    case "reference":
      return env.valueOf(expression.variable);
    case "literal":
    case "builtin":
    case "extern":
      return assumeFresh(env, env.meaningOf(expression.type));
    case "tuple":
      return checkTuple(env, expression, expected);
    case "construct":
      return checkConstruct(env, expression, expected);
    case "read":
      return checkRead(env, expression);
    case "write":
      return checkWrite(env, expression);
    case "retag":
      return checkRetag(env, expression);
    case "lambda":
      return checkLambda(env, expression);
    case "call":
      return checkCall(env, expression, expected);
    case "instantiate":
      return checkInstantiation(env, expression);
    case "annotation":
      return checkAnnotation(env, expression);
    case "block":
      checkSteps(env, expression.steps);
      return checkExpression(env, expression.result, expected);
    case "if":
    case "and":
    case "or":
    case "match":
      return checkBranching(env, expression, expected);
    case "while":
      return checkWhile(env, expression);
    case "for":
      return checkFor(env, expression);
    case "give":
      return checkGive(env, expression);
    case "take":
      return checkTake(env, expression);
    case "adopts":
      return checkAdopts(env, expression, expression.type);
    case "assert":
      return checkAssert(env, expression);
    case "pack":
      return checkPack(env, expression);
    case "fail":
      env.store.write(env.store.inconsistent, true);
      return env.store.rigid();
  }
}

export function unit(env: Env): Rigid {
  return assumeFresh(env, UNIT);
}

/** The part of an expression that gives its value, where a complaint about that value belongs. */
export function resultSite(expression: Expression): Site {
  return expression.form === "block" ? resultSite(expression.result) : { span: expression.span, expression };
}
