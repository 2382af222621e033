// The permissions at a cursor, and what the last step changed.
import type { Variable } from "../2-resolve/types.ts";
import type { Listing } from "../3-check/probe.ts";
import type { Span } from "../source/source.ts";
import { reachedIn } from "./checking.ts";
import type { Draft } from "./draft.ts";
import { Point } from "./point.ts";
import { tokenBefore } from "./tokens.ts";
import { contains, isWritten, type Step, type Trail } from "./trail.ts";

/** The permissions of one variable, or, without a name, those that belong to no value. */
export interface Holding {
  readonly name?: string;
  readonly before: readonly string[];
  readonly now: readonly string[];
  /** When it has none now: where they went. */
  readonly absence?: string;
}

export interface Permissions {
  /** The step that the cursor is in or follows, or else the last one before an error. */
  readonly step: { readonly sort: Step["sort"]; readonly start: number; readonly end: number };
  readonly holdings: readonly Holding[];
  /** Of the step's value, when that is the result of a body. */
  readonly result: readonly string[];
  /** An error keeps the checker from getting as far as the cursor. */
  readonly stopped: boolean;
  /** The permissions contradict one another, so the code cannot run. */
  readonly unreachable: boolean;
}

/** The newest are kept. */
const MOST_VARIABLES = 100;

export function permissionsAt(draft: Draft, cursor: number): Permissions | undefined {
  const offset = settled(draft, cursor);
  const point = Point.in(draft, offset);
  if (!point) return undefined;
  const { trail, horizon } = point;
  const reached = reachedIn(point.implementation);
  const step = trail.steps.findLast(
    ({ span, to }) => (span.end < horizon || span.start >= offset) && reached(to),
  );
  if (!step) return undefined;

  const variables = worthShowing(trail, step);
  const older = new Set(trail.variables.slice(0, step.boundBefore));
  const before = point.ask(step.from, (known) =>
    known.permissionsOf(variables.filter((one) => older.has(one))),
  );
  return point.ask(step.to, (known) => ({
    step: { sort: step.sort, start: step.span.start, end: step.span.end },
    holdings: compare(before, known.permissionsOf(variables)),
    result: step.sort === "result" ? known.permissionsOfValue("result") : [],
    stopped: step !== trail.steps.at(-1) || isInBrokenItem(draft, step.span, offset),
    unreachable: known.isUnreachable,
  }));
}

/** A cursor among blanks counts as just after the last token, unless it is at the left margin. */
function settled({ source, tokens }: Draft, cursor: number): number {
  const token = tokenBefore(tokens, cursor);
  return token < 0 || source.positionAt(cursor).column === 1 ? cursor : Math.min(cursor, tokens.ends[token]);
}

/** An item that could not be resolved has no steps, so the last step is in an earlier one. */
function isInBrokenItem({ file }: Draft, step: Span, offset: number): boolean {
  return file.items.some(
    (item) =>
      item.form === "bindings" &&
      step.end <= item.span.start &&
      item.bindings.some(({ span }) => contains(span, offset)),
  );
}

/** Leaves out hidden and invented variables, and top-level functions, whose permissions never change. */
function worthShowing({ variables, functions }: Trail, step: Step): Variable[] {
  const byName = new Map<string, Variable>();
  variables.slice(0, step.boundAfter).forEach((variable, index) => {
    if (!isWritten(variable)) return;
    byName.delete(variable.name);
    if (index >= step.boundBefore || !functions.has(variable)) byName.set(variable.name, variable);
  });
  return [...byName.values()].slice(-MOST_VARIABLES);
}

function compare(before: Listing | undefined, now: Listing): Holding[] {
  const earlier = new Map(before?.variables.map(({ variable, permissions }) => [variable, permissions]));
  const holdings: Holding[] = now.variables.map(({ variable, permissions, absence }) => ({
    name: variable.name,
    before: earlier.get(variable) ?? [],
    now: permissions,
    absence: absence?.message,
  }));
  const floating = { before: before?.floating ?? [], now: now.floating };
  return floating.before.length + floating.now.length > 0 ? [...holdings, floating] : holdings;
}
