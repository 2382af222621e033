// Subtracting a permission, which is a conjunction.
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Need } from "../state/history.ts";
import { all, any, type Goal, type Step } from "../state/search.ts";
import { Flexible, head, type Held, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { conjunctsOf, openFlexible, openRigid } from "../types/shapes.ts";
import { completely, owe, postpone } from "./agenda.ts";
import { assumePermission, isStuck, wakeStuck } from "./assume.ts";
import { compareArguments } from "./compare.ts";
import { consumeFrom, visibleIn } from "./holdings.ts";
import { canInstantiate, instantiate } from "./instantiate.ts";
import { subtract } from "./subtract.ts";

export function subtractPermission(env: Env, permission: Type, parent?: Need): Goal {
  return all(conjunctsOf(env, permission).map((conjunct) => () => subtractOrOwe(env, conjunct, parent)));
}

function subtractOrOwe(env: Env, conjunct: Type, parent: Need | undefined): Goal {
  const wanted = head(conjunct);
  // An earlier conjunct may have instantiated this one.
  if (wanted !== conjunct) return subtractPermission(env, wanted, parent);
  wakeStuck(env);
  if (stuckPermissions(env).length === 0 || isStuck(wanted) || wanted.form === "mode") {
    return subtractConjunct(env, { wanted, parent });
  }
  const reserved = creditorsOf(env, { wanted, parent });
  const directly = () => subtractConjunct(env, { wanted, parent, reserved });
  const subjects = wanted.form === "anchored" ? [wanted.subject] : [];
  return any([
    directly,
    () => guessStuckSubject(env, subjects, directly),
    () => owe(env, { wanted, parent }),
  ]);
}

export function subtractConjunct(env: Env, need: Need): Goal {
  const { wanted } = need;
  wakeStuck(env);
  if (env.store.isInconsistent) return true;
  if (isStuck(wanted)) return takeStuck(env, wanted) || postpone(env, need);
  switch (wanted.form) {
    case "mode":
      return postpone(env, need);
    case "anchored": {
      const subject = head(wanted.subject);
      return subject instanceof Rigid && subtract(env, subject, wanted.type, need);
    }
    case "exists":
      return subtractPermission(env, openFlexible(env, wanted), need);
    case "empty":
    case "star":
      return subtractPermission(env, wanted, need);
    default:
      return subtractFloating(env, env.search.attempt(need), true);
  }
}

/** An abstract permission is sought among those that belong to no value. */
function subtractFloating(env: Env, need: Need, mayInstantiate: boolean): Goal {
  const { store } = env;
  const { wanted } = need;
  if (wanted.form === "application" && wanted.definition.form === "alias")
    return subtractPermission(env, wanted, need);
  const floating = visibleIn(env, store.read(store.floating));
  const same = floating.find(({ type }) => equalTypes(env, type, wanted));
  if (same) return consumeFrom(env, store.floating, same);
  if (wanted.form === "forall")
    return completely(env, () => subtractPermission(env, openRigid(env, wanted), need));

  const ways = floating.flatMap((held): Step[] => {
    const { type } = held;
    const take = () => consumeFrom(env, store.floating, held);
    if (
      type.form === "application" &&
      wanted.form === "application" &&
      type.definition === wanted.definition
    ) {
      return [() => all([() => compareArguments(env, type, wanted, need), take])];
    }
    if (type.form !== "forall" || !mayInstantiate) return [];
    const useInstance = () => {
      let instance: Type = type;
      while (instance.form === "forall") instance = openFlexible(env, instance);
      assumePermission(env, instance);
      return any([() => subtractFloating(env, need, false), () => owe(env, need)]);
    };
    return [() => take() && useInstance()];
  });
  return any(ways);
}

function stuckPermissions(env: Env): readonly Held[] {
  return visibleIn(env, env.store.read(env.store.stuck));
}

export function takeStuck(env: Env, wanted: Type): boolean {
  const same = stuckPermissions(env).find(({ type }) => equalTypes(env, type, wanted));
  return same !== undefined && consumeFrom(env, env.store.stuck, same);
}

/** A held `?x @ t` can serve once `?x` is taken to be one of `candidates`. */
export function guessStuckSubject(env: Env, candidates: readonly Type[], then: Step): Goal {
  const ways = stuckPermissions(env).flatMap(({ type }) => {
    const subject = type.form === "anchored" ? head(type.subject) : undefined;
    if (!(subject instanceof Flexible)) return [];
    return candidates.map((candidate): Step => () => {
      if (!instantiate(env, subject, candidate)) return false;
      wakeStuck(env);
      return then();
    });
  });
  return any(ways);
}

/** The held flexible permissions that could stand for a goal, and that no goal above it has reserved. */
export function creditorsOf(env: Env, need: Need): Flexible[] {
  let open = stuckPermissions(env)
    .map(({ type }) => head(type))
    .filter((type) => type instanceof Flexible);
  for (let above = need.parent; above && open.length > 0; above = above.parent) {
    const { reserved } = above;
    if (reserved) open = open.filter((variable) => !reserved.includes(variable));
  }
  // In the order written, which by convention has what is kept before what is consumed.
  return open.filter((variable) => canInstantiate(env, variable, need.wanted)).reverse();
}
