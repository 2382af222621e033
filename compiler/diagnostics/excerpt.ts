// The numbered lines of source under a diagnostic's title, with marks and labels beneath them.
import type { Source, Span } from "../source/source.ts";
import { harmless, widthOf, type Paint, type Style } from "./terminal.ts";

/** A longer line is shown through a window of this many characters, starting a little before the mark. */
const WINDOW = 120;
const LEAD = 40;

export interface Mark {
  readonly span: Span;
  readonly label: string;
  readonly symbol: "^" | "-";
  readonly style: Style;
}

/** A line of the excerpt, with its number if it is a line of source. */
export interface Row {
  readonly line?: number | "gap";
  readonly text: string;
}

/** The part of one line that is shown, as offsets in the source. */
interface View {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  /** An ellipsis where the line was cut. */
  readonly before: string;
  readonly after: string;
}

/** All the marks are in `source`. One that covers several lines is shown on the first. */
export function excerpt(source: Source, marks: readonly Mark[], paint: Paint): Row[] {
  const rows: Row[] = [];
  let view: View | undefined;
  for (const mark of marks.toSorted((a, b) => a.span.start - b.span.start)) {
    const line = source.lineAt(mark.span.start);
    if (view === undefined || line > view.line || (view.after && mark.span.start >= view.end)) {
      if (view && line === view.line + 2)
        rows.push(show(source, viewOf(source, source.lineStarts[view.line])));
      else if (view && line > view.line + 2) rows.push({ line: "gap", text: "" });
      view = viewOf(source, mark.span.start);
      rows.push(show(source, view));
    }
    rows.push(underline(source, view, mark, paint));
  }
  return rows;
}

function viewOf(source: Source, offset: number): View {
  const { text, lineStarts } = source;
  const line = source.lineAt(offset);
  const lineStart = lineStarts[line - 1];
  let lineEnd = lineStarts.at(line) ?? text.length;
  while (lineEnd > lineStart && "\r\n".includes(text[lineEnd - 1])) lineEnd--;
  const start = boundary(text, Math.max(lineStart, Math.min(offset - LEAD, lineEnd - WINDOW)));
  const end = boundary(text, Math.min(lineEnd, start + WINDOW));
  return { line, start, end, before: start > lineStart ? "…" : "", after: end < lineEnd ? "…" : "" };
}

/** Moves an offset out of the middle of a surrogate pair. */
function boundary(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
}

function show({ text }: Source, { line, start, end, before, after }: View): Row {
  return { line, text: before + harmless(text.slice(start, end)) + after };
}

function underline({ text }: Source, view: View, { span, label, symbol, style }: Mark, paint: Paint): Row {
  const measure = (start: number, end: number) =>
    widthOf(harmless(text.slice(start, Math.min(end, view.end))));
  const indentation = " ".repeat(view.before.length + measure(view.start, span.start));
  const stroke = symbol.repeat(Math.max(1, measure(span.start, span.end)));
  return { text: indentation + paint(style, `${stroke} ${harmless(label)}`.trimEnd()) };
}
