// Pairs each `(`, `match`, `let` and the like with the token that closes it.
import type { Terminal, Tokens } from "../tokens.ts";

export interface Opening {
  readonly index: number;
  readonly closer: Terminal;
  /**
   * An inner construct whose closer is indented as if it were this one's. If this one is never
   * closed, it is the inner one that the writer forgot.
   */
  thief?: Opening;
}

const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["begin", "end"],
  ["match", "with"],
  ["let", "in"],
  ["if", "then"],
  ["while", "do"],
  ["for", "do"],
  ["give", "to"],
  ["take", "from"],
  ["taking", "from"],
  ["pack", "witness"],
]);

/** The innermost construct that is open at the token `at`. What lies between `first` and `at` has parsed. */
export function unclosedAt(tokens: Tokens, first: number, at: number): Opening | undefined {
  const open: Opening[] = [];
  for (let index = first; index < at; index++) {
    const terminal = tokens.terminal(index);
    const closer = CLOSERS.get(terminal);
    const inner = open.at(-1);
    if (closer !== undefined) open.push({ index, closer });
    else if (terminal === inner?.closer) {
      open.pop();
      const outer = open.at(-1);
      if (terminal === "with") open.push({ index: inner.index, closer: "end" });
      else if (outer?.closer === terminal && isOutdented(tokens, index, inner.index)) {
        outer.thief ??= inner.thief ?? inner;
      }
    }
  }
  return open.at(-1);
}

function isOutdented(tokens: Tokens, closer: number, opener: number): boolean {
  return tokens.startsLine(closer) && tokens.indentation(closer) < tokens.indentation(opener);
}
