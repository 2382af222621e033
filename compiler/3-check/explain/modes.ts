// Explaining a type that is not duplicable, or not exclusive.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Mode, ModeConstraint, Type, Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Demand } from "../state/history.ts";
import { head, Rigid } from "../state/variables.ts";
import { canHaveMode, isDuplicable } from "../types/facts.ts";
import { somePart } from "../types/traverse.ts";
import { enumerate, firstLine, requester } from "./names.ts";
import { isLibraryType, showType } from "./show.ts";

const MEANING: Record<Mode, string> = {
  duplicable: "A type is duplicable when nothing in it is mutable, so that its values can be shared.",
  exclusive: "A type is exclusive when its values are mutable blocks, each with a single owner.",
};

export function lacksMode(env: Env, demand: Demand, { mode, type }: ModeConstraint): Diagnostic {
  const shown = showType(env, type);
  const message = `${requester(demand)} needs \`${shown}\` to be ${mode}, and it is not`;
  return diagnostic(`not-${mode}`, firstLine(demand.span), message, {
    notes: [MEANING[mode]],
    hint: mode === "duplicable" ? sharingCure(env, type) : exclusiveCure(env, type),
  });
}

/** The constraint that would make a type duplicable, when only its type variables are in the way. */
export function sharingCure(env: Env, type: Type): string | undefined {
  const variables: Variable[] = [];
  somePart(type, (part) => {
    if (part.form === "variable") variables.push(part);
    return false;
  });
  const culprits = variables.filter(
    (one) => one instanceof Rigid && one.kind !== "value" && !isDuplicable(env, one),
  );
  const canBeConstrained = culprits.length > 0 && culprits.every(({ kind }) => kind === "type");
  if (!canBeConstrained || !canHaveMode(env, type, "duplicable", variables)) return undefined;
  const names = culprits.map(({ name }) => name);
  const constraint = names.map((name) => `duplicable ${name} =>`).join(" ");
  return `If ${enumerate(names)} need never be mutable, put \`${constraint}\` before the function's parameters.`;
}

export function exclusiveCure(env: Env, type: Type): string | undefined {
  if (isLibraryType(type, "punched")) return "It is in focus already. Call `nest::defocus` first.";
  if (!(head(type) instanceof Rigid)) return undefined;
  return `Put \`exclusive ${showType(env, type)} =>\` before the function's parameters.`;
}
