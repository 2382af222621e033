// Explaining a value that has a type, but not the one that is needed.
import { diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import { UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { wrongArity } from "./calls.ts";
import { reasonFor } from "./comparisons.ts";
import type { Shortfall } from "./failure.ts";
import { cureFor, traceLoss } from "./losses.ts";
import { missingElse } from "./merges.ts";
import { calleeOf, firstLine, functionName, nameOf, requester } from "./names.ts";
import { borrowedParameter, markBorrowed, neededAndHeld } from "./ownership.ts";
import { Printer } from "./show.ts";
import { slipCure } from "./slips.ts";
import type { Trail } from "./trail.ts";

/** Two types longer than this together are set one above the other, not in the headline. */
const HEADLINE_TYPES = 64;

export function mismatch(env: Env, shortfall: Shortfall): Diagnostic {
  const { demand, trail, misfit } = shortfall;
  const { end, whole, span } = trail;
  const printer = new Printer(env);
  const special = wrongArity(env, shortfall) ?? absentElse(printer, trail);
  if (special) return special;

  const [needed, found] = [end.wanted, shortfall.found ?? UNKNOWN].map((type) => printer.type(type));
  const isShort = needed.length + found.length <= HEADLINE_TYPES;
  const message = isShort
    ? `${end.phrase} has type \`${found}\`, but ${expectation(env, shortfall, needed)}`
    : `${end.phrase} does not have the type that ${requester(demand)} needs`;
  const reason = misfit && reasonFor(env, printer, demand, misfit);
  const types =
    whole !== end
      ? neededAndHeld(env, printer, trail)
      : isShort
        ? []
        : [`needed: ${needed}`, `found:  ${found}`];
  const parameter = borrowedParameter(demand, trail);
  const weakening = misfit?.weakening;
  return diagnostic("type-mismatch", span, message, {
    related: [
      ...(weakening ? traceLoss(env, weakening) : lastChange(env, trail)),
      ...(parameter ? markBorrowed(parameter) : []),
      ...printer.legend,
    ].filter((mark) => mark.span.start !== span.start || mark.span.end !== span.end),
    notes: [...types, ...(reason?.notes ?? [])],
    hint: parameter
      ? `To change its type, write \`consumes ${parameter.path}\`, and give the new type in the result: \`(| ${parameter.path} @ …)\`.`
      : weakening
        ? cureFor(env, weakening)
        : (slipCure(env, shortfall) ?? reason?.hint),
  });
}

/** The second half of the headline. */
function expectation(env: Env, { demand, trail }: Shortfall, needed: string): string {
  const isWhole = trail.stops.length === 1 && !trail.isPermission;
  if (demand.by === "result" && isWhole) return `${functionName(demand.lambda)} must return \`${needed}\``;
  if (demand.by === "result" && trail.isPermission)
    return `must be \`${needed}\` when ${functionName(demand.lambda)} returns`;
  if (demand.by === "loop-exit")
    return isWhole ? "the body of a loop must give `()`" : `must be \`${needed}\` again for the next turn`;
  if (demand.by === "give" && isWhole)
    return `${nameOf(env, demand.adopter, "the adopter")} adopts \`${needed}\``;
  return `${requester(demand)} needs \`${needed}\``;
}

/** A missing `else` is a `()` that has the span of the whole `if`. */
function absentElse(printer: Printer, { end: { expression, wanted } }: Trail): Diagnostic | undefined {
  if (expression?.form !== "tuple") return undefined;
  const { span, items } = expression;
  const isAbsent = items.length === 0 && span.source.text.startsWith("if", span.start);
  return isAbsent ? missingElse(span, printer.type(wanted)) : undefined;
}

/** What last changed the value, or a record that it is a field of. */
function lastChange(env: Env, { stops, end }: Trail): Related[] {
  const { origin } = end.value;
  const holder = end.expression?.form === "read" ? end.expression.target : undefined;
  const values = [
    ...(origin && "parent" in origin ? [origin.parent] : []),
    ...(holder?.form === "reference" ? [env.valueOf(holder.variable)] : []),
    ...stops.map(({ value }) => value),
  ];
  const loss = values.map((value) => env.store.holdings(value).loss).findLast((one) => one !== undefined);
  if (loss?.how !== "consumed") return traceLoss(env, loss);
  // The value still has a permission, so whatever consumed the old one gave this one back.
  const who = loss.demand.by === "call" ? calleeOf(loss.demand.call) : requester(loss.demand);
  return [{ span: firstLine(loss.span), message: `${who} gave it this type here` }];
}
