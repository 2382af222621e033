// Comparing two types that stand inside others: arguments of one type constructor, or two functions.
// Such a type may describe any number of values, so a comparison sees only duplicable permissions,
// and leaves nothing behind but instantiations.
import type { Application, Arrow, Type } from "../../2-resolve/types.ts";
import { kindOf } from "../../2-resolve/kinds.ts";
import type { Env } from "../env.ts";
import type { Need } from "../state/history.ts";
import { all, any, type Goal, type Step } from "../state/search.ts";
import type { Comparison } from "../state/store.ts";
import { Flexible, head } from "../state/variables.ts";
import { instantiateFunction, isFunction, openArrow, type Signature } from "../types/arrows.ts";
import { equalTypes } from "../types/equal.ts";
import { carriedBy, withoutBars } from "../types/shapes.ts";
import { varianceOf } from "../types/variance.ts";
import { assume, assumeFresh, assumePermission } from "./assume.ts";
import { completely } from "./agenda.ts";
import { subtractPermission } from "./conjunction.ts";
import { instantiate } from "./instantiate.ts";
import { equate, subtract } from "./subtract.ts";

export function compareArguments(env: Env, held: Application, wanted: Application, need: Need): Goal {
  const steps = held.args.map((argument, i): Step => () => {
    const [a, b] = [head(argument), head(wanted.args[i])];
    const variance = varianceOf(env, held.definition, i);
    if (variance === "bivariant") return true;
    if (held.definition.parameters[i].kind === "value") return equate(env, a, b);
    if (variance === "covariant") return subtype(env, a, b, need);
    if (variance === "contravariant") return subtype(env, b, a, need);
    if (b instanceof Flexible) return instantiate(env, b, a);
    if (a instanceof Flexible) return instantiate(env, a, b);
    return all([() => subtype(env, a, b, need), () => subtype(env, b, a, need)]);
  });
  return all(steps);
}

/** Whether every value of type `sub` has type `sup`; for permissions, whether one implies the other. */
export function subtype(env: Env, sub: Type, sup: Type, need?: Need): Goal {
  const [held, wanted] = [head(sub), head(sup)];
  if (equalTypes(env, held, wanted)) return true;
  if (held instanceof Flexible) return instantiate(env, held, wanted);
  if (wanted.form === "arrow" && isFunction(env, held)) return compareFunctions(env, held, wanted, need);
  const bySubtraction = () => isolated(env, { held, wanted, need }, () => entail(env, held, wanted, need));
  if (!(wanted instanceof Flexible) || held.form === "singleton") return bySubtraction();
  // Taken whole, the type keeps its existentials and its permissions.
  return any([() => instantiate(env, wanted, held), bySubtraction]);
}

function entail(env: Env, held: Type, wanted: Type, need?: Need): Goal {
  if (kindOf(held) === "perm") {
    assumePermission(env, held);
    return completely(env, () => subtractPermission(env, wanted, need), [held]);
  }
  const value = assumeFresh(env, held);
  return completely(env, () => subtract(env, value, wanted, need), carriedBy(held));
}

/**
 * Checks the η-expansion of the held function against the wanted arrow. The held universals become
 * flexible only once the argument is known, so they can depend on everything in it.
 */
export function compareFunctions(env: Env, held: Type, wanted: Arrow, need?: Need): Goal {
  return isolated(env, { held, wanted, need }, () => {
    const outer = openArrow(wanted, ({ name, span }) => Object.assign(env.store.rigid(), { name, span }));
    const argument = assumeFresh(env, outer.takes);
    const inner = instantiateFunction(env, held);
    const about = (aspect: Need["aspect"]): Need => ({ wanted, parent: need, aspect });
    const call = () =>
      completely(env, () => subtract(env, argument, inner.takes, about("takes")), carriedBy(outer.takes));
    const giveBack = () => {
      assume(env, argument, inner.keeps);
      const result = assumeFresh(env, inner.gives);
      const steps = [
        () => subtract(env, result, outer.gives, about("gives")),
        () => subtract(env, argument, outer.keeps, about("keeps")),
      ];
      return completely(env, () => all(steps), [...carriedBy(inner.gives), ...carriedBy(inner.keeps)]);
    };
    return all([call, () => guessResult(env, inner, outer), giveBack]);
  });
}

/** A flexible result type is first taken to be the held one as written, existentials and all. */
function guessResult(env: Env, inner: Signature, outer: Signature): Goal {
  const variable = withoutBars(outer.gives);
  if (!(variable instanceof Flexible)) return true;
  const whole = head(variable === head(outer.gives) ? inner.gives : withoutBars(inner.gives));
  const isPackage =
    whole.form === "bar" ||
    whole.form === "exists" ||
    (whole.form === "application" && whole.definition.form !== "abstract");
  return !isPackage || any([() => instantiate(env, variable, whole), () => true]);
}

function isolated(env: Env, comparison: Comparison, step: Step): Goal {
  const { store } = env;
  const outer = store.read(store.barrier);
  // A comparison that needs itself has no finite proof.
  for (let above = outer; above.around === "comparison"; above = above.outer) {
    if (equalTypes(env, above.held, comparison.held) && equalTypes(env, above.wanted, comparison.wanted))
      return false;
  }
  return env.search.tentatively(() => {
    store.write(store.barrier, { around: "comparison", since: store.tick(), outer, ...comparison });
    return step();
  });
}
