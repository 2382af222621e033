// Subtracting a permission, which is a conjunction. Conjuncts that mention a flexible variable wait on
// the store's agenda until the rest is done. This is where variables of kind `perm` are inferred.
import { EMPTY, type Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Need } from "../state/history.ts";
import { all, any, type Goal, type Step } from "../state/search.ts";
import type { Postponed } from "../state/store.ts";
import { Flexible, head, type Held, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { requireMode } from "../types/facts.ts";
import { conjunctsOf, openFlexible, openRigid, star } from "../types/shapes.ts";
import { assumePermission, isStuck, wakeStuck } from "./assume.ts";
import { compareArguments } from "./compare.ts";
import { consumeFrom, visibleIn, without } from "./holdings.ts";
import { canInstantiate, instantiate } from "./instantiate.ts";
import { equate, subtract } from "./subtract.ts";

/**
 * Runs a whole subtraction, with all that it postpones. `offered` lists the permissions that have just
 * been assumed for it: a wanted `?p` stands for those that nothing else takes.
 */
export function completely(env: Env, step: Step, offered: readonly Type[] = []): Goal {
  const { store } = env;
  const outer = store.read(store.agenda);
  if (outer.length === 0) return all([step, () => settle(env, offered)]);
  store.write(store.agenda, []);
  return all([step, () => settle(env, offered), () => setAgenda(env, outer)]);
}

export function subtractPermission(env: Env, permission: Type, parent?: Need): Goal {
  return all(
    conjunctsOf(env, permission).map((wanted) => () => subtractOrOwe(env, { wanted: head(wanted), parent })),
  );
}

function subtractOrOwe(env: Env, need: Need): Goal {
  if (stuckPermissions(env).length === 0) return subtractConjunct(env, need);
  const { wanted } = need;
  const subjects = wanted.form === "anchored" ? [wanted.subject] : [];
  return env.search.orElse(
    () => subtractConjunct(env, need),
    () =>
      any([() => guessStuckSubject(env, subjects, () => subtractConjunct(env, need)), () => owe(env, need)]),
  );
}

function subtractConjunct(env: Env, need: Need): Goal {
  const { wanted, parent } = need;
  wakeStuck(env);
  if (env.store.isInconsistent) return true;
  if (isStuck(wanted)) return takeStuck(env, wanted) || postpone(env, need, false);
  switch (wanted.form) {
    case "mode":
      return postpone(env, need, false);
    case "anchored": {
      const subject = head(wanted.subject);
      return subject instanceof Rigid && subtract(env, subject, wanted.type, parent);
    }
    case "exists":
      return subtractPermission(env, openFlexible(env, wanted), parent);
    default:
      return subtractFloating(env, need);
  }
}

/** An abstract permission is sought among those that belong to no value. */
function subtractFloating(env: Env, need: Need, mayInstantiate = true): Goal {
  const { store } = env;
  const { wanted } = need;
  // A flexible variable may have been instantiated since the conjunction was split.
  const conjuncts = conjunctsOf(env, wanted);
  if (conjuncts.length !== 1 || conjuncts[0] !== wanted) return subtractPermission(env, wanted, need.parent);

  env.search.attempt(need);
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
    return [() => take() && assumeInstance(env, type) && subtractOrOweInstance(env, need)];
  });
  return any(ways);
}

function assumeInstance(env: Env, type: Type): true {
  while (type.form === "forall") type = openFlexible(env, type);
  assumePermission(env, type);
  return true;
}

function subtractOrOweInstance(env: Env, need: Need): Goal {
  return any([() => subtractFloating(env, need, false), () => owe(env, need)]);
}

function stuckPermissions(env: Env): readonly Held[] {
  return visibleIn(env, env.store.read(env.store.stuck));
}

function takeStuck(env: Env, wanted: Type): boolean {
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

/** The held flexible permissions, which can still be made to stand for anything. */
function openPermissions(env: Env): Flexible[] {
  return stuckPermissions(env)
    .map(({ type }) => head(type))
    .filter((type) => type instanceof Flexible);
}

function owe(env: Env, need: Need): boolean {
  return (
    openPermissions(env).some((open) => canInstantiate(env, open, need.wanted)) && postpone(env, need, true)
  );
}

function postpone(env: Env, need: Need, owed: boolean): true {
  return setAgenda(env, [...env.store.read(env.store.agenda), { need, owed }]);
}

function setAgenda(env: Env, agenda: readonly Postponed[]): true {
  env.store.write(env.store.agenda, agenda);
  return true;
}

/** The order of the agenda: each kind of goal may settle a variable that the later kinds depend on. */
function urgency({ need, owed }: Postponed): number {
  const wanted = head(need.wanted);
  if (wanted.form === "mode") return 4;
  if (owed) return 2;
  if (!isStuck(wanted)) return 0;
  return wanted.form === "anchored" ? 1 : 3;
}

function settle(env: Env, offered: readonly Type[]): Goal {
  const agenda = env.store.read(env.store.agenda);
  if (agenda.length === 0) return true;
  if (env.store.isInconsistent) return setAgenda(env, []);
  const next = agenda.reduce((best, one) => (urgency(one) < urgency(best) ? one : best));
  setAgenda(env, next.owed ? agenda.filter(({ owed }) => !owed) : without(agenda, next));
  const debts = agenda.filter(({ owed }) => owed).map(({ need }) => need);
  return all([
    () => (next.owed ? repay(env, debts) : resume(env, next.need, offered)),
    () => settle(env, offered),
  ]);
}

/** A held `?p` becomes all that is still wanted. */
function repay(env: Env, debts: readonly Need[]): Goal {
  const total = star(debts.map(({ wanted }) => wanted));
  const collect = debts.map((need) => () => subtractConjunct(env, { ...need, wanted: head(need.wanted) }));
  return any(openPermissions(env).map((open) => () => instantiate(env, open, total) && all(collect)));
}

function resume(env: Env, need: Need, offered: readonly Type[]): Goal {
  const wanted = head(need.wanted);
  wakeStuck(env);
  if (takeStuck(env, wanted)) return true;
  if (wanted instanceof Flexible) {
    const nothing = () => instantiate(env, wanted, EMPTY);
    const leftovers = conjunctsOf(env, star(offered));
    return leftovers.length === 0 ? nothing() : any([() => gather(env, wanted, leftovers, []), nothing]);
  }
  if (wanted.form === "mode") {
    env.search.attempt(need);
    return requireMode(env, wanted.type, wanted.mode);
  }
  if (wanted.form !== "anchored" || !isStuck(wanted)) return subtractPermission(env, wanted, need.parent);

  // Nothing has told us the subject of `?x @ t`.
  env.search.attempt(need);
  const type = head(wanted.type);
  if (type.form === "unknown") return true;
  if (type.form === "singleton") return equate(env, wanted.subject, type.subject);
  const guesses = conjunctsOf(env, star(offered)).flatMap((held): Step[] => {
    if (held.form !== "anchored" || equalTypes(env, held.subject, wanted.subject)) return [];
    return [() => all([() => equate(env, wanted.subject, held.subject), () => subtractConjunct(env, need)])];
  });
  return any([...guesses, () => owe(env, need)]);
}

/** A wanted `?p` becomes those of `candidates` that are still held. */
function gather(env: Env, variable: Flexible, candidates: readonly Type[], taken: readonly Type[]): Goal {
  const [first, ...others] = candidates;
  if (candidates.length === 0) {
    const chosen = head(variable);
    return taken.length > 0 && chosen instanceof Flexible && instantiate(env, chosen, star(taken));
  }
  const skip = () => gather(env, variable, others, taken);
  const keep = () => gather(env, variable, others, [...taken, first]);
  if (first.form === "mode" || head(variable) !== variable || !canInstantiate(env, variable, first))
    return all([skip]);
  if (isStuck(first)) return all([takeStuck(env, first) ? keep : skip]);
  let held = false;
  const take = () =>
    all([() => completely(env, () => subtractConjunct(env, { wanted: head(first) })), () => (held = true)]);
  return any([() => all([() => env.search.atMost(1, take), keep]), () => !held && skip()]);
}
