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
import { marksAround, traceLoss } from "./events.ts";
import { cureFor } from "./losses.ts";
import { contains, firstLine, libraryFunction, requester } from "./names.ts";
import { ACQUIRE_FIRST, askingCure, borrower, keepingCure } from "./ownership.ts";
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
  const hidden = floating.find((held) => !isVisible(env, held) && equalTypes(env, held.type, wanted));
  if (hidden) return notCaptured(env, { phrase: `\`${shown}\``, span }, hidden);

  const loss = new History(env, wanted).lossIn(store.read(store.spent));
  if (loss?.how === "consumed" && loss.demand === demand) {
    return diagnostic("used-twice", span, `${requester(demand)} needs \`${shown}\` twice`, {
      notes: [`There is only one \`${shown}\`, because it is not duplicable.`],
    });
  }
  if (loss && (demand.by === "result" || demand.by === "loop-exit"))
    return notGivenBack(env, demand, shown, loss);

  const held = visibleIn(env, floating).filter(({ type }) => type.form !== "mode");
  const listed = held.slice(0, MOST_LISTED).map(({ type }) => printer.type(type));
  const code = !loss ? "missing-permission" : loss.how === "merged" ? "lost-in-branch" : "use-after-consume";
  return diagnostic(code, span, `${requester(demand)} needs \`${shown}\`, which ${FATES[code]}`, {
    label: loss && "needed here",
    related: [...traceLoss(env, loss), ...printer.legend],
    notes: [`needed: ${shown}`, `held:   ${listed.join(" * ") || "no abstract permission"}`],
    hint: cure(env, demand, shown, loss),
  });
}

const FATES = {
  "missing-permission": "is not held here",
  "lost-in-branch": "was lost in a branch",
  "use-after-consume": "has been consumed",
};

function cure(env: Env, demand: Demand, shown: string, loss: Loss | undefined): string | undefined {
  if (libraryFunction(demand) === "lock::release") return ACQUIRE_FIRST;
  if (!loss) return askingCure(env, demand, shown);
  const earlier = loss.how === "consumed" ? loss.demand : undefined;
  const isRepeat = earlier?.by === "call" && demand.by === "call" && earlier.callee === demand.callee;
  return isRepeat
    ? `${requester(demand)} consumes \`${shown}\`, so it can be called only once for each \`${shown}\`.`
    : cureFor(env, loss);
}

function cannotInfer(demand: Demand, shown: string): Diagnostic {
  const message = `${requester(demand)} needs \`${shown}\`, and nothing here tells which value that is about`;
  return diagnostic("cannot-infer", firstLine(demand.span), message, {
    hint: "Name the value with an explicit instantiation, as in `f [x] ()`.",
  });
}

function notGivenBack(env: Env, demand: Demand, shown: string, loss: Loss): Diagnostic {
  const message = `${borrower(demand)} must end with \`${shown}\`, but that is gone`;
  return diagnostic("not-given-back", firstLine(demand.span), message, {
    ...marksAround(firstLine(demand.span), traceLoss(env, loss), "it is needed after this"),
    hint: keepingCure(demand, shown, loss),
  });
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
