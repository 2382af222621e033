// Finds the calls that can become jumps: those in tail position, and those whose result is only put
// in fresh blocks, as in `Cons { head = f x; tail = map (f, xs) }`.
import type * as Ir from "../4-lower/ir.ts";
import { calleeOf, effectOf, walk } from "./walk.ts";

export interface TailSite {
  /** It ends by returning. */
  readonly block: Ir.Block;
  readonly call: Ir.Let;
  readonly callee: Ir.Variable;
  readonly returned: Ir.Atom;
  /** For a call under constructors. */
  readonly hole?: Hole;
}

/** The block that holds a call's result, and in which field. */
export interface Hole {
  readonly cell: Ir.Variable;
  readonly field: string;
}

/** `retagged` has the fields that a tag update can bring into being. */
export function tailSites(lambda: Ir.Lambda, retagged: ReadonlySet<string>): TailSite[] {
  const sites: TailSite[] = [];
  walk(lambda.body, {
    exit(exit, block) {
      const site =
        exit.form === "jump" && exit.label === lambda.label && siteIn(block, exit.args[0], retagged);
      if (site) sites.push(site);
    },
  });
  return sites;
}

function siteIn(block: Ir.Block, returned: Ir.Atom, retagged: ReadonlySet<string>): TailSite | undefined {
  const index = block.steps.findLastIndex((step) => !canRunEarly(step, retagged));
  const call = block.steps[index];
  if (index < 0 || call.form !== "let" || call.result === undefined) return undefined;
  const callee = calleeOf(call);
  if (callee === undefined) return undefined;

  // The result may pass from constructor to constructor, and nothing else may look at it on the way.
  const unfinished = new Set<Ir.Atom>([call.result]);
  let outermost = call.result;
  let hole: Hole | undefined;
  for (const step of block.steps.slice(index + 1)) {
    if (step.form !== "let") return undefined;
    const { operation, args, result } = step;
    const mentions = args.filter((arg) => unfinished.has(arg));
    if (mentions.length === 0) continue;
    if (mentions.length > 1 || mentions[0] !== outermost) return undefined;
    if (operation.kind !== "construct" || result === undefined) return undefined;
    hole ??= { cell: result, field: operation.ctor.fields[args.indexOf(outermost)] };
    unfinished.add((outermost = result));
  }
  return returned === outermost ? { block, call, callee, returned, hole } : undefined;
}

/** Whether a step gives the same result before a call as after it. The call might be what froze a block. */
function canRunEarly(step: Ir.Step, retagged: ReadonlySet<string>): boolean {
  if (step.form !== "let" || effectOf(step.operation) !== "pure") return false;
  return step.operation.kind !== "read" || !retagged.has(step.operation.field);
}
