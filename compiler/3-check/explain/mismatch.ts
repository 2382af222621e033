// Explaining a value that has a type, but not the one that is needed.
import { diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Expression } from "../../2-resolve/tree.ts";
import { UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { wrongArity } from "./calls.ts";
import { adviceFor } from "./comparisons.ts";
import type { Shortfall } from "./failure.ts";
import { lastChange, marksAround, traceLoss } from "./events.ts";
import { cureFor } from "./losses.ts";
import { missingElse } from "./merges.ts";
import { functionName, nameOf, requester, snippet } from "./names.ts";
import { borrowedParameter, markBorrowed, neededAndHeld } from "./ownership.ts";
import { HEADLINE_TYPES, Printer } from "./show.ts";
import { slipCure } from "./slips.ts";
import type { Trail } from "./trail.ts";

/** A change to a record further out than this is unlikely to be the cause. */
const OWNERS = 3;

export function mismatch(env: Env, shortfall: Shortfall): Diagnostic {
  const { demand, trail, misfit } = shortfall;
  const { end, whole, span } = trail;
  const printer = new Printer(env);
  const special = wrongArity(env, shortfall) ?? absentElse(printer, trail);
  if (special) return special;

  const [needed, found] = printer.contrast([end.wanted, shortfall.found ?? UNKNOWN]);
  const isShort = needed.length + found.length <= HEADLINE_TYPES;
  const message = isShort
    ? `${end.path === found ? "this value" : end.phrase} has type \`${found}\`, but ${expectation(env, shortfall, needed)}`
    : `${end.phrase} does not have the type that ${requester(demand)} needs`;
  const types = isShort ? [] : [`needed: ${needed}`, `found:  ${found}`];
  const notes = whole === end ? types : neededAndHeld(env, printer, trail);
  const advice = misfit && !misfit.weakening ? adviceFor(env, printer, demand, misfit) : undefined;
  const { marks, hint } = background(env, shortfall);
  return diagnostic("type-mismatch", span, message, {
    ...marksAround(span, [...marks, ...printer.legend]),
    notes: [...notes, ...(advice?.notes ?? [])],
    hint: hint ?? advice?.hint,
  });
}

/** How the value came by its type, and what to do about it. */
function background(env: Env, shortfall: Shortfall): { marks: Related[]; hint?: string } {
  const { demand, trail, misfit } = shortfall;
  if (misfit?.weakening)
    return { marks: traceLoss(env, misfit.weakening), hint: cureFor(env, misfit.weakening) };
  const changes = changesAlong(env, trail);
  const parameter = borrowedParameter(demand, trail);
  if (parameter) {
    const hint = `To change its type, write \`consumes ${parameter.path}\`, and give the new type in the result: \`(| ${parameter.path} @ …)\`.`;
    return { marks: [...changes, ...markBorrowed(parameter)], hint };
  }
  const { span } = trail.end.value;
  if (demand.by === "export") return { marks: span ? [{ span, message: "defined here" }] : [] };
  return { marks: changes, hint: changes.length > 0 ? undefined : slipCure(env, shortfall) };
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

/** What last changed the value, or else the nearest record that it is a part of. */
function changesAlong(env: Env, { stops, end }: Trail): Related[] {
  const holder = end.expression && holderOf(end.expression);
  const owners =
    holder?.form === "reference"
      ? [env.valueOf(holder.variable)]
      : stops.slice(-OWNERS - 1, -1).map(({ value }) => value);
  const candidates = [
    ...owners.map((owner) => lastChange(env, owner, end.value)),
    lastChange(env, end.value),
  ];
  return candidates.findLast((marks) => marks.length > 0) ?? [];
}

/** The `x` of `x.f` or `!x`. */
function holderOf(expression: Expression): Expression | undefined {
  if (expression.form === "read") return expression.target;
  return expression.form === "call" && snippet(expression.callee.span) === "!"
    ? expression.argument
    : undefined;
}
