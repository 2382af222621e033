import { TERMINALS } from "../1-parse/parser.generated.js";

/** The reserved words, as the grammar has them. */
export const KEYWORDS: readonly string[] = TERMINALS.filter((terminal) => /^[a-z]/.test(terminal));
