// Functions and loops. A body may run any number of times, so it sees only the duplicable permissions
// around it, and those that it asks for.
import type { Span } from "../../source/source.ts";
import type { Expression, For, Lambda, While } from "../../2-resolve/tree.ts";
import { EMPTY, type Type, UNIT } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { reportState } from "../explain/report.ts";
import { assume, assumeFresh, assumePermission } from "../permissions/assume.ts";
import { subtractPermission } from "../permissions/conjunction.ts";
import { demandPermission, demandType, insist } from "../permissions/demand.ts";
import { subtract } from "../permissions/subtract.ts";
import type { Demand, Site } from "../state/history.ts";
import { all } from "../state/search.ts";
import { Flexible, type Rigid } from "../state/variables.ts";
import { openArrow } from "../types/arrows.ts";
import { anchored } from "../types/shapes.ts";
import { somePart } from "../types/traverse.ts";
import { checkSteps } from "./bindings.ts";
import { branchesOf, splitOn } from "./branches.ts";
import { checkExpression, resultSite, unit } from "./expressions.ts";

/** What a body owes at its end: a value of `type`, and the permission `kept`. */
interface Obligation {
  readonly type: Type;
  readonly kept: Type;
  readonly demand: (site: Site) => Demand;
}

export function checkLambda(env: Env, lambda: Lambda): Rigid {
  for (const wildcard of lambda.wildcards) env.bind(wildcard, env.store.flexible("type", "_"));
  const type = typeOfLambda(env, lambda);
  checkFunctionBody(env, lambda);
  return assumeFresh(env, type);
}

export function typeOfLambda(env: Env, { typeParameters, arrow }: Lambda): Type {
  return env.meaningOf(
    typeParameters.reduceRight(
      (body: Type, variable) => ({ form: "forall", variable, body, implicit: false }),
      arrow,
    ),
  );
}

export function checkFunctionBody(env: Env, lambda: Lambda): void {
  env.focus(lambda.header);
  env.observe?.("before", lambda);
  behindBarrier(env, "function", lambda.header, () => {
    const { arrow, typeParameters, body } = lambda;
    for (const variable of [...typeParameters, ...arrow.names])
      env.bind(variable, env.store.rigid(variable.kind));
    const { takes, keeps, gives } = openArrow(arrow, (name) => env.lookup(name));
    const argument = env.store.rigid();
    assume(env, argument, env.meaningOf(takes));
    const obligation: Obligation = {
      type: env.meaningOf(gives),
      kept: anchored(argument, env.meaningOf(keeps)),
      demand: ({ span, expression }) => ({ by: "result", span, expression, lambda }),
    };
    // A result type that is still to be inferred has to suit all branches at once.
    if (somePart(obligation.type, (part) => part instanceof Flexible))
      discharge(env, obligation, checkExpression(env, body), resultSite(body));
    else checkTail(env, body, obligation);
  });
}

/** Checks an expression that ends a body. Each branch meets the obligation on its own, so none is merged. */
function checkTail(env: Env, expression: Expression, obligation: Obligation): void {
  env.observe?.("before", expression);
  switch (expression.form) {
    case "block":
      checkSteps(env, expression.steps);
      return checkTail(env, expression.result, obligation);
    case "if":
    case "and":
    case "or":
    case "match":
      if ("explain" in expression && expression.explain) reportState(env, expression);
      for (const branch of branchesOf(env, expression).branches) {
        const mark = env.store.mark();
        branch.enter();
        if ("body" in branch) checkTail(env, branch.body, obligation);
        else discharge(env, obligation, branch.value, resultSite(branch.source));
        env.store.undoWrites(mark);
      }
      return;
    default: {
      const value = checkExpression(env, expression, { type: obligation.type, alongWith: obligation.kept });
      discharge(env, obligation, value, resultSite(expression));
    }
  }
}

function discharge(env: Env, obligation: Obligation, value: Rigid, site: Site): void {
  const steps = [() => subtract(env, value, obligation.type), () => subtractPermission(env, obligation.kept)];
  insist(env, obligation.demand(site), () => all(steps));
}

/** `preserving p while c do e` is a function that borrows `p`. */
export function checkWhile(env: Env, loop: While): Rigid {
  return checkLoop(env, loop, (obligation) => {
    const [whenFalse, whenTrue] = splitOn(env, loop, loop.condition).ways;
    const mark = env.store.mark();
    whenTrue();
    checkTail(env, loop.body, obligation);
    env.store.undoWrites(mark);
    whenFalse();
    discharge(env, obligation, unit(env), { span: loop.condition.span });
  });
}

export function checkFor(env: Env, loop: For): Rigid {
  for (const bound of [loop.stop, loop.start]) {
    demandType(env, { by: "bound", ...resultSite(bound) }, checkExpression(env, bound), loop.type);
  }
  return checkLoop(env, loop, (obligation) => {
    env.bind(loop.variable, assumeFresh(env, loop.type));
    checkTail(env, loop.body, obligation);
  });
}

function checkLoop(env: Env, loop: While | For, checkInside: (obligation: Obligation) => void): Rigid {
  const kept = env.meaningOf(loop.preserving);
  const entry: Demand = { by: "loop-entry", span: loop.span, loop: loop.span };
  if (kept !== EMPTY) demandPermission(env, entry, kept);
  behindBarrier(env, "loop", loop.span, () => {
    assumePermission(env, kept);
    checkInside({ type: UNIT, kept, demand: (site) => ({ by: "loop-exit", ...site, loop: loop.span }) });
  });
  assumePermission(env, kept, entry);
  return unit(env);
}

/** Whatever `check` does to the store is undone afterwards, except for instantiations. */
function behindBarrier(env: Env, around: "function" | "loop", span: Span, check: () => void): void {
  const { store } = env;
  const mark = store.mark();
  store.write(store.barrier, { around, span, since: store.tick(), outer: store.read(store.barrier) });
  check();
  store.undoWrites(mark);
}
