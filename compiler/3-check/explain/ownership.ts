// Explaining a permission for a value that is needed twice, is not given back, or was never there.
import { diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Env } from "../env.ts";
import type { Consumption, Demand, Loss } from "../state/history.ts";
import { coreOf, typesOf } from "./describe.ts";
import type { Shortfall } from "./failure.ts";
import { firstCause, traceLoss } from "./losses.ts";
import { sharingCure } from "./modes.ts";
import { contains, functionName, libraryFunction, requester, writtenName } from "./names.ts";
import { Printer } from "./show.ts";
import { type Stop, type Trail, trailOf } from "./trail.ts";

export function neededAndHeld(env: Env, printer: Printer, { whole, end }: Trail): string[] {
  const { value, wanted, path } = whole;
  const types = typesOf(env, value, { constructors: whole !== end || wanted.form === "record" });
  const held = types.slice(0, 3).map((type) => printer.permission(path, type));
  return [
    `needed: ${printer.permission(path, wanted)}`,
    `held:   ${held.join(" * ") || `nothing for ${whole.phrase}`}`,
  ];
}

/** One demand asks for the same permission in two places. */
export function usedTwice(env: Env, { demand, trail }: Shortfall, { need }: Consumption): Diagnostic {
  const { end, span } = trail;
  const first = need && trailOf(env, demand, need);
  const isApart = first && first.span.start !== span.start;
  const isRenamed = first && first.end.phrase !== end.phrase;
  const who = demand.by === "result" ? "the result" : requester(demand);
  return diagnostic("used-twice", span, `${who} needs the permission for ${end.phrase} twice`, {
    label: isApart ? "and again here" : undefined,
    related: isApart ? [{ span: first.span, message: "it is needed here" }] : [],
    notes: [
      ...(isRenamed ? [`${first.end.phrase} and ${end.phrase} are the same value.`] : []),
      `There is only one \`${new Printer(env).permission(end.path, end.wanted)}\`, because it is not duplicable.`,
    ],
    hint: sharingCure(env, end.wanted) ?? "Use two different values, or a copy.",
  });
}

/** The parameter that a trail starts from, if the function only borrows it. */
export function borrowedParameter(demand: Demand, { stops, isPermission }: Trail): Stop | undefined {
  if (demand.by !== "result" || !isPermission) return undefined;
  const { header } = demand.lambda;
  return stops.find(({ value }) => writtenName(value) && value.span && contains(header, value.span));
}

export function markBorrowed({ value: { span } }: Stop): Related[] {
  return span ? [{ span, message: "without `consumes`, a parameter is only borrowed" }] : [];
}

export function notGivenBack(env: Env, { demand, trail }: Shortfall, loss: Loss): Diagnostic {
  const { whole, end, span } = trail;
  const printer = new Printer(env);
  const parameter = borrowedParameter(demand, trail);
  const who = demand.by === "result" ? functionName(demand.lambda) : "each turn of this loop";
  const message = `${who} must give ${whole.phrase} back, but ${whole === end ? "its permission" : end.phrase} is gone`;
  const events = traceLoss(env, loss, end.phrase);
  const atEnd = events.find((event) => event.span.start === span.start && event.span.end === span.end);
  return diagnostic("not-given-back", span, message, {
    label: atEnd?.message ?? "it is needed at this end",
    related: [...events.filter((event) => event !== atEnd), ...(parameter ? markBorrowed(parameter) : [])],
    notes: [`needed at the end: ${printer.permission(whole.path, whole.wanted)}`],
    hint: [keepingCure(printer, demand, parameter, loss), sharingCure(env, end.wanted)].join(" ").trim(),
  });
}

function keepingCure(printer: Printer, demand: Demand, parameter: Stop | undefined, loss: Loss): string {
  if (parameter)
    return `To keep it, write \`consumes ${parameter.path}: ${printer.type(parameter.wanted)}\`.`;
  if (demand.by === "result") return "To keep it, put `consumes` before it in the signature.";
  return firstCause(loss).how === "consumed"
    ? "The next turn needs it too. Consume it after the loop instead."
    : "The next turn needs it too. Restore it before the end of the body.";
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
      hint: obtainingCure(demand, end, printer),
    },
  );
}

function obtainingCure(demand: Demand, { value, wanted }: Stop, printer: Printer): string | undefined {
  if (libraryFunction(demand) === "lock::release")
    return "Acquire this very lock first, with `lock::acquire`.";
  if (coreOf(wanted).form === "singleton") {
    return "Two values are known to be equal after `let x = y`, or where `x == y` is true. After branches, only what each of them knew is known.";
  }
  const name = writtenName(value);
  if (!name || demand.by === "export") return undefined;
  return `If the caller has it, ask for it: add \`| ${printer.permission(name, wanted)}\` after the function's parameters.`;
}
