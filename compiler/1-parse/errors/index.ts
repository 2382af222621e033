// Explains why a file does not parse. Only then is it parsed again, with a record of what was expected.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { MAX_SYNTAX_ERRORS } from "../limits.ts";
import { parse, type StartRule, SyntaxError, TERMINALS } from "../parser.generated.js";
import type { Tokens } from "../tokens.ts";
import { adviceFor } from "./advice.ts";
import { missingCloser, unexpectedToken } from "./expected.ts";
import { Failure, ITEM_KEYWORDS } from "./failure.ts";
import { recogniseSlip } from "./slips.ts";

/** The first error of each top-level item. */
export function syntaxErrors(tokens: Tokens, startRule: StartRule): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let first = 0;
  while (first < tokens.length && diagnostics.length < MAX_SYNTAX_ERRORS) {
    const failure = failureFrom(tokens, first, startRule);
    if (failure === undefined) break;
    diagnostics.push(explain(failure));
    first = nextItem(tokens, Math.max(failure.at, first + 1));
  }
  return diagnostics;
}

function failureFrom(tokens: Tokens, first: number, startRule: StartRule): Failure | undefined {
  try {
    parse(tokens.encode(first), { startRule, tokens, first });
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const expected = new Set(
      error.expected.flatMap(({ text }) => (text ? TERMINALS[text.charCodeAt(0)] : [])),
    );
    return new Failure(
      tokens,
      first,
      first + error.location.start.offset,
      expected,
      startRule === "Signature",
    );
  }
}

function explain(failure: Failure): Diagnostic {
  return (
    failure.tokens.errors.get(failure.at) ??
    recogniseSlip(failure) ??
    missingCloser(failure) ??
    unexpectedToken(failure, adviceFor(failure))
  );
}

/** An item surely starts where its keyword starts a line that is no more indented than the file's first. */
function nextItem(tokens: Tokens, from: number): number {
  const margin = tokens.indentation(0);
  const startsItem = (index: number) =>
    tokens.is(tokens.is(index, "mutable") ? index + 1 : index, ...ITEM_KEYWORDS) &&
    !tokens.is(index - 1, "let") &&
    tokens.startsLine(index) &&
    tokens.indentation(index) <= margin;
  let index = from;
  while (index < tokens.length && !startsItem(index)) index++;
  return index;
}
