import type { Span } from "../source/source.ts";
import type { Draft } from "./draft.ts";
import { type Entry, outlineOf } from "./outline.ts";
import { subjectAt } from "./subject.ts";

/** From a definition itself, this leads from the `.mzi` to the `.mz` and back. */
export function definitionAt(draft: Draft, cursor: number): Span | undefined {
  const subject = subjectAt(draft, cursor);
  if (!subject?.entry) return subject?.definition;
  const { span, entry } = subject;
  const { source, start } = entry.nameSpan;
  const isItself = source === span.source && start === span.start;
  return ((isItself ? counterpartOf(draft, entry) : undefined) ?? entry).nameSpan;
}

/** The same top-level name in the module's other file. */
export function counterpartOf({ surroundings }: Draft, { name, sort }: Entry): Entry | undefined {
  const source = sort === "field" ? undefined : surroundings.counterpart();
  const entries = source ? outlineOf(source) : [];
  return entries.flatMap((entry) => [entry, ...entry.children]).findLast((entry) => entry.name === name);
}
