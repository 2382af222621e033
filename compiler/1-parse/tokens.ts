// The tokens of a file, as the lexer hands them to the grammar.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../source/source.ts";
import { TERMINALS } from "./parser.generated.js";
import { MAX_TOKENS } from "./limits.ts";
import { textValue } from "./literals.ts";

/** A keyword, a symbol, or a class of tokens such as `<lower>`, as the grammar spells it. */
export type Terminal = string;

export const CODES: ReadonlyMap<Terminal, number> = new Map(
  TERMINALS.map((terminal, code) => [terminal, code]),
);

/** Stands for text that the lexer has reported. The grammar accepts it nowhere. */
export const INVALID = TERMINALS.length;

/** The tokens of a file, by index. They are kept in columns, since a file may have millions. */
export class Tokens {
  readonly codes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The comment just above each token that has one. */
  readonly comments = new Map<number, string>();
  /** What is wrong with each invalid token. */
  readonly errors = new Map<number, Diagnostic>();
  length = 0;

  constructor(
    readonly source: Source,
    capacity = Math.min(source.text.length, MAX_TOKENS) + 1,
  ) {
    this.codes = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
  }

  add(code: number, start: number, end: number): void {
    this.codes[this.length] = code;
    this.starts[this.length] = start;
    this.ends[this.length++] = end;
  }

  /** The parser's input: one ASCII character for each token, from `first` on. */
  encode(first: number): string {
    return new TextDecoder().decode(this.codes.subarray(first, this.length));
  }

  terminal(index: number): Terminal {
    return index < this.length ? (TERMINALS[this.codes[index]] ?? "<invalid>") : "<end>";
  }

  is(index: number, ...terminals: Terminal[]): boolean {
    return terminals.includes(this.terminal(index));
  }

  /** From the token `first` up to, but excluding, the token `after`. */
  span(first: number, after = first + 1): Span {
    const start = this.starts[first];
    return { source: this.source, start, end: after > first ? this.ends[after - 1] : start };
  }

  text(index: number): string {
    return this.source.text.slice(this.starts[index], this.ends[index]);
  }

  startsLine(index: number): boolean {
    return index === 0 || this.source.lineAt(this.starts[index]) > this.source.lineAt(this.starts[index - 1]);
  }

  /** The number of blanks that start the token's line, up to a generous bound. */
  indentation(index: number): number {
    const { text, lineStarts } = this.source;
    const start = lineStarts[this.source.lineAt(this.starts[index]) - 1];
    return text.slice(start, start + 200).search(/[^ \t]|$/);
  }

  number(index: number): number {
    return Number(this.text(index));
  }

  string(index: number): string {
    return textValue(this.text(index));
  }

  /** The comment just above a token, without its delimiters and its indentation. */
  doc(index: number): string | undefined {
    const comment = this.comments.get(index);
    if (comment === undefined) return undefined;
    const [first, ...rest] = comment
      .slice(2, -2)
      .replace(/\p{Surrogate}/gu, "\ufffd")
      .replace(/^\*+/, "")
      .trim()
      .split(/\r\n?|\n/);
    const indents = rest.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
    const margin = indents.reduce((a, b) => Math.min(a, b), Infinity);
    return [first, ...rest.map((line) => line.slice(margin).trimEnd())].join("\n");
  }
}
