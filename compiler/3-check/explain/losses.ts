// Where a permission went, and how to keep it.
import { type Details, diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Consumption, Demand, Loss, Weakening } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";
import { somePart } from "../types/traverse.ts";
import { describe, typesOf } from "./describe.ts";
import { branchesDisagree } from "./merges.ts";
import { sharingCure } from "./modes.ts";
import { calleeOf, firstLine, libraryFunction, nameOf, pathOf, requester, sameSpan } from "./names.ts";
import { showType } from "./show.ts";
import { lossesOf, trailOf } from "./trail.ts";

/** A use of something whose permission is gone. */
export interface Use {
  /** How the sentence refers to it. */
  readonly phrase: string;
  readonly span: Span;
  readonly notes?: Details["notes"];
}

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
  // Whatever consumed the old permission gave this one back.
  return [{ span: firstLine(loss.span), message: `${requester(loss.demand)} gave it this type here` }];
}

function placeOf(loss: Loss): Span {
  const span = firstLine(loss.span);
  if (loss.how !== "merged" && !(loss.how === "consumed" && loss.demand.by === "merge")) return span;
  const keyword = /^(if|match)\b/.exec(span.source.text.slice(span.start, span.start + 6));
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
  const isPart = trail !== undefined && trail.whole !== trail.end;
  const isRenamed = trail?.end.expression?.form === "reference" && phrase && trail.end.phrase !== phrase;
  const how = isPart ? `, as part of ${trail.whole.phrase}` : isRenamed ? `, as ${trail.end.phrase}` : "";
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
function weakenedType(env: Env, { need, type }: Weakening): Type | undefined {
  return type && (need.subject?.declared ?? describe(env, type));
}

/** Whether the demand is a call to a function declared with `duplicable a =>`. */
function copies(env: Env, demand: Demand): boolean {
  const isConstraint = (part: Type) => part.form === "mode" && part.mode === "duplicable";
  return demand.by === "call" && typesOf(env, demand.callee).some((type) => somePart(type, isConstraint));
}

export function useAfterLoss(env: Env, use: Use, loss: Loss): Diagnostic {
  const { phrase, span, notes } = use;
  const cause = firstCause(loss);
  if (cause.how === "merged" && cause.ends) return branchesDisagree(env, use, cause);
  const details = {
    label: "needed here",
    related: traceLoss(env, loss, phrase),
    notes,
    hint: cureFor(env, loss),
  };
  if (loss.how === "merged") {
    return diagnostic(
      "lost-in-branch",
      span,
      `${phrase} is used after its permission was lost in a branch`,
      details,
    );
  }
  if (cause.how === "weakened") {
    return diagnostic("missing-permission", span, `${phrase} comes without a permission`, details);
  }
  const isGiven = cause.how === "consumed" && cause.demand.by === "give";
  const event = isGiven ? "it was given away" : "its permission was consumed";
  return diagnostic("use-after-consume", span, `${phrase} is used after ${event}`, details);
}

export function cureFor(env: Env, loss: Loss): string | undefined {
  switch (loss.how) {
    case "consumed":
      return cureConsumption(env, loss);
    case "merged": {
      const cause = firstCause(loss);
      if (cause.how === "merged" && cause.rival) return ONE_OWNER;
      if (cause.how === "consumed" && cause.demand.by === "merge") return ONE_OWNER;
      return "Move this use into the branches that still have it, or have every branch keep it.";
    }
    case "weakened":
      return loss.cause ? cureFor(env, loss.cause) : cureWeakening(env, loss);
    case "written":
    case "retagged":
      return undefined;
  }
}

const ONE_OWNER = "A value that is not duplicable has one owner at a time. Reach it through its new owner.";

function cureWeakening(env: Env, loss: Weakening): string | undefined {
  const type = weakenedType(env, loss);
  if (!type || !copies(env, loss.demand)) return undefined;
  return (
    sharingCure(env, type) ?? "What is not duplicable cannot be copied. Move it, or work on it where it is."
  );
}

function cureConsumption(env: Env, { demand, need, type }: Consumption): string {
  if (demand.by === "give") {
    const adoptee = need && trailOf(env, demand, need)?.whole.path;
    return `Take it back first: \`take ${adoptee ?? "…"} from ${pathOf(env, demand.adopter) ?? "…"}\`.`;
  }
  if (demand.by === "instantiation") return "It is not duplicable, so it can be used at one type only.";
  const library = libraryFunction(demand);
  if (library?.startsWith("lock::"))
    return "The lock owns it. Use it between `lock::acquire` and `lock::release`.";
  if (library === "thread::spawn") return "The new thread owns it. To share it, put it under a `lock`.";
  if (demand.by !== "call") return ONE_OWNER;
  const callee = calleeOf(demand.call);
  const cure = library
    ? `Use it before ${callee} does, or go on with what that call returns.`
    : `Use it before that call, or have ${callee} only borrow it, without \`consumes\`.`;
  const sharing = need?.subject && sharingCure(env, describe(env, type));
  return sharing ? `${cure} ${sharing}` : cure;
}
