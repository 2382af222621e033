// What the literals mean, and which of them are malformed.
import { type Diagnostic, diagnostic } from "../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../source/source.ts";
import { invalidEncoding, UNDECODED } from "./errors/stray.ts";

const ESCAPE = /\\(?:u\{([0-9a-fA-F]{1,6})\}|(.))/gsu;

const SIMPLE_ESCAPES = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["0", "\0"],
  ["\\", "\\"],
  ['"', '"'],
  ["'", "'"],
]);

function escapeValue(digits: string | undefined, letter: string): string | undefined {
  if (digits === undefined) return SIMPLE_ESCAPES.get(letter);
  const point = parseInt(digits, 16);
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  return point > 0x10ffff || isSurrogate ? undefined : String.fromCodePoint(point);
}

/** The text that a well-formed literal, quotes included, stands for. */
export function textValue(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(ESCAPE, (escape, digits?: string, letter = "") => escapeValue(digits, letter) ?? escape);
}

export function checkText(span: Span): Diagnostic | undefined {
  const undecoded = span.start + textOf(span).search(UNDECODED);
  if (undecoded >= span.start) return invalidEncoding({ ...span, start: undecoded, end: undecoded + 1 });
  for (const { 0: escape, 1: digits, 2: letter, index } of textOf(span).matchAll(ESCAPE)) {
    if (escapeValue(digits, letter) !== undefined) continue;
    const start = span.start + index;
    return diagnostic(
      "invalid-escape",
      { ...span, start, end: start + escape.length },
      `\`${escape}\` is not a valid escape`,
      {
        hint: 'The escapes are `\\n`, `\\r`, `\\t`, `\\0`, `\\"`, `\\\\` for a backslash, and `\\u{e9}` for any Unicode character.',
      },
    );
  }
  return undefined;
}

export function checkInteger(span: Span): Diagnostic | undefined {
  if (Number.isSafeInteger(Number(textOf(span)))) return undefined;
  return diagnostic("number-too-large", span, "this integer is too large", {
    notes: [`The largest \`int\` is ${Number.MAX_SAFE_INTEGER}, which is 2^53 - 1.`],
    hint: "If an approximate value will do, add `.0` to make it a `float`.",
  });
}

export function checkFloat(span: Span): Diagnostic | undefined {
  if (Number.isFinite(Number(textOf(span)))) return undefined;
  return diagnostic("number-too-large", span, "this float is too large", {
    notes: ["The largest `float` is about 1.8e308."],
  });
}
