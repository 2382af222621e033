// The rule for a call.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { Call } from "../../2-resolve/tree.ts";
import { type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { reportValue } from "../explain/report.ts";
import { curriedCall, notAFunction } from "../explain/calls.ts";
import { assume, assumeFresh, permissionsOf, unfold } from "../permissions/assume.ts";
import { subtype } from "../permissions/compare.ts";
import { completely } from "../permissions/agenda.ts";
import { subtractPermission } from "../permissions/conjunction.ts";
import { attempt, insist } from "../permissions/demand.ts";
import { isFreelyHeld } from "../permissions/holdings.ts";
import { isVoid } from "../permissions/lookup.ts";
import { subtract } from "../permissions/subtract.ts";
import type { Demand } from "../state/history.ts";
import { all, any, type Goal } from "../state/search.ts";
import { head, type Rigid } from "../state/variables.ts";
import { instantiateFunction, isFunction, schemeOf, type Signature } from "../types/arrows.ts";
import { unalias, withoutBars } from "../types/shapes.ts";
import { mapParts } from "../types/traverse.ts";
import { checkExpression, type Expectation } from "./expressions.ts";

interface Site {
  readonly demand: Demand;
  readonly argument: Rigid;
  /** Made once the argument has been accepted, so that no flexible variable of the call can capture it. */
  result?: Rigid;
}

/** `f x` subtracts the domain of an arrow of `f`, then assumes the codomain and whatever was only borrowed. */
export function checkCall(env: Env, call: Call, expected?: Expectation, outer?: Call): Rigid {
  const callee =
    call.callee.form === "call"
      ? checkCall(env, call.callee, undefined, call)
      : checkExpression(env, call.callee);
  const argument = checkExpression(env, call.argument);
  const arrows = functionTypesOf(env, callee);
  if (arrows.length === 0) {
    if (isVoid(env, callee)) return env.store.rigid();
    throw new Rejection(notAFunction(env, callee, call));
  }
  if (isInfo(call)) reportValue(env, argument, call);

  const { variables, takes, gives } = schemeOf(env, arrows[0]);
  if (variables.length === 0 && isFreelyHeld(env, argument, takes)) return assumeFresh(env, gives);

  const site: Site = { demand: { by: "call", span: call.span, call, callee }, argument };
  const hasChoices = arrows.length > 1 || unalias(env, arrows[0]).form === "forall";
  const isDone =
    expected && hasChoices && attempt(env, site.demand, () => applyExpecting(env, site, arrows, expected));
  if (!isDone) {
    const plainly = () => any(arrows.map((type) => () => apply(env, site, instantiateFunction(env, type))));
    if (outer && !attempt(env, site.demand, () => env.search.tentatively(plainly))) {
      const slip = curriedCall(env, call, outer, instantiateFunction(env, arrows[0]));
      if (slip) throw new Rejection(slip);
    }
    insist(env, site.demand, plainly);
  }
  return site.result ?? env.store.rigid();
}

function functionTypesOf(env: Env, callee: Rigid): Type[] {
  const types: Type[] = [];
  do {
    for (const { type } of permissionsOf(env, callee)) if (isFunction(env, type)) types.push(type);
  } while (types.length === 0 && unfold(env, callee));
  return types;
}

function isInfo({ callee }: Call): boolean {
  const module = callee.form === "reference" ? callee.variable.module : undefined;
  return module?.library === true && module.name === "info";
}

function apply(env: Env, site: Site, { takes, keeps, gives }: Signature): Goal {
  const mark = env.store.mark();
  const conclude = () => {
    // A call that took nothing away has nothing to give back.
    if (env.store.wroteSince(mark)) assume(env, site.argument, withoutFunctions(env, keeps), site.demand);
    site.result = assumeFresh(env, gives);
    return true;
  };
  return all([() => completely(env, () => subtract(env, site.argument, takes)), conclude]);
}

/** A function argument keeps its own type. Adding each instance of it would only clutter later calls. */
function withoutFunctions(env: Env, keeps: Type): Type {
  if (keeps.form === "tuple" || keeps.form === "bar" || keeps.form === "named") {
    return mapParts(keeps, (part) => withoutFunctions(env, part));
  }
  return head(keeps).form === "arrow" ? UNKNOWN : keeps;
}

/** Looks for an instantiation that suits the context: first from the expected type, then from the argument. */
function applyExpecting(env: Env, site: Site, arrows: readonly Type[], expected: Expectation): Goal {
  const { search } = env;
  const suitsContext = () => {
    const { result } = site;
    const { type, alongWith } = expected;
    if (!result || !alongWith) return true;
    const steps = [() => subtract(env, result, type), () => subtractPermission(env, alongWith)];
    return search.tentatively(() => completely(env, () => all(steps)));
  };
  const ways = arrows.map((type) => () => {
    const signature = instantiateFunction(env, type);
    const { gives } = signature;
    const hint = () =>
      any([
        () => subtype(env, gives, expected.type),
        () => subtype(env, withoutBars(gives), withoutBars(expected.type)),
      ]);
    return all([
      () => any([() => hinted(env, hint), () => true]),
      () => apply(env, site, signature),
      suitsContext,
    ]);
  });
  return any(ways);
}

/** The first solution of a hint, provided that it tells something. */
function hinted(env: Env, hint: () => Goal): Goal {
  const { store, search } = env;
  const mark = store.mark();
  return all([() => search.atMost(1, hint), () => store.choseSince(mark, Infinity)]);
}
