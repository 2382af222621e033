// Phase 1: from bytes to the tree of syntax.ts.
import { type Diagnostic, Rejection } from "../diagnostics/diagnostic.ts";
import type { Source } from "../source/source.ts";
import { explainFailure } from "./explain.ts";
import { tokenize } from "./lexer.ts";
import { MAX_FILE_BYTES, tooManyBytes } from "./limits.ts";
import * as generated from "./parser.generated.js";
import type { File } from "./syntax.ts";
import type { Tokens } from "./tokens.ts";

export { decode } from "./decode.ts";
export { MAX_FILE_BYTES, MAX_NESTING, MAX_TOKENS } from "./limits.ts";
export type { File } from "./syntax.ts";

/** There is a `file` exactly when there is no error. */
export interface ParseResult {
  readonly file?: File;
  readonly diagnostics: readonly Diagnostic[];
}

export function parseImplementation(source: Source): ParseResult {
  return parse(source, "Program");
}

export function parseInterface(source: Source): ParseResult {
  return parse(source, "Signature");
}

type StartRule = "Program" | "Signature";

/** More syntax errors than this usually mean that the file is not Mezzo at all. */
const MAX_ERRORS = 20;

function parse(source: Source, startRule: StartRule): ParseResult {
  if (source.text.length > MAX_FILE_BYTES) return { diagnostics: [tooManyBytes(source)] };
  try {
    const { tokens, errors } = tokenize(source, MAX_ERRORS);
    const input = tokens.encode(0);
    const file = attempt(() => generated.parse(input, { startRule, tokens, first: 0, peg$silentFails: 1 }));
    if (!(file instanceof generated.SyntaxError)) return { file, diagnostics: [] };
    return { diagnostics: diagnose(tokens, errors, startRule) };
  } catch (error) {
    if (error instanceof Rejection) return { diagnostics: [error.diagnostic] };
    throw error;
  }
}

/** Parses again, this time noting what is expected. After each error it resumes at the next item. */
function diagnose(
  tokens: Tokens,
  lexical: ReadonlyMap<number, Diagnostic>,
  startRule: StartRule,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (let first = 0; first < tokens.length && diagnostics.length < MAX_ERRORS;) {
    const error = attempt(() =>
      generated.parse(tokens.encode(first), { startRule, tokens, first, peg$silentFails: 0 }),
    );
    if (!(error instanceof generated.SyntaxError)) break;
    const at = first + error.location.start.offset;
    const expected = new Set(
      error.expected.flatMap(({ text }) => (text ? generated.TERMINALS[text.charCodeAt(0)] : [])),
    );
    diagnostics.push(
      lexical.get(at) ??
        explainFailure({ tokens, first, at, expected, isInterface: startRule === "Signature" }),
    );
    first = nextItem(tokens, Math.max(at, first + 1));
  }
  return diagnostics;
}

function attempt(run: () => File): File | generated.SyntaxError {
  try {
    return run();
  } catch (error) {
    if (error instanceof generated.SyntaxError) return error;
    throw error;
  }
}

/** An item surely starts at one of its keywords in the first column. */
function nextItem(tokens: Tokens, from: number): number {
  const startsItem = (index: number) =>
    tokens.is(index, "val", "data", "alias", "abstract", "open") &&
    !tokens.is(index - 1, "let") &&
    tokens.source.positionAt(tokens.starts[index]).column === 1;
  let index = from;
  while (index < tokens.length && !startsItem(index)) index++;
  return index;
}
