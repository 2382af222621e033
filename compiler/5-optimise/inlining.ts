// Which calls are replaced by the body of their function. Sizes count steps and exits.
import type { Atom, Block, Label, Lambda } from "../4-lower/ir.ts";
import { blocksOf, isTransparent } from "./walk.ts";

const SMALL = 16;
/** The engine sees every callback of a library function at one call site, and then inlines none. */
const WITH_CALLBACK = 100;
const USED_ONCE = 200;
/** In a loop, a result that is never built is much cheaper than one passed in pieces (results.ts). */
const BUILDING_IN_LOOP = 48;

/** The most that one call may bring in, with the calls that this uncovers. It bounds the time taken. */
export const FUEL = 2000;

export interface Candidate {
  readonly lambda: Lambda;
  /** Its module, compared by identity. */
  readonly home: { readonly library: boolean };
  readonly topLevel: boolean;
  /** It was mentioned once, its export aside, and has not been inlined yet. */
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
  /** Some path ends by returning a new tuple or immutable block. */
  builds: boolean;
}

export interface Caller {
  readonly home: Candidate["home"];
  /** The call is in a loop or a recursive function. */
  readonly repeats: boolean;
  readonly passesCallback: () => boolean;
}

/** The cost of inlining a call, or nothing when the call should stay. */
export function inliningCost(candidate: Candidate, caller: Caller): number | undefined {
  const { lambda, home, topLevel, once } = candidate;
  if (lambda.intrinsic) return 0;
  const isOwn = topLevel && home === caller.home && !home.library;
  const servesOneLoop = once && caller.repeats;
  // The output keeps a module's own functions as its author wrote them. The engine inlines those well.
  if (isOwn && !servesOneLoop) return undefined;
  const { size, framed, assigns, builds } = (candidate.summary ??= summarise(lambda));
  const upTo = (limit: number) => (size <= limit ? size : undefined);
  if (assigns && home !== caller.home) return undefined;
  if (!topLevel) return upTo(once ? USED_ONCE : SMALL);
  if (home.library) return upTo(size > SMALL && caller.passesCallback() ? WITH_CALLBACK : SMALL);
  if (framed) return undefined;
  if (builds && servesOneLoop) return upTo(BUILDING_IN_LOOP);
  return isOwn ? undefined : upTo(SMALL);
}

function summarise({ body, label }: Lambda): Summary {
  const summary = { size: 0, framed: false, assigns: false, builds: false };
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
    summary.builds ||= yieldsNewValue(block, label);
    for (const child of blocksOf(block.exit)) blocks.push(child);
  }
  return summary;
}

function yieldsNewValue({ steps, exit }: Block, label: Label): boolean {
  if (exit.form !== "jump" || exit.label !== label) return false;
  const last = steps.at(-1);
  if (last?.form !== "let" || last.result !== exit.args[0]) return false;
  return isTransparent(last.operation);
}
