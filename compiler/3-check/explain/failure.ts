// The entrance for a subtraction that failed. The search has been replayed up to the goal to blame; this
// finds what that goal met, and hands over to the file for that kind of failure.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { isVisible, visible } from "../permissions/holdings.ts";
import type { Demand, Loss, Need } from "../state/history.ts";
import type { Mark } from "../state/store.ts";
import { Flexible, head, type Held } from "../state/variables.ts";
import { notCaptured } from "./captures.ts";
import { type Misfit, misfitOf } from "./comparisons.ts";
import { typeOf, typesOf } from "./describe.ts";
import { floatingIsMissing } from "./floating.ts";
import { useAfterLoss } from "./losses.ts";
import { mismatch } from "./mismatch.ts";
import { lacksMode } from "./modes.ts";
import { firstLine, requester } from "./names.ts";
import { neededAndHeld, neverHeld, notGivenBack, usedTwice } from "./ownership.ts";
import { Printer } from "./show.ts";
import { lossesOf, type Trail, trailOf } from "./trail.ts";

/** What a demand found at the value that it failed on. */
export interface Shortfall {
  readonly demand: Demand;
  readonly need: Need;
  readonly trail: Trail;
  /** The goal in its simplest form, with aliases and data types expanded. */
  readonly goal: Type;
  readonly found?: Type;
  /** Set when the permission would have done, but is gone, or out of reach. */
  readonly loss?: Loss;
  readonly hidden?: Held;
  /** Set when the failure lies inside a function type or a type argument. */
  readonly misfit?: Misfit;
}

/** The store is as it was when `failed` began. `start` is where the whole demand began. */
export function explainFailure(env: Env, demand: Demand, failed: Need | undefined, start: Mark): Diagnostic {
  const span = firstLine(demand.span);
  if (!failed)
    return diagnostic("missing-permission", span, `${requester(demand)} needs a permission that is not held`);
  env.focus(span);
  const misfit = misfitOf(env, failed);
  const need = misfit?.need ?? failed;
  if (misfit) env.store.write(env.store.barrier, misfit.outside);
  const goal = head(need.wanted);
  const trail = trailOf(env, demand, need, "last");
  if (!trail)
    return goal.form === "mode" ? lacksMode(env, demand, goal) : floatingIsMissing(env, demand, need);

  const shortfall = { demand, need, trail, goal, misfit, ...inspect(env, trail, goal) };
  // The rest of the message speaks of the state that the reader sees, before the demand took anything.
  env.store.undoWrites(start);
  if (!misfit && !wasTakenForAnother(shortfall)) return explainShortfall(env, shortfall);
  return mismatch(env, { ...shortfall, found: shortfall.found ?? typeOf(env, trail.end.value) });
}

function inspect(env: Env, { end: { value } }: Trail, goal: Type): Partial<Shortfall> {
  const types = typesOf(env, value, { constructors: goal.form === "record" });
  const found = types.find((type) => isAlike(type, goal)) ?? types.at(0);
  const shown = visible(env, value);
  if (shown.some(({ type }) => isAlike(type, goal))) return { found };
  const wouldDo = (type: Type) => shown.length === 0 || isAlike(type, goal);
  return {
    found,
    hidden: env.store.holdings(value).permissions.find((held) => !isVisible(env, held) && wouldDo(held.type)),
    loss: lossesOf(env, value).find((loss) =>
      loss.how === "consumed" ? wouldDo(loss.type) : shown.length === 0,
    ),
  };
}

/** In `array::get (a, a)`, the second `a` is no `int`, whether or not the first has taken its permission. */
function wasTakenForAnother({ demand, goal, loss }: Shortfall): boolean {
  if (loss?.how !== "consumed" || loss.demand !== demand || isOpen(goal)) return false;
  return !isAlike(loss.type, goal);
}

/** A call that consumes `x @ draft` and returns `x @ letter` has changed the type, and lost nothing. */
function wasRetyped({ found, loss }: Shortfall): boolean {
  const isStructured = found?.form === "application" || found?.form === "record";
  return isStructured && loss?.how === "consumed" && loss.demand.by === "call";
}

function isOpen(goal: Type): boolean {
  return goal instanceof Flexible || goal.form === "singleton";
}

/** Whether two types are built on the same definition. */
function isAlike(a: Type, b: Type): boolean {
  const [one, other] = [head(a), head(b)].map((type) =>
    type.form === "record" ? type.ctor.definition : type.form === "application" ? type.definition : type.form,
  );
  return one === other && (one !== "variable" || head(a) === head(b));
}

function explainShortfall(env: Env, shortfall: Shortfall): Diagnostic {
  const { demand, trail, goal, found, loss, hidden } = shortfall;
  const { end, span, isPermission } = trail;

  if (hidden) return notCaptured(env, { phrase: end.phrase, span }, hidden, end.value);
  if (loss) {
    if (trail.isBorrowed) return notGivenBack(env, shortfall, loss);
    if (loss.how === "consumed" && loss.demand === demand) return usedTwice(env, shortfall, loss);
    if (wasRetyped(shortfall)) return mismatch(env, shortfall);
    const notes = neededAndHeld(env, new Printer(env), trail);
    return useAfterLoss(env, { phrase: end.phrase, span, notes }, loss);
  }
  // `l @ locked` and `x = y` come on top of a type, so to lack one is not to have the wrong type.
  const isToken =
    goal.form === "application" && goal.definition.form === "abstract" && trail.stops.length === 1;
  const isAbsent = !found || (isPermission && (isToken || goal.form === "singleton"));
  return isAbsent ? neverHeld(env, shortfall) : mismatch(env, shortfall);
}
