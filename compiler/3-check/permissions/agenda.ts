// The goals that a subtraction postpones because they mention a flexible variable. This is where
// variables of kind `perm` are inferred: a held `?p` becomes what is still wanted, and a wanted `?p`
// what is still held.
import { EMPTY, type Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Need } from "../state/history.ts";
import { all, any, type Goal, type Step } from "../state/search.ts";
import type { Postponed } from "../state/store.ts";
import { Flexible, head } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { requireMode } from "../types/facts.ts";
import { carriedBy, conjunctsOf, expandOnce, star, unalias } from "../types/shapes.ts";
import { isStuck, wakeStuck } from "./assume.ts";
import { creditorsOf, subtractConjunct, subtractPermission, takeStuck } from "./conjunction.ts";
import { without } from "./holdings.ts";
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

export function postpone(env: Env, need: Need, creditors: readonly Flexible[] = []): true {
  return setAgenda(env, [...env.store.read(env.store.agenda), { need, creditors }]);
}

/** Leaves a goal to a held flexible permission, which can be made to stand for it. */
export function owe(env: Env, need: Need): boolean {
  const creditors = creditorsOf(env, need);
  return creditors.length > 0 && postpone(env, need, creditors);
}

function setAgenda(env: Env, agenda: readonly Postponed[]): true {
  env.store.write(env.store.agenda, agenda);
  return true;
}

/** The order of the agenda. Each stage may settle a variable that the later ones depend on. */
const STAGES = ["ready", "subject", "owed", "permission", "type", "mode"] as const;

function stageOf({ need, creditors }: Postponed): (typeof STAGES)[number] {
  const wanted = head(need.wanted);
  if (need.subject) return wanted instanceof Flexible ? "type" : "ready";
  if (creditors.length > 0) return creditors.every((open) => head(open) === open) ? "owed" : "ready";
  if (wanted.form === "mode") return "mode";
  if (!isStuck(wanted)) return "ready";
  return wanted.form === "anchored" ? "subject" : "permission";
}

function settle(env: Env, offered: readonly Type[]): Goal {
  const agenda = env.store.read(env.store.agenda);
  if (agenda.length === 0) return true;
  if (env.store.isInconsistent) return setAgenda(env, []);
  const rank = (one: Postponed) => STAGES.indexOf(stageOf(one));
  const next = agenda.reduce((best, one) => (rank(one) < rank(best) ? one : best));
  return all([() => resume(env, next, agenda, offered), () => settle(env, offered)]);
}

function resume(env: Env, next: Postponed, agenda: readonly Postponed[], offered: readonly Type[]): Goal {
  const { need } = next;
  const wanted = head(need.wanted);
  const stage = stageOf(next);
  const others = stage === "owed" ? agenda.filter((one) => stageOf(one) !== stage) : without(agenda, next);
  setAgenda(env, others);
  wakeStuck(env);
  if (stage === "owed")
    return repay(
      env,
      agenda.filter((one) => !others.includes(one)),
      [],
    );
  if (need.subject) return stage === "ready" && subtract(env, need.subject, wanted, need.parent);
  if (stage === "ready") return subtractPermission(env, wanted, need.parent);
  if (takeStuck(env, wanted)) return true;
  if (wanted instanceof Flexible) {
    const hasRivals = others.some((one) => stageOf(one) === "permission");
    return gather(env, wanted, piecesOf(env, offered), [], hasRivals);
  }
  env.search.attempt(need);
  return wanted.form === "mode"
    ? requireMode(env, wanted.type, wanted.mode)
    : guessSubject(env, need, offered);
}

/** The conjuncts of some permissions, each followed by those that its type carries. */
function piecesOf(env: Env, permissions: readonly Type[], mayExpand = true): Type[] {
  return conjunctsOf(env, star(permissions)).flatMap((piece) => {
    if (piece.form !== "anchored") return [piece];
    const type = unalias(env, piece.type);
    const expanded = mayExpand ? expandOnce(env, type) : undefined;
    return [piece, ...piecesOf(env, carriedBy(expanded ?? type), mayExpand && !expanded)];
  });
}

/** Shares the debts out among their creditors, instantiates those, and then subtracts the debts after all. */
function repay(env: Env, debts: readonly Postponed[], payers: readonly Flexible[]): Goal {
  if (payers.length < debts.length) {
    return any(debts[payers.length].creditors.map((payer) => () => repay(env, debts, [...payers, payer])));
  }
  const shareOf = (payer: Flexible) =>
    debts.filter((_, i) => payers[i] === payer).map(({ need }) => need.wanted);
  const pay = (more: (payer: Flexible) => Type[]) => () =>
    [...new Set(payers)].every((payer) =>
      instantiate(env, payer, star([...shareOf(payer), ...more(payer)])),
    ) &&
    all(
      debts.map(
        ({ need }) =>
          () =>
            subtractConjunct(env, { ...need, wanted: head(need.wanted) }),
      ),
    );
  // The second way leaves room for what a later goal owes, such as another callback under the same `?p`.
  return any([pay(() => []), pay(({ name, choice }) => [env.store.flexible("perm", name, choice.level)])]);
}

/** Nothing has told us the subject of `?x @ t`. */
function guessSubject(env: Env, need: Need, offered: readonly Type[]): Goal {
  const wanted = head(need.wanted);
  if (wanted.form !== "anchored") return false;
  const type = head(wanted.type);
  if (type.form === "unknown") return true;
  if (type.form === "singleton") return equate(env, wanted.subject, type.subject);
  const guesses = piecesOf(env, offered).flatMap((held): Step[] => {
    if (held.form !== "anchored" || equalTypes(env, held.subject, wanted.subject)) return [];
    return [() => all([() => equate(env, wanted.subject, held.subject), () => subtractConjunct(env, need)])];
  });
  return any([...guesses, () => owe(env, need)]);
}

/**
 * A wanted `?p` becomes those of `candidates` that are still held, or else `empty`. Any subset may be
 * right when other flexible permissions want their share.
 */
function gather(
  env: Env,
  variable: Flexible,
  candidates: readonly Type[],
  taken: readonly Type[],
  hasRivals: boolean,
): Goal {
  if (head(variable) !== variable) return false;
  if (candidates.length === 0) return instantiate(env, variable, star(taken));
  const [first, ...others] = candidates;
  const skip = () => gather(env, variable, others, taken, hasRivals);
  if (first.form === "mode" || !canInstantiate(env, variable, first)) return all([skip]);
  const take = () =>
    isStuck(first)
      ? takeStuck(env, first)
      : completely(env, () => subtractConjunct(env, { wanted: head(first) }));
  const keep = () => gather(env, variable, others, [...taken, first], hasRivals);
  let isHeld = false;
  const otherwise = () =>
    hasRivals || !isHeld ? skip() : taken.length === 0 && instantiate(env, variable, EMPTY);
  return any([() => all([() => env.search.atMost(1, take), () => (isHeld = true), keep]), otherwise]);
}
