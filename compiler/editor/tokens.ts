// What the tokens alone tell about a place in a file.
import { unclosedAt } from "../1-parse/errors/openings.ts";
import type { Tokens } from "../1-parse/tokens.ts";

const NAMES = ["<lower>", "<upper>", "<infix>", "<prefix>", "+", "-", "*", "=", "-.", ":="];

/** The index of the last token that starts before an offset, or -1. */
export function tokenBefore(tokens: Tokens, offset: number): number {
  return tokens.starts.subarray(0, tokens.length - 1).findLastIndex((start) => start < offset);
}

/** The name or operator under a cursor, or else the one that ends just there. */
export function nameAt(tokens: Tokens, offset: number): number | undefined {
  const near = [tokenBefore(tokens, offset + 1), tokenBefore(tokens, offset)];
  return near.find((index) => tokens.is(index, ...NAMES) && offset <= tokens.ends[index]);
}

/** If the token is where a field's name goes in `K { ... }`, the index of `K`. */
export function constructorAround(tokens: Tokens, token: number): number | undefined {
  if (!tokens.is(token - 1, "{", ";")) return undefined;
  const opener = unclosedAt(tokens, 0, token)?.index ?? 0;
  return tokens.is(opener, "{") && tokens.is(opener - 1, "<upper>") ? opener - 1 : undefined;
}

/** Between tokens there are only blanks and comments, so it is enough to count the comments' brackets. */
export function isInCommentOrText(tokens: Tokens, offset: number): boolean {
  const token = tokenBefore(tokens, offset);
  const end = token < 0 ? 0 : tokens.ends[token];
  if (tokens.is(token, "<text>") && offset < end) return true;
  if (tokens.errors.has(token) && offset <= end) return true;
  const brackets = tokens.source.text.slice(end, offset).match(/\(\*|\*\)/g) ?? [];
  return brackets.reduce((depth, bracket) => depth + (bracket === "(*" ? 1 : -1), 0) > 0;
}
