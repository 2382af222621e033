// Explaining a permission for a value that is needed twice, is not given back, or was never there.
import { diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Env } from "../env.ts";
import type { Consumption, Demand, Loss } from "../state/history.ts";
import { typesOf } from "./describe.ts";
import type { Shortfall } from "./failure.ts";
import { firstCause, marksAround, traceLoss } from "./events.ts";
import { sharingCure } from "./modes.ts";
import { functionName, libraryFunction, requester, writtenName } from "./names.ts";
import { Printer } from "./show.ts";
import { ancestry, type Stop, type Trail, trailOf } from "./trail.ts";

export function neededAndHeld(env: Env, printer: Printer, { whole }: Trail): string[] {
  const { value, wanted, path } = whole;
  const types = typesOf(env, value, { constructors: wanted.form === "record" });
  const held = types.slice(0, 3).map((type) => printer.permission(path, type));
  return [
    `needed: ${printer.permission(path, wanted)}`,
    `held:   ${held.join(" * ") || `nothing for ${whole.phrase}`}`,
  ];
}

/** One demand asks for the same permission in two places. */
export function usedTwice(env: Env, { demand, need, trail }: Shortfall, earlier: Consumption): Diagnostic {
  const { end, span } = trail;
  const first = earlier.need && trailOf(env, demand, earlier.need);
  const isApart = first && first.span.start !== span.start;
  const isCyclic = ancestry(need).some((above) => above === earlier.need);
  const who = demand.by === "result" ? "the result" : requester(demand);
  const notes = [
    `There is only one \`${new Printer(env).permission(end.path, end.wanted)}\`, because it is not duplicable.`,
  ];
  if (first && first.end.phrase !== end.phrase)
    notes.unshift(`${capitalised(first.end.phrase)} and ${end.phrase} are the same value.`);
  return diagnostic("used-twice", span, `${who} needs the permission for ${end.phrase} twice`, {
    label: isApart ? "and again here" : undefined,
    related: isApart ? [{ span: first.span, message: "it is needed here" }] : [],
    notes,
    hint: isCyclic
      ? "This value contains itself, and a data type describes a tree. Give the field that closes the cycle the type `dynamic`, and use adoption."
      : (sharingCure(env, end.wanted) ?? "Use two different values, or a copy."),
  });
}

function capitalised(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

/** The parameter that a trail starts from, if the function only borrows it. */
export function borrowedParameter(demand: Demand, { stops, isBorrowed }: Trail): Stop | undefined {
  if (demand.by !== "result" || !isBorrowed) return undefined;
  const { names } = demand.lambda.arrow;
  return stops.find(({ value }) => names.some(({ span }) => span && span === value.span));
}

export function markBorrowed({ value: { span } }: Stop): Related[] {
  return span ? [{ span, message: "without `consumes`, a parameter is only borrowed" }] : [];
}

export function notGivenBack(env: Env, { demand, trail }: Shortfall, loss: Loss): Diagnostic {
  const { whole, end, span } = trail;
  const printer = new Printer(env);
  const parameter = borrowedParameter(demand, trail);
  const owed = printer.permission(whole.path, whole.wanted);
  const written = parameter ? `${parameter.path}: ${printer.type(parameter.wanted)}` : owed;
  const marks = [...traceLoss(env, loss, end.phrase), ...(parameter ? markBorrowed(parameter) : [])];
  const gone = whole === end ? "its permission" : end.phrase;
  return diagnostic(
    "not-given-back",
    span,
    `${borrower(demand)} must give ${whole.phrase} back, but ${gone} is gone`,
    {
      ...marksAround(span, marks, "it is needed after this"),
      notes: [`needed at the end: ${owed}`],
      hint: [keepingCure(demand, written, loss), sharingCure(env, end.wanted)].join(" ").trim(),
    },
  );
}

export function borrower(demand: Demand): string {
  return demand.by === "result" ? functionName(demand.lambda) : "each turn of this loop";
}

/** `written` is the part of the signature that asks for the permission. */
export function keepingCure(demand: Demand, written: string, loss: Loss): string {
  if (demand.by === "result") return `To keep it, write \`consumes ${written}\`.`;
  const isConsumed = firstCause(loss).how === "consumed";
  return `The next turn needs it too. ${isConsumed ? "Consume it after the loop instead" : "Restore it before the body ends"}.`;
}

export function neverHeld(env: Env, { demand, trail }: Shortfall): Diagnostic {
  const { end, span } = trail;
  const printer = new Printer(env);
  const wanted = end.path
    ? `\`${printer.permission(end.path, end.wanted)}\``
    : `a permission for ${end.phrase}`;
  return diagnostic(
    "missing-permission",
    span,
    `${requester(demand)} needs ${wanted}, which is not held here`,
    {
      notes: neededAndHeld(env, printer, trail),
      related: printer.legend,
      hint: obtainingCure(env, demand, end, printer),
    },
  );
}

function obtainingCure(
  env: Env,
  demand: Demand,
  { value, wanted }: Stop,
  printer: Printer,
): string | undefined {
  if (libraryFunction(demand) === "lock::release") return ACQUIRE_FIRST;
  if (libraryFunction(demand) === "nest::defocus") return "Call `nest::focus` first.";
  if (wanted.form === "singleton") {
    return "Two values are known to be equal after `let x = y`, or where `x == y` is true. An equation survives branches only if it holds in all of them.";
  }
  const name = writtenName(value);
  return name && askingCure(env, demand, printer.permission(name, wanted));
}

export const ACQUIRE_FIRST = "Release a lock once, after `lock::acquire` on that same lock.";

export function askingCure(env: Env, demand: Demand, permission: string): string | undefined {
  if (demand.by === "result")
    return "The result type promises it to the caller. Obtain it before the end, or promise less.";
  // At top level there is no caller.
  if (env.store.read(env.store.barrier).around === "module") return undefined;
  return `If the caller has it, ask for it: add \`| ${permission}\` after the function's parameters.`;
}
