// Why one function type does not fit another, or one type argument another.
import { type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { isVisible } from "../permissions/holdings.ts";
import type { Demand, Need, Weakening } from "../state/history.ts";
import type { Barrier } from "../state/store.ts";
import { Flexible, head, Rigid } from "../state/variables.ts";
import { somePart } from "../types/traverse.ts";
import { varianceOf } from "../types/variance.ts";
import { coreOf, typeOf } from "./describe.ts";
import { pathOf } from "./names.ts";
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
  /** The part that does not fit, and what stands in its place. */
  readonly wanted: Type;
  readonly found?: Type;
  /** Set when that part belongs to a permission, not to an argument or a result. */
  readonly permission?: Type;
  /** Why the part has no better type, if inference is the cause. */
  readonly weakening?: Weakening;
}

export interface Advice {
  readonly notes: readonly string[];
  readonly hint?: string;
}

export function misfitOf(env: Env, failed: Need): Misfit | undefined {
  const [outer, nested] = comparisonsUnderWay(env);
  if (!outer?.need) return undefined;
  // One level of detail is enough, so a nested comparison is told by the goal that called for it.
  const inner = nested?.need ?? failed;
  if (nested) env.store.write(env.store.barrier, nested.outer);
  const needs = ancestry(inner);
  const below = needs.slice(needs.indexOf(outer.need) + 1);
  const conjunct = below.findLastIndex(({ subject, aspect }) => !subject && !aspect);
  const { subject } = inner;
  const wanted = coreOf((below.slice(conjunct + 1).find((one) => one.subject === subject) ?? inner).wanted);
  const loss = subject && env.store.holdings(subject).loss;
  return {
    need: outer.need,
    outside: outer.outer,
    aspect: below.at(0)?.aspect,
    wanted,
    found: subject && typeOf(env, subject, { constructors: wanted.form === "record" }),
    permission: permissionAtFault(env, conjunct < 0 ? undefined : below[conjunct].wanted, subject, wanted),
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

/** The conjunct as written, or else a permission that is held around the comparison, which cannot use it. */
function permissionAtFault(
  env: Env,
  conjunct: Type | undefined,
  subject: Rigid | undefined,
  type: Type,
): Type | undefined {
  if (conjunct) {
    const about = conjunct.form === "anchored" ? head(conjunct.subject) : undefined;
    // A permission about the function's own argument or result is better told as a type.
    return about instanceof Rigid && !pathOf(env, about) ? undefined : conjunct;
  }
  const isOutside = subject && env.store.holdings(subject).permissions.some((held) => !isVisible(env, held));
  return isOutside ? { form: "anchored", subject, type } : undefined;
}

export function adviceFor(env: Env, printer: Printer, demand: Demand, misfit: Misfit): Advice {
  if (misfit.permission) return aboutPermission(`\`${printer.type(misfit.permission)}\``, demand, misfit);
  const [needed, found] = [misfit.wanted, misfit.found ?? UNKNOWN].map((type) => `\`${printer.type(type)}\``);
  switch (misfit.aspect) {
    case "takes":
      return misfit.found
        ? { notes: [`It takes ${needed}, but would be called with ${found}.`, ...aboutInference(misfit)] }
        : { notes: [`It needs a permission ${needed} for its argument, which it would not get.`] };
    case "gives":
      return { notes: [`It returns ${found}, where ${needed} is needed.`, ...aboutInference(misfit)] };
    case "keeps":
      return {
        notes: [
          `It ${misfit.found ? "changes" : "consumes"} the ${needed} that it gets, which its caller wants back.`,
        ],
        hint: "Remove `consumes` from this function, or add it to the type that is needed.",
      };
    case undefined:
      return { notes: aboutArgument(env, misfit, found, needed) };
  }
}

function aboutPermission(permission: string, demand: Demand, { aspect, need }: Misfit): Advice {
  switch (aspect) {
    case "takes":
      return {
        notes: [`It needs ${permission} at each call, and would not get it.`],
        hint:
          demand.by === "call"
            ? "A function hands a permission on to its argument `f` with a type like `[p: perm] (f: (| p) -> () | p) -> ()`."
            : undefined,
      };
    case "gives":
      return { notes: [`It does not provide ${permission} with its result.`] };
    case "keeps":
      return { notes: [`It does not give ${permission} back.`] };
    case undefined:
      return hasPermissionParameter(head(need.wanted))
        ? {
            notes: [`The two differ by ${permission}.`],
            hint: "If a call makes this value, check that the permission is held before that call.",
          }
        : { notes: [`That would take ${permission} for each value inside it, and it is not duplicable.`] };
  }
}

function hasPermissionParameter(type: Type): boolean {
  return type.form === "application" && type.definition.parameters.some(({ kind }) => kind === "perm");
}

function aboutArgument(env: Env, { need, wanted }: Misfit, found: string, needed: string): string[] {
  const outer = head(need.wanted);
  if (outer.form === "record") return [`Among its adoptees, ${found} would have to be ${needed}.`];
  // The mode of an array is an argument that its aliases hide.
  if (isLibraryType(wanted, "mut") || isLibraryType(wanted, "immut")) return [];
  const notes = [`Inside it, ${found} would have to pass for ${needed}.`];
  if (outer.form !== "application" || outer.args.length !== 1) return notes;
  const { name } = outer.definition;
  const variance = varianceOf(env, outer.definition, 0);
  if (variance === "invariant") notes.push(`\`${name}\` is invariant: its argument must match both ways.`);
  if (variance === "contravariant")
    notes.push(`\`${name}\` is contravariant, which turns the comparison round.`);
  return notes;
}

/** When two types of one shape still have open variables, those could not be chosen. */
function aboutInference({ wanted, found }: Misfit): string[] {
  const isOpen = (type: Type) => somePart(type, (part) => part instanceof Flexible);
  const isStuck = found?.form === wanted.form && (isOpen(wanted) || isOpen(found));
  return isStuck ? ["No choice of the type variables makes the two agree."] : [];
}
