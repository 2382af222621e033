// Bounds on one file, so that no input can exhaust the compiler's memory or stack.
import { type Diagnostic, diagnostic, reject } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../source/source.ts";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_TOKENS = 4_000_000;
/** Levels of one expression, type or pattern. Each operator of a chain adds one; a run of `let`s does not. */
export const MAX_NESTING = 10_000;
/** More than this usually mean that the file is not Mezzo at all. */
export const MAX_SYNTAX_ERRORS = 20;

export function rejectNesting(span: Span): never {
  const limit = MAX_NESTING.toLocaleString("en");
  return reject(
    "nesting-too-deep",
    { ...span, end: span.start },
    `this is nested more than ${limit} levels deep`,
    {
      hint: "Name some inner parts with `let`, `val` or `alias`. A run of those may have any length.",
    },
  );
}

export function tooManyBytes(source: Source): Diagnostic {
  return tooLarge(source, `is larger than ${MAX_FILE_BYTES / 1024 / 1024} MiB`);
}

export function tooManyTokens(source: Source): Diagnostic {
  return tooLarge(source, `has more than ${MAX_TOKENS.toLocaleString("en")} words and symbols`);
}

function tooLarge(source: Source, excess: string): Diagnostic {
  return diagnostic("file-too-large", { source, start: 0, end: 0 }, `this file ${excess}`, {
    hint: "Split it into several modules.",
  });
}
