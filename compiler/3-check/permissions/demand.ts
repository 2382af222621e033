// The entrance to subtraction for the typing rules: it succeeds, or explains why it cannot.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { explainFailure } from "../explain/failure.ts";
import type { Demand } from "../state/history.ts";
import type { Step } from "../state/search.ts";
import type { Rigid } from "../state/variables.ts";
import { completely } from "./agenda.ts";
import { subtractPermission } from "./conjunction.ts";
import { isFreelyHeld } from "./holdings.ts";
import { subtract } from "./subtract.ts";

export function attempt(env: Env, demand: Demand, step: Step): boolean {
  env.demand = demand;
  env.focus(demand.span);
  return env.search.solve(() => completely(env, step));
}

export function insist(env: Env, demand: Demand, step: Step): void {
  if (attempt(env, demand, step)) return;
  env.focus(demand.span);
  const start = env.store.mark();
  const need = env.search.replayFailure(() => completely(env, step));
  throw new Rejection(explainFailure(env, demand, need, start));
}

export function demandType(env: Env, demand: Demand, subject: Rigid, type: Type): void {
  if (!isFreelyHeld(env, subject, type)) insist(env, demand, () => subtract(env, subject, type));
}

export function demandPermission(env: Env, demand: Demand, permission: Type): void {
  insist(env, demand, () => subtractPermission(env, permission));
}
