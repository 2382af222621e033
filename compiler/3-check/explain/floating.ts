// Explaining a missing permission that belongs to no value, such as a one-shot function's `p`.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { isStuck } from "../permissions/assume.ts";
import { isVisible, visibleIn } from "../permissions/holdings.ts";
import type { Demand, Loss, Need, Spending } from "../state/history.ts";
import { head } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { notCaptured } from "./captures.ts";
import { traceLoss, useAfterLoss } from "./losses.ts";
import { contains, firstLine, functionName, libraryFunction, requester } from "./names.ts";
import { Printer } from "./show.ts";

/** How far back the history is searched. */
const EVENTS = 1000;
const MOST_LISTED = 6;

export function floatingIsMissing(env: Env, demand: Demand, need: Need): Diagnostic {
  const { store } = env;
  const wanted = head(need.wanted);
  const printer = new Printer(env);
  const shown = printer.type(wanted);
  const span = firstLine(demand.span);
  if (isStuck(wanted)) return cannotInfer(demand, shown);

  const floating = store.read(store.floating);
  const use = { phrase: `\`${shown}\``, span };
  const hidden = floating.find((held) => !isVisible(env, held) && equalTypes(env, held.type, wanted));
  if (hidden) return notCaptured(env, use, hidden);

  const held = visibleIn(env, floating).filter(({ type }) => type.form !== "mode");
  const listed = held.slice(0, MOST_LISTED).map(({ type }) => printer.type(type));
  const notes = [`needed: ${shown}`, `held:   ${listed.join(" * ") || "no abstract permission"}`];
  const loss = new History(env, wanted).lossIn(store.read(store.spent));
  if (loss) return spent(env, demand, shown, loss, notes);
  return diagnostic(
    "missing-permission",
    span,
    `${requester(demand)} needs \`${shown}\`, which is not held here`,
    {
      notes,
      related: printer.legend,
      hint:
        libraryFunction(demand) === "lock::release"
          ? "Acquire the lock first, with `lock::acquire`."
          : `If the caller has it, ask for it: add \`| ${shown}\` after the function's parameters.`,
    },
  );
}

function cannotInfer(demand: Demand, shown: string): Diagnostic {
  const message = `${requester(demand)} needs \`${shown}\`, and nothing here tells which value that is about`;
  return diagnostic("cannot-infer", firstLine(demand.span), message, {
    hint: "Name the value with an explicit instantiation, as in `f [x] ()`.",
  });
}

function spent(env: Env, demand: Demand, shown: string, loss: Loss, notes: readonly string[]): Diagnostic {
  const span = firstLine(demand.span);
  if (loss.how === "consumed" && loss.demand === demand) {
    return diagnostic("used-twice", span, `${requester(demand)} needs \`${shown}\` twice`, {
      notes: [`There is only one \`${shown}\`, because it is not duplicable.`],
    });
  }
  if (demand.by === "result" || demand.by === "loop-exit") {
    const who = demand.by === "result" ? functionName(demand.lambda) : "each turn of this loop";
    return diagnostic("not-given-back", span, `${who} must end with \`${shown}\`, but that is gone`, {
      label: "it is needed at this end",
      related: traceLoss(env, loss),
      hint:
        demand.by === "result"
          ? `If the function is meant to use it up, write \`consumes ${shown}\` in its signature.`
          : "The next turn needs it too. Consume it after the loop instead.",
    });
  }
  const message = `${requester(demand)} needs \`${shown}\`, which ${loss.how === "merged" ? "was lost in a branch" : "has been consumed"}`;
  const error = useAfterLoss(env, { phrase: `\`${shown}\``, span, notes }, loss);
  const isRepeat =
    loss.how === "consumed" &&
    loss.demand.by === "call" &&
    demand.by === "call" &&
    loss.demand.callee === demand.callee;
  const hint = isRepeat
    ? `${requester(demand)} consumes \`${shown}\`, so each call needs one of its own.`
    : error.hint;
  return { ...error, message, hint };
}

/** Searches what has been spent for one permission. */
class History {
  #events = 0;

  constructor(
    private readonly env: Env,
    private readonly wanted: Type,
  ) {}

  lossIn(spending: Spending): Loss | undefined {
    for (; spending !== "none" && ++this.#events < EVENTS; spending = spending.before) {
      if ("fork" in spending) {
        const { fork, branches } = spending;
        const losses = branches.map((branch) => this.lossIn(branch));
        const inside = losses.filter((loss) => loss && contains(fork, loss.span));
        if (inside.length === 0 || inside.length === branches.length) return inside.at(0) ?? losses.at(0);
        return { how: "merged", span: fork, cause: inside[0] };
      }
      if (equalTypes(this.env, spending.last.type, this.wanted)) return spending.last;
    }
    return undefined;
  }
}
