// Explaining the use of a permission that is gone, and how to keep it.
import { type Details, diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Env } from "../env.ts";
import type { Consumption, Loss, Weakening } from "../state/history.ts";
import { describe } from "./describe.ts";
import { copies, firstCause, marksAround, traceLoss, weakenedType } from "./events.ts";
import { branchesDisagree } from "./merges.ts";
import { sharingCure } from "./modes.ts";
import { calleeOf, libraryFunction, pathOf, requester } from "./names.ts";
import { trailOf } from "./trail.ts";

/** A use of something whose permission is gone. */
export interface Use {
  /** How the sentence refers to it. */
  readonly phrase: string;
  readonly span: Span;
  readonly notes?: Details["notes"];
}

export function useAfterLoss(env: Env, use: Use, loss: Loss): Diagnostic {
  if (loss.how === "weakened" && loss.cause) return passedOnAfterLoss(env, use, loss, loss.cause);
  const { phrase, span, notes } = use;
  const cause = firstCause(loss);
  if (cause.how === "merged" && cause.ends) return branchesDisagree(env, use, cause);
  const details = {
    ...marksAround(span, traceLoss(env, loss, phrase), "needed here"),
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

/** A polymorphic function accepts a value that has no permission. The mistake is there, though it shows later. */
function passedOnAfterLoss(env: Env, later: Use, weakening: Weakening, cause: Loss): Diagnostic {
  while (cause.how === "weakened" && cause.cause) [weakening, cause] = [cause, cause.cause];
  const { demand, need, span } = weakening;
  const trail = trailOf(env, demand, need);
  const phrase = trail?.end.phrase ?? later.phrase;
  const error = useAfterLoss(
    env,
    { phrase, span: trail?.span ?? span, notes: [`held: nothing for ${phrase}`] },
    cause,
  );
  return {
    ...error,
    label: `${requester(demand)} gets it without a permission`,
    related: [...(error.related ?? []), { span: later.span, message: "that permission is needed here" }],
  };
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
