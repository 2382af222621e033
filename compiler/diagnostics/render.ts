// Diagnostics as a person reads them.
import type { Source, Span } from "../source/source.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { excerpt, type Mark, type Row } from "./excerpt.ts";
import { coloured, harmless, plain, wrap, type Paint } from "./terminal.ts";

const PROSE_WIDTH = 96;
/** More would bury the error itself. The JSON report has them all. */
const MOST_RELATED = 5;

export interface RenderOptions {
  /** Use ANSI colours. */
  readonly colour?: boolean;
}

/** A run-time failure is shown like a diagnostic, but under a heading of its own. */
export type Message = Diagnostic | (Omit<Diagnostic, "code" | "phase"> & { readonly heading: string });

export function render(message: Message, options: RenderOptions = {}): string {
  const paint = options.colour ? coloured : plain;
  const { severity, notes = [], hint } = message;
  const heading = "heading" in message ? message.heading : `${severity}[${message.code}]`;
  const files = [...marksByFile(message)].map(([source, marks]) => ({
    place: placeOf(marks[0].span),
    rows: source.text === "" ? [] : excerpt(source, marks, paint),
  }));
  const numbers = files.flatMap(({ rows }) => rows.map(({ line }) => (typeof line === "number" ? line : 0)));
  const margin = " ".repeat(String(Math.max(0, ...numbers)).length);
  const remarks = [
    ...notes.flatMap((note) => remark("", note, paint)),
    ...(hint === undefined ? [] : remark("hint: ", hint, paint)),
  ];
  const spacer = remarks.length > 0 && numbers.length > 0 ? [framed({ text: "" }, margin, paint)] : [];
  return [
    paint(severity, heading) + paint("strong", `: ${harmless(message.message)}`),
    ...files.flatMap(({ place, rows }) => [
      `${margin}${paint("frame", "-->")} ${place}`,
      ...(rows.length > 0 ? [{ text: "" }, ...rows] : []).map((row) => framed(row, margin, paint)),
    ]),
    ...spacer,
    ...remarks.map((line) => `${margin} ${line}`.trimEnd()),
  ].join("\n");
}

/** The file of the primary mark comes first, and that mark is first in it. */
function marksByFile({ span, label = "", severity, related = [] }: Message): Map<Source, Mark[]> {
  const files = new Map<Source, Mark[]>([[span.source, [{ span, label, symbol: "^", style: severity }]]]);
  for (const { span, message } of related.slice(0, MOST_RELATED)) {
    const others = files.get(span.source) ?? [];
    files.set(span.source, [...others, { span, label: message, symbol: "-", style: "frame" }]);
  }
  return files;
}

function placeOf({ source, start }: Span): string {
  const { line, column } = source.positionAt(start);
  return harmless(source.text === "" ? source.path : `${source.path}:${line}:${column}`);
}

function framed({ line, text }: Row, margin: string, paint: Paint): string {
  if (line === "gap") return paint("frame", `${margin} :`);
  return `${paint("frame", `${String(line ?? "").padStart(margin.length)} |`)} ${text}`.trimEnd();
}

function remark(heading: string, text: string, paint: Paint): string[] {
  const lines = text.split("\n").flatMap((line) => wrap(harmless(line), PROSE_WIDTH - heading.length));
  const opening = `${paint("frame", "=")} ${paint("strong", heading)}`;
  return lines.map((line, index) => (index === 0 ? opening : " ".repeat(heading.length + 2)) + line);
}
