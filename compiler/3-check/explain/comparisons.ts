// Why one function type does not fit another, or one type argument another.
import { type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { isVisible, visible } from "../permissions/holdings.ts";
import type { Demand, Need, Weakening } from "../state/history.ts";
import type { Barrier } from "../state/store.ts";
import { Flexible, head } from "../state/variables.ts";
import { somePart } from "../types/traverse.ts";
import { varianceOf } from "../types/variance.ts";
import { coreOf, typeOf } from "./describe.ts";
import { pathOf, requester } from "./names.ts";
import { isLibraryType, type Printer } from "./show.ts";
import { ancestry } from "./trail.ts";

type Comparison = Extract<Barrier, { around: "comparison" }>;

/** A failure inside a comparison of two types. */
export interface Misfit {
  /** The goal that called for the comparison, and the barrier that it stands behind. */
  readonly need: Need;
  readonly outside: Barrier;
  /** Which part of a function type is at fault. Absent for the arguments of a type. */
  readonly aspect: Need["aspect"];
  /** The part that does not fit: a value, or a permission that stands behind a bar. */
  readonly wanted: Type;
  readonly found?: Type;
  readonly isPermission: boolean;
  readonly subject?: string;
  /** Whether the permission is held around the comparison, which cannot use it. */
  readonly isOutside: boolean;
  /** Why the value at fault has no better type, if inference is the cause. */
  readonly weakening?: Weakening;
}

export function misfitOf(env: Env, failed: Need): Misfit | undefined {
  const [outer, nested] = comparisonsUnderWay(env);
  if (!outer?.need) return undefined;
  const inner = nested?.need ?? failed;
  const needs = ancestry(inner);
  const below = needs.slice(needs.indexOf(outer.need) + 1);
  const { subject } = inner;
  const loss = subject && env.store.holdings(subject).loss;
  const parts = below.filter(({ aspect }) => !aspect);
  const own = parts.slice(parts.findLastIndex((one) => !one.subject) + 1);
  return {
    need: outer.need,
    outside: outer.outer,
    aspect: below.at(0)?.aspect,
    wanted: coreOf((own.find((one) => one.subject === subject) ?? inner).wanted),
    found: subject && typeOf(env, subject, { constructors: head(inner.wanted).form === "record" }),
    isPermission: !subject || parts.some((one) => !one.subject),
    subject: subject && pathOf(env, subject),
    isOutside:
      subject !== undefined &&
      visible(env, subject).length === 0 &&
      env.store.holdings(subject).permissions.some((held) => !isVisible(env, held)),
    weakening: loss?.how === "weakened" ? loss : undefined,
  };
}

/** The outermost first. */
function comparisonsUnderWay(env: Env): (Comparison | undefined)[] {
  const comparisons: Comparison[] = [];
  let barrier = env.store.read(env.store.barrier);
  for (; barrier.around === "comparison"; barrier = barrier.outer) comparisons.push(barrier);
  return comparisons.reverse();
}

export interface Reason {
  readonly notes: readonly string[];
  readonly hint?: string;
}

export function reasonFor(env: Env, printer: Printer, demand: Demand, misfit: Misfit): Reason {
  const { aspect, isPermission, isOutside, subject, wanted } = misfit;
  if (isPermission || isOutside) return permissionReason(printer.permission(subject, wanted), demand, misfit);
  const [needed, found] = [wanted, misfit.found ?? UNKNOWN].map((type) => `\`${printer.type(type)}\``);
  const notes = inferenceNotes(misfit);
  switch (aspect) {
    case "takes":
      if (!misfit.found)
        return { notes: [`It needs a permission for its argument, ${needed}, that it would not get.`] };
      return { notes: [`It takes ${needed}, but would be called with ${found}.`, ...notes] };
    case "gives":
      return { notes: [`It returns ${found}, where ${needed} is needed.`, ...notes] };
    case "keeps":
      return {
        notes: [
          `It ${misfit.found ? "changes" : "consumes"} the ${needed} that it gets, which its caller wants back.`,
        ],
        hint: "Remove `consumes` from this function, or add it to the type that is needed.",
      };
    case undefined:
      return argumentReason(env, misfit, found, needed);
  }
}

function permissionReason(permission: string, demand: Demand, { aspect }: Misfit): Reason {
  switch (aspect) {
    case "takes":
      return {
        notes: [`It needs \`${permission}\` at each call, and ${requester(demand)} would not pass that on.`],
        hint: "A function hands a permission on to its argument `f` with a type like `[p: perm] (f: (| p) -> () | p) -> ()`.",
      };
    case "gives":
      return { notes: [`It does not provide \`${permission}\` with its result.`] };
    case "keeps":
      return { notes: [`It does not give \`${permission}\` back.`] };
    case undefined:
      return {
        notes: [`That would take \`${permission}\` for each value inside it, and it is not duplicable.`],
      };
  }
}

function argumentReason(env: Env, { need, wanted }: Misfit, found: string, needed: string): Reason {
  const outer = head(need.wanted);
  if (outer.form === "record") return { notes: [`Among its adoptees, ${found} would have to be ${needed}.`] };
  // The mode of an array is an argument that its aliases hide.
  if (isLibraryType(wanted, "mut") || isLibraryType(wanted, "immut")) return { notes: [] };
  const notes = [`Inside it, ${found} would have to pass for ${needed}.`];
  if (outer.form !== "application" || outer.args.length !== 1) return { notes };
  const { definition } = outer;
  const variance = varianceOf(env, definition, 0);
  if (variance === "invariant")
    notes.push(`\`${definition.name}\` is invariant: its argument must match both ways.`);
  if (variance === "contravariant")
    notes.push(`\`${definition.name}\` is contravariant, which turns the comparison round.`);
  return { notes };
}

/** A variable that is still open was refused the type that it met. */
function inferenceNotes({ wanted, found }: Misfit): string[] {
  const isOpen = (type?: Type) => type !== undefined && somePart(type, (part) => part instanceof Flexible);
  const isPolymorphic =
    found !== undefined && found.form === wanted.form && (isOpen(wanted) || isOpen(found));
  return isPolymorphic ? ["No choice of the type variables makes the two agree."] : [];
}
