// `if`, `match`, `&&` and `||`.
import { Rejection } from "../../diagnostics/diagnostic.ts";

import type { Arm, Expression, If, Logical, Match } from "../../2-resolve/tree.ts";
import type { DataDefinition, Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { reportState } from "../explain/report.ts";
import { mixedConditions, notACondition } from "../explain/patterns.ts";
import { mergeAll, type Outcome } from "../merge/merge.ts";
import type { Fork } from "../merge/sides.ts";
import { assume } from "../permissions/assume.ts";
import { attempt, demandType } from "../permissions/demand.ts";
import { dataTypeOf, isVoid, knownConstructor, refine } from "../permissions/lookup.ts";
import { subtract } from "../permissions/subtract.ts";
import type { World } from "../state/store.ts";
import { Flexible, type Rigid } from "../state/variables.ts";
import { somePart } from "../types/traverse.ts";
import { ascribe } from "./annotations.ts";
import { checkCoverage } from "./coverage.ts";
import { checkExpression, type Expectation, resultSite } from "./expressions.ts";
import { bindPattern } from "./patterns.ts";

type Branching = If | Logical | Match;

/** `enter` teaches the store what is known in the branch. Its result is `body`, or a value at hand. */
type Branch = { readonly enter: () => void } & (
  { readonly body: Expression } | { readonly value: Rigid; readonly source: Expression }
);

/** Checks each branch from the same state, and merges what they leave. */
export function checkBranching(env: Env, expression: Branching, context?: Expectation): Rigid {
  const { store } = env;
  const { fork, branches } = branchesOf(env, expression);
  // A type that is still to be inferred would be settled by the first branch alone.
  const expected =
    context && !somePart(context.type, (part) => part instanceof Flexible && part.kind === "type")
      ? context
      : undefined;
  const outcomes = branches.map((branch): Outcome => {
    const mark = store.mark();
    branch.enter();
    const value = "body" in branch ? checkExpression(env, branch.body, expected) : branch.value;
    if (expected?.alongWith) {
      const site = resultSite("body" in branch ? branch.body : branch.source);
      demandType(env, { by: "annotation", ...site }, value, expected.type);
    }
    return { value, world: store.detach(mark) };
  });
  const isMet =
    expected && (expected.alongWith !== undefined || subtractFromEach(env, fork, outcomes, expected.type));
  const { world, value } = mergeAll(env, fork, outcomes);
  store.attach(world);
  if (isMet) assume(env, value, expected.type);
  if ("explain" in expression && expression.explain) reportState(env, expression, value);
  return value;
}

/** From every outcome, or from none. */
function subtractFromEach(env: Env, { span }: Fork, outcomes: readonly Outcome[], type: Type): boolean {
  const { store } = env;
  const mark = store.mark();
  const done = outcomes.every(({ world, value }) => {
    store.world = world;
    return attempt(env, { by: "annotation", span }, () => subtract(env, value, type));
  });
  store.world = undefined;
  if (done) store.forget(mark);
  else store.undo(mark);
  return done;
}

/** Checks what is tested, and lists the ways on from there. */
export function branchesOf(env: Env, expression: Branching): { fork: Fork; branches: readonly Branch[] } {
  const { span } = expression;
  if (expression.form === "if") {
    const { fork, ways } = splitOn(env, expression, expression.condition);
    const branches = [
      { enter: ways[1], body: expression.then },
      { enter: ways[0], body: expression.otherwise },
    ];
    return { fork, branches };
  }
  if (expression.form === "match") {
    const subject = checkExpression(env, expression.subject);
    checkCoverage(
      env,
      subject,
      expression.arms.map(({ pattern }) => pattern),
      { ...span, end: expression.subject.span.end },
      "match",
    );
    const branches = expression.arms.map((arm) => ({
      enter: () => enterArm(env, arm, subject),
      body: arm.body,
    }));
    return { fork: { level: env.store.tick(), span }, branches };
  }
  const { left, right } = expression;
  const value = checkExpression(env, left);
  const { fork, ways } = splitOnValue(env, expression, value, left);
  const [decided, undecided] = expression.form === "and" ? ways : ways.toReversed();
  const branches = [
    { enter: undecided, body: right },
    { enter: decided, value, source: left },
  ];
  return { fork, branches };
}

function enterArm(env: Env, arm: Arm, subject: Rigid): void {
  env.focus(arm.pattern.span);
  bindPattern(env, arm.pattern, subject, "match");
  if (arm.annotation) ascribe(env, subject, env.meaningOf(arm.annotation), { span: arm.pattern.span });
}

interface Split {
  readonly fork: Fork;
  /** Nothing, only in dead code. */
  readonly definition?: DataDefinition;
  /** What to learn when the condition is false, and when it is true. */
  readonly ways: readonly [() => void, () => void];
}

/** Checks the condition of `user`. In `if a && b`, the true branch learns from both `a` and `b`. */
export function splitOn(env: Env, user: Expression, condition: Expression): Split {
  if (condition.form !== "and" && condition.form !== "or") {
    return splitOnValue(env, user, checkExpression(env, condition), condition);
  }
  const { store } = env;
  const first = splitOn(env, condition, condition.left);
  const fork = { level: first.fork.level, span: user.span };
  const [decides, continues] = condition.form === "and" ? [0, 1] : [1, 0];
  const start = store.mark();
  const worldAfter = (...actions: (() => void)[]): World => {
    for (const action of actions) action();
    return store.detach(start);
  };

  const early = worldAfter(first.ways[decides]);
  first.ways[continues]();
  const second = splitOn(env, user, condition.right);
  const afterSecond = store.detach(start);
  const [late, through] = [decides, continues].map((way) =>
    worldAfter(() => store.attach(afterSecond), second.ways[way]),
  );

  const definition = first.definition ?? second.definition;
  if (second.definition && definition && definition !== second.definition) {
    throw new Rejection(mixedConditions(condition, definition, second.definition));
  }
  if (definition) env.findings.conditions.set(user, definition);
  const nothing = store.rigid();
  const decided = mergeAll(
    env,
    fork,
    [late, early].map((world) => ({ world, value: nothing })),
  ).world;
  const [whenFalse, whenTrue] = condition.form === "and" ? [decided, through] : [through, decided];
  return { fork, definition, ways: [() => store.attach(whenFalse), () => store.attach(whenTrue)] };
}

/** Any data type with two constructors is a condition. The first constructor means false. */
function splitOnValue(env: Env, user: Expression, value: Rigid, source: Expression): Split {
  const definition = dataTypeOf(env, value, ({ constructors }) => constructors.length === 2);
  if (definition) env.findings.conditions.set(user, definition);
  else if (!isVoid(env, value)) throw new Rejection(notACondition(env, value, source));
  // When the constructor is known already, as in `if true`, neither branch counts as dead.
  const learn = (index: number) => () => {
    if (definition && !knownConstructor(env, value, definition))
      refine(env, value, definition.constructors[index]);
  };
  return { fork: { level: env.store.tick(), span: user.span }, definition, ways: [learn(0), learn(1)] };
}
