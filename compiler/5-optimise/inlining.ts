// Which calls are replaced by the body of their function. Sizes count steps and exits.
import type { Atom, Block, Lambda } from "../4-lower/ir.ts";
import { blocksOf } from "./walk.ts";

const SMALL = 16;
/** The engine sees every callback of a library function at one call site, and then inlines none. */
const WITH_CALLBACK = 100;
const USED_ONCE = 200;

/** The most that one call may bring in, with the calls that this uncovers. It bounds the time taken. */
export const FUEL = 2000;

export interface Candidate {
  readonly lambda: Lambda;
  /** Its module, compared by identity. */
  readonly home: { readonly library: boolean };
  readonly topLevel: boolean;
  /** It was mentioned once, and has not been inlined yet. */
  once: boolean;
  summary?: Summary;
}

interface Summary {
  /** Counted only as far as matters. */
  size: number;
  /** It calls a function or fails, so its frame would be missed in a stack trace. */
  framed: boolean;
  /** It assigns an outer variable, which only the module that declares one can do. */
  assigns: boolean;
}

/** The cost of inlining a call, or nothing when the call should stay. */
export function inliningCost(
  candidate: Candidate,
  caller: Candidate["home"],
  hasCallback: () => boolean,
): number | undefined {
  const { lambda, home, topLevel, once } = candidate;
  if (lambda.intrinsic) return 0;
  // The output keeps a module's own functions as its author wrote them. The engine inlines those well.
  if (topLevel && home === caller && !home.library) return undefined;
  const { size, framed, assigns } = (candidate.summary ??= summarise(lambda.body));
  if (assigns && home !== caller) return undefined;
  if (!topLevel) return size <= (once ? USED_ONCE : SMALL) ? size : undefined;
  if (!home.library) return size <= SMALL && !framed ? size : undefined;
  return size <= SMALL || (size <= WITH_CALLBACK && hasCallback()) ? size : undefined;
}

function summarise(body: Block): Summary {
  const summary = { size: 0, framed: false, assigns: false };
  const blocks = [body];
  const own = new Set<Atom | undefined>();
  for (let block; (block = blocks.pop());) {
    summary.size += block.steps.length + 1;
    if (summary.size > USED_ONCE) break;
    for (const step of block.steps) {
      if (step.form === "region") blocks.push(step.body);
      else if (step.form === "functions") for (const lambda of step.lambdas) blocks.push(lambda.body);
      else if (step.operation.kind === "call") summary.framed = true;
      else if (step.operation.kind === "variable") own.add(step.result);
      else if (step.operation.kind === "set") summary.assigns ||= !own.has(step.args[0]);
    }
    if (block.exit.form === "fail") summary.framed = true;
    for (const child of blocksOf(block.exit)) blocks.push(child);
  }
  return summary;
}
