// What to say of the name under the pointer. For a variable, that is the permission held at that very point.
import type { Variable } from "../2-resolve/types.ts";
import type { Moment, Standing } from "../3-check/probe.ts";
import { type Span, textOf } from "../source/source.ts";
import { counterpartOf } from "./definition.ts";
import type { Draft } from "./draft.ts";
import { type Entry, introductionOf } from "./outline.ts";
import type { Point } from "./point.ts";
import { type Subject, subjectAt } from "./subject.ts";
import { before } from "./trail.ts";

/** Mezzo code, or prose in which code is quoted `like this`. */
export type Paragraph = { readonly code: string } | { readonly prose: string };

export interface Hover {
  readonly span: Span;
  readonly paragraphs: readonly Paragraph[];
}

export function hoverAt(draft: Draft, cursor: number): Hover | undefined {
  const subject = subjectAt(draft, cursor);
  if (!subject) return undefined;
  const { span, entry, module } = subject;
  const doc = module ? introductionOf(module) : entry && docOf(draft, entry);
  const paragraphs = [...describe(subject), ...(doc ? [{ prose: doc }] : [])];
  return paragraphs.length > 0 ? { span, paragraphs } : undefined;
}

function describe({ span, point, entry, variable, isGhost }: Subject): Paragraph[] {
  if (variable && (variable.kind !== "value" || isGhost))
    return [{ code: `${variable.name}: ${variable.kind}` }];
  const isSure = point !== undefined && span.end <= point.horizon;
  const held = isSure
    ? variable
      ? describeVariable(point, variable, span)
      : describeField(point)
    : undefined;
  if (held) return held;
  if (entry) return [{ code: entry.summary }];
  if (!variable) return [];
  return [{ prose: `An error keeps the checker from knowing the permission for \`${variable.name}\` here.` }];
}

function describeVariable(point: Point, variable: Variable, span: Span): Paragraph[] | undefined {
  const { expression, steps, variables } = point.trail;
  const isImported = variable.span?.source !== span.source;
  if (!isImported && !variables.includes(variable)) return undefined;
  const standingAt = (moment: Moment | undefined) =>
    moment && point.ask(moment, (known) => known.permissionsOf([variable]).variables.at(0));

  const step = steps.at(-1);
  const isBinder = !isImported && variable.span?.start === span.start;
  const now = standingAt(expression && !isBinder ? before(expression) : step?.to);
  if (!now) return undefined;
  const later = expression && step && step.span.end < point.horizon ? standingAt(step.to) : undefined;
  const changes = later && later.permissions.join() !== now.permissions.join();
  return [...present(now, "here"), ...(changes ? present(later, "after this step") : [])];
}

function present(
  { variable, permissions, absence }: Standing,
  when: "here" | "after this step",
): Paragraph[] {
  const why = absence ? ` (line ${absence.span.source.lineAt(absence.span.start)}: ${absence.message})` : "";
  if (permissions.length === 0)
    return [{ prose: `No permission is held for \`${variable.name}\` ${when}${why}.` }];
  const code = { code: permissions.join("\n") };
  return when === "here" && !why ? [code] : [{ prose: `Held ${when}${why}:` }, code];
}

function describeField(point: Point): Paragraph[] | undefined {
  const node = point.access;
  if (node?.form !== "read") return undefined;
  const path = textOf(node.span);
  const name = /^[^\s(]+$/.test(path) ? path : node.field;
  const permissions = point.ask({ when: "after", node }, (known) => known.permissionsOfValue(name));
  return permissions?.length ? [{ code: permissions.join("\n") }] : undefined;
}

/** A definition is often documented in the module's interface only. */
function docOf(draft: Draft, entry: Entry): string | undefined {
  return entry.doc ?? (entry.span.source === draft.source ? counterpartOf(draft, entry)?.doc : undefined);
}
