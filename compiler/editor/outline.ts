// The top-level definitions of a file, from its syntax alone.
import { tokenize } from "../1-parse/lexer.ts";
import type * as Syntax from "../1-parse/syntax.ts";
import { boundNames, recordOf } from "../2-resolve/outline.ts";
import { type Source, type Span, textOf } from "../source/source.ts";
import { parseMending } from "./mend.ts";

export type Sort = "function" | "value" | "type" | "constructor" | "field";

export interface Entry {
  readonly name: string;
  readonly sort: Sort;
  /** The whole definition, and the name within it. */
  readonly span: Span;
  readonly nameSpan: Span;
  /** The definition as written, without the body of a function or a value. */
  readonly summary: string;
  readonly doc?: string;
  /** The constructors of a type, or the fields of a constructor. */
  readonly children: readonly Entry[];
}

export function outlineOf(source: Source): Entry[] {
  const entries = parseMending(tokenize(source)).items.flatMap(entriesOf);
  return named(entries);
}

/** The comment that opens a file. */
export function introductionOf({ text }: Source): string | undefined {
  return /^\s*\(\*+\s*(.*?)\*\)/s
    .exec(text)?.[1]
    .replace(/^[ \t]+/gm, "")
    .trim();
}

/** Finds the entries of definitions in any file, reading each file once. */
export class Outlines {
  /** By where their names start. */
  readonly #entries = new Map<Source, Map<number, Entry>>();

  /** The entry whose name is at `span`. */
  at(span: Span | undefined): Entry | undefined {
    return span && this.#entriesOf(span.source).get(span.start);
  }

  /** The top-level definition in which `span` starts. */
  around({ source, start }: Span): Entry | undefined {
    return [...this.#entriesOf(source).values()].find(({ span }) => span.start <= start && start < span.end);
  }

  #entriesOf(source: Source): Map<number, Entry> {
    let entries = this.#entries.get(source);
    if (!entries) {
      const all = outlineOf(source).flatMap(withDescendants);
      entries = new Map(all.map((entry) => [entry.nameSpan.start, entry]));
      this.#entries.set(source, entries);
    }
    return entries;
  }
}

function withDescendants(entry: Entry): Entry[] {
  return [entry, ...entry.children.flatMap(withDescendants)];
}

function entriesOf(item: Syntax.Item): Entry[] {
  switch (item.form) {
    case "open":
      return [];
    case "declaration":
      return [
        entry(item.name, isFunctionType(item.type) ? "function" : "value", item.span, { doc: item.doc }),
      ];
    case "bindings":
      return item.bindings.flatMap(valueEntries);
    case "data":
      return item.members.map(dataEntry);
    case "alias":
    case "abstract":
      return [entry(item.name, "type", item.span, { doc: item.doc })];
  }
}

function valueEntries({ span, pattern, value, doc }: Syntax.Binding): Entry[] {
  return boundNames(pattern).map((name) =>
    value.form === "lambda"
      ? entry(name, "function", span, {
          doc,
          summary: `val ${textOf({ ...value.header, start: span.start })}`,
        })
      : entry(name, "value", span, { doc, summary: `val ${name.name}` }),
  );
}

function dataEntry({ name, span, doc, branches }: Syntax.Data): Entry {
  const constructors = branches.flatMap((branch) => {
    const record = recordOf(branch.type);
    if (!record) return [];
    const children = named(record.slots.flatMap(fieldEntries));
    return entry(record.ctor, "constructor", branch.span, { doc, children });
  });
  return entry(name, "type", span, { doc, summary: `data ${textOf(span)}`, children: named(constructors) });
}

function fieldEntries({ names, type }: Syntax.Slot): Entry[] {
  return names.map((name) => {
    const span = { ...name.span, end: Math.max(name.span.end, type.span.end) };
    return entry(name, "field", span, { summary: `${name.name}: ${textOf(type.span)}` });
  });
}

function entry({ name, span: nameSpan }: Syntax.Name, sort: Sort, span: Span, rest: Partial<Entry>): Entry {
  return { name, sort, span, nameSpan, summary: textOf(span), children: [], ...rest };
}

/** A definition that is being typed may have no name yet. */
function named(entries: readonly Entry[]): Entry[] {
  return entries.filter(({ name }) => name !== "");
}

function isFunctionType(type: Syntax.Type): boolean {
  return type.form === "forall" || type.form === "implication"
    ? isFunctionType(type.body)
    : type.form === "arrow";
}
