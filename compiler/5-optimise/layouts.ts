// Chooses the results that results.ts passes in pieces: those of a region or a function that always
// yields a value made for the purpose, when someone only takes that value apart.
import type * as Ir from "../4-lower/ir.ts";
import type { Program } from "./program.ts";
import { append, boundBy, calleeOf, walkProgram } from "./walk.ts";

/** A tuple's length, or the one or two immutable constructors that a value can have. */
export type Layout = number | readonly Ir.Constructor[];

const MAX_WIDTH = 8;

/** The fields of all the constructors, each once. */
export function fieldsOf(ctors: readonly Ir.Constructor[]): string[] {
  return [...new Set(ctors.flatMap(({ fields }) => fields))];
}

/** The pieces are the items, or the fields and then, of two constructors, whether it is the second. */
export function widthOf(layout: Layout): number {
  return typeof layout === "number" ? layout : Math.max(1, fieldsOf(layout).length + layout.length - 1);
}

function join(a: Layout | "whole" | undefined, b: Layout | "whole"): Layout | "whole" {
  if (a === undefined || a === b) return b;
  if (typeof a !== "object" || typeof b !== "object") return "whole";
  const added = b.filter((ctor) => !a.some(({ key }) => key === ctor.key));
  if (added.length === 0) return a;
  if (a.length + added.length > 2 || a[0].name === added[0].name) return "whole";
  // The second is the one with more in it, so that the flag reads as "there is something".
  return [...a, ...added].sort((x, y) => x.fields.length - y.fields.length);
}

export function chooseLayouts(program: Program): Map<Ir.Label, Layout> {
  const { arrivals, wanted } = survey(program);
  const [sources, targets] = [new Map<Ir.Label, Ir.Label[]>(), new Map<Ir.Label, Ir.Label[]>()];
  const pending: [Ir.Label, Layout | "whole"][] = [];
  for (const { label, made, origin } of arrivals) {
    if (origin === undefined) {
      pending.push([label, made ?? "whole"]);
    } else {
      append(sources, label, origin);
      append(targets, origin, label);
    }
  }
  const layouts = new Map<Ir.Label, Layout | "whole">();
  for (const [label, arriving] of pending) {
    const layout = join(layouts.get(label), arriving);
    if (layout === layouts.get(label)) continue;
    layouts.set(label, layout);
    for (const target of targets.get(label) ?? []) pending.push([target, layout]);
  }

  const chosen = new Map<Ir.Label, Layout>();

  for (const label of wanted) {
    const layout = layouts.get(label) ?? "whole";
    if (layout === "whole" || chosen.has(label) || widthOf(layout) > MAX_WIDTH) continue;

    chosen.set(label, layout);
    for (const source of sources.get(label) ?? []) wanted.push(source);
  }
  return chosen;
}

/** A value that a jump brings to a label: one that it has just made, or got from another label, or neither. */
interface Arrival {
  readonly label: Ir.Label;
  readonly made?: Layout;
  readonly origin?: Ir.Label;
}

const LOOKS = new Set<Ir.Operation["kind"]>(["item", "is", "read"]);

/** `wanted` has the labels whose values are somewhere only looked into. */
function survey(program: Program): { arrivals: Arrival[]; wanted: Ir.Label[] } {
  /** Looks are not counted. */
  const uses = new Int32Array(program.variables.length);
  /** For the result of a region or of a known call, the label that it came through. */
  const origins = new Map<Ir.Atom, Ir.Label>();
  const returns = new Map<Ir.Variable | undefined, Ir.Label>();
  const jumps: [Ir.Jump, Ir.Block][] = [];
  const inspected = new Set<Ir.Variable>();

  walkProgram(program, {
    use: (variable) => uses[variable]++,
    step(step) {
      if (step.form === "functions") {
        for (const { variable, label, intrinsic } of step.lambdas)
          if (!intrinsic) returns.set(variable, label);
      } else if (step.form === "region") {
        if (step.results.length === 1) origins.set(step.results[0], step.label);
      } else {
        const origin = returns.get(calleeOf(step));
        const target = step.args[0];
        if (origin !== undefined && step.result !== undefined) origins.set(step.result, origin);
        if (typeof target !== "number" || !LOOKS.has(step.operation.kind)) return;
        inspected.add(target);
        uses[target]--;
      }
    },
    exit(exit, block) {
      if (exit.form === "jump" && exit.args.length === 1) jumps.push([exit, block]);
    },
  });

  /** A value that is older than the block, or has a second use, might be compared with its copy. */
  function arrival([{ label, args }, { steps }]: [Ir.Jump, Ir.Block]): Arrival {
    const [value] = args;
    if (typeof value !== "number" || uses[value] > 1) return { label };
    const step = steps.findLast((step) => boundBy(step).includes(value));
    if (step?.form !== "let" || step.operation.kind === "call")
      return { label, origin: step && origins.get(value) };
    const { operation } = step;
    if (operation.kind === "tuple") return { label, made: step.args.length };
    return {
      label,
      made: operation.kind === "construct" && !operation.ctor.mutable ? [operation.ctor] : undefined,
    };
  }

  const dismantled = [...inspected].filter((value) => uses[value] === 0);
  return { arrivals: jumps.map(arrival), wanted: dismantled.flatMap((value) => origins.get(value) ?? []) };
}
