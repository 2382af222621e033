// Phase 1: from bytes to the tree of syntax.ts.
import { type Diagnostic, Rejection } from "../diagnostics/diagnostic.ts";
import type { Source } from "../source/source.ts";
import { syntaxErrors } from "./errors/index.ts";
import { tokenize } from "./lexer.ts";
import { parse as parseGrammar, type StartRule, SyntaxError } from "./parser.generated.js";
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

function parse(source: Source, startRule: StartRule): ParseResult {
  try {
    return parseTokens(tokenize(source), startRule);
  } catch (error) {
    // Only a limit abandons the whole file.
    if (error instanceof Rejection) return { diagnostics: [error.diagnostic] };
    throw error;
  }
}

function parseTokens(tokens: Tokens, startRule: StartRule): ParseResult {
  try {
    const file = parseGrammar(tokens.encode(0), { startRule, tokens, first: 0, peg$silentFails: 1 });
    return { file, diagnostics: [] };
  } catch (error) {
    if (error instanceof SyntaxError) return { diagnostics: syntaxErrors(tokens, startRule) };
    throw error;
  }
}
