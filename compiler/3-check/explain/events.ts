// Marks in the source for where a permission went.
import type { Details, Related } from "../../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../../source/source.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Consumption, Demand, Loss, Weakening } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";
import { somePart } from "../types/traverse.ts";
import { describe, typesOf } from "./describe.ts";
import { calleeOf, firstLine, nameOf, requester, sameSpan } from "./names.ts";
import { showType } from "./show.ts";
import { lossesOf, type Trail, trailOf } from "./trail.ts";

/** The event that started it all. */
export function firstCause(loss: Loss): Loss {
  while ("cause" in loss && loss.cause) loss = loss.cause;
  return loss;
}

/** Marks the events that led to a loss. `phrase` is what the reader calls the value. */
export function traceLoss(env: Env, loss: Loss | undefined, phrase?: string): Related[] {
  if (!loss) return [];
  const cause = firstCause(loss);
  const events = sameSpan(cause.span, loss.span) ? [cause] : [cause, loss];
  const marks = events.map((event) => ({ span: placeOf(event), message: tell(env, event, phrase) }));
  const move = cause.how === "consumed" ? moveIntoField(env, cause) : undefined;
  if (!move) return marks;
  // A function that ends with the write gives the field's owner back in the same place.
  return [...marks.filter(({ span }) => !sameSpan(span, move.span)), move];
}

/** An event at the very place of the error becomes its label, so that the place is marked once. */
export function marksAround(place: Span, marks: readonly Related[], otherwise?: string): Details {
  const atPlace = marks.find(({ span }) => sameSpan(span, place));
  return { label: atPlace?.message ?? otherwise, related: marks.filter((mark) => mark !== atPlace) };
}

/** The write that put a consumed value, or what holds it, into the record that it left with. */
function moveIntoField(env: Env, { demand, need }: Consumption): Related | undefined {
  const stops = (need && trailOf(env, demand, need)?.stops) ?? [];
  for (let i = stops.length - 1; i > 0; i--) {
    const write = lossesOf(env, stops[i - 1].value).find((loss) => loss.how === "written");
    if (write && env.store.find(write.value) === stops[i].value) {
      return { span: firstLine(write.span), message: `it moved into ${stops[i].phrase} here` };
    }
  }
  return undefined;
}

/** What last changed the type of a value that still has one. With `field`, only a write of that value counts. */
export function lastChange(env: Env, value: Rigid, field?: Rigid): Related[] {
  const { store } = env;
  const loss = lossesOf(env, value).find((one) => one.how !== "consumed" || one.demand.by !== "merge");
  if (loss?.how === "written" && field && store.find(loss.value) !== store.find(field)) return [];
  if (loss?.how !== "consumed") return traceLoss(env, loss);
  if (store.holdings(value).permissions.length === 0) return [];
  // Whatever consumed the old permission gave this one back.
  return [{ span: firstLine(loss.span), message: `${requester(loss.demand)} gave it this type here` }];
}

/** Only the keyword of an `if` or a `match`, since other marks lie inside it. */
function placeOf(loss: Loss): Span {
  const span = firstLine(loss.span);
  if (loss.how !== "merged" && !(loss.how === "consumed" && loss.demand.by === "merge")) return span;
  const keyword = /^(if|match)\b/.exec(textOf(span));
  return keyword ? { ...span, end: span.start + keyword[0].length } : span;
}

function tell(env: Env, loss: Loss, phrase: string | undefined): string {
  switch (loss.how) {
    case "consumed":
      return tellConsumption(env, loss, phrase);
    case "written":
      return "this write changed its type";
    case "retagged":
      return "its constructor was changed here";
    case "weakened":
      return tellWeakening(env, loss);
    case "merged":
      if (loss.rival) return `after these branches, it belongs to ${nameOf(env, loss.rival, "their result")}`;
      return loss.cause ? "only some of these branches keep it" : "these branches do not agree on its type";
  }
}

function tellConsumption(env: Env, { demand, need }: Consumption, phrase: string | undefined): string {
  const trail = need && trailOf(env, demand, need);
  const how = trail ? guise(trail, phrase) : "";
  switch (demand.by) {
    case "call":
      return `${calleeOf(demand.call)} consumed it here${how}`;
    case "give":
      return `it was given to ${nameOf(env, demand.adopter, "an adopter")} here${how}`;
    case "result":
      if (trail?.isBorrowed) return `it goes back to the caller here${how}`;
      return trail?.isPermission
        ? "the result type hands it to the caller here"
        : `it goes into the result here${how}`;
    case "instantiation":
      return "this instantiation used its polymorphic type up";
    default: {
      const outer = trail?.stops.at(-2);
      if (outer) return `it moved into ${outer.phrase}${demand.by === "merge" ? " in one branch" : " here"}`;
      return demand.by === "merge"
        ? "it moved into the result of these branches"
        : `${requester(demand)} took it here`;
    }
  }
}

/** How the value was written where it went, if the reader knows it otherwise. */
function guise({ whole, end }: Trail, phrase: string | undefined): string {
  if (whole !== end) return `, as part of ${whole.phrase}`;
  return end.expression?.form === "reference" && phrase && end.phrase !== phrase ? `, as ${end.phrase}` : "";
}

function tellWeakening(env: Env, loss: Weakening): string {
  const { demand, need } = loss;
  const type = weakenedType(env, loss);
  const who = requester(demand);
  if (!type) return `so ${who} got ${trailOf(env, demand, need)?.end.phrase ?? "it"} without a permission`;
  const shown = showType(env, type);
  return copies(env, demand)
    ? `${who} copies values, and \`${shown}\` is not duplicable`
    : `the type \`${shown}\` had to be forgotten, to fit ${who}`;
}

/** The value may be a stand-in whose fields are forgotten by now, so its declared type says more. */
export function weakenedType(env: Env, { need, type }: Weakening): Type | undefined {
  return type && (need.subject?.declared ?? describe(env, type));
}

/** Whether the demand is a call to a function declared with `duplicable a =>`. */
export function copies(env: Env, demand: Demand): boolean {
  const isConstraint = (part: Type) => part.form === "mode" && part.mode === "duplicable";
  return demand.by === "call" && typesOf(env, demand.callee).some((type) => somePart(type, isConstraint));
}
