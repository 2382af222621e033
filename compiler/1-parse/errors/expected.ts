// The errors that need no guess about the writer's intent: what is missing, in plain words.
import { type Diagnostic, diagnostic } from "../../diagnostics/diagnostic.ts";
import { type Failure, ITEM_KEYWORDS } from "./failure.ts";

/** Tokens that end something, so that meeting one too soon means that a closer was left out. */
const ENDINGS = [...ITEM_KEYWORDS, "<end>", "and", ")", "]", "}", "end", "in", "then", "with", "do"];

export function missingCloser(failure: Failure): Diagnostic | undefined {
  const { tokens, opening, expected } = failure;
  if (opening === undefined || !expected.has(opening.closer)) return undefined;
  if (!isCutShort(failure, opening.closer)) return undefined;

  const { index, closer } = opening.thief ?? opening;
  const opener = tokens.terminal(index);
  const needed = { span: failure.span, message: `\`${closer}\` was expected before ${failure.described}` };
  const isTopLevelLet = opener === "let" && tokens.startsLine(index) && tokens.indentation(index) === 0;
  return diagnostic("unclosed-construct", tokens.span(index), `this \`${opener}\` has no \`${closer}\``, {
    related: [opening.thief ? { ...needed, message: `one \`${closer}\` is still missing here` } : needed],
    hint: isTopLevelLet ? "A top-level definition starts with `val`, and needs no `in`." : SHAPES.get(opener),
  });
}

function isCutShort(failure: Failure, closer: string): boolean {
  if (failure.found("else")) return closer === "then";
  if (failure.follows("let")) return false;
  if (failure.found("|")) return failure.afterExpression;
  const startsStatement = failure.found("let") || (failure.found("if", "while", "for") && failure.startsLine);
  return failure.found(...ENDINGS) || (startsStatement && ["in", "then", "do"].includes(closer));
}

const SHAPES = new Map([
  ["match", "Write `match e with | pattern -> result end`. Every `match` needs its own `end`."],
  ["let", "Write `let x = e in`, followed by the code that uses `x`."],
  ["if", "Write `if condition then a else b`."],
  ["while", "Write `while condition do begin ... end`."],
  ["for", "Write `for i = first to last do begin ... end`."],
  ["give", "Write `give x to adopter`."],
  ["take", "Write `take x from adopter`."],
  ["taking", "Write `taking x from adopter begin ... end`."],
  ["pack", "Write `pack permission witness t`."],
]);

export function unexpectedToken(failure: Failure, hint?: string): Diagnostic {
  const { tokens, opening, described } = failure;
  const wanted = alternatives(failure);
  const message =
    wanted.length > 0
      ? `expected ${oneOf(wanted)}, but found ${described}`
      : `did not expect ${described} here`;
  // When the next item is what gives the error away, the unfinished line is the one to show.
  const isUnfinished = failure.found(...ITEM_KEYWORDS) && failure.startsLine && failure.at > 0;
  const span = isUnfinished ? tokens.span(failure.at - 1) : failure.span;
  const related =
    opening && failure.expected.has(opening.closer) && hint === undefined
      ? [
          {
            span: tokens.span(opening.index),
            message: `this \`${tokens.text(opening.index)}\` is still open`,
          },
        ]
      : [];
  return diagnostic("unexpected-token", span, message, {
    label: isUnfinished ? "after this" : undefined,
    related,
    hint,
  });
}

const CLOSING_WORDS = [")", "]", "}", "end", "in", "then", "with", "do", "to", "downto", "from", "witness"];

/** Dozens of tokens may be legal at once. A reader wants their category, or the one that moves on. */
function alternatives(failure: Failure): string[] {
  const { expected } = failure;
  if (failure.wantsExpression && !failure.follows(";")) return ["an expression"];
  if (failure.wantsPattern) return [failure.follows("val", "let", "rec", "and") ? "a name" : "a pattern"];
  if (failure.wantsType)
    return [failure.follows("=", "|") && expected.has("mutable") ? "a constructor" : "a type"];
  if (expected.has(":=") && !failure.afterExpression)
    return failure.tokens.is(failure.at - 2, ".") ? ["a field"] : ["a name"];
  if (expected.has("perm")) return ["`type`", "`perm`", "`value`"];
  if (failure.follows(".", "::", "data", "alias", "abstract", "open", "as", "for")) return ["a name"];

  const quoted = (terminals: string[]) =>
    terminals.filter((each) => expected.has(each)).map((each) => `\`${each}\``);
  const endings = [...quoted(CLOSING_WORDS), ...(expected.has("<end>") ? ["a new definition"] : [])];
  if (failure.wantsExpression) return ["an expression", ...endings];
  if (failure.afterExpression) return ["an operator", ...quoted([";"]), ...endings];
  if (failure.afterType) return endings.length > 0 ? endings : quoted(["="]);
  if (failure.afterPattern) return [...quoted(["=", "->", ";"]), ...endings];
  if (endings.length === 0 && expected.has("<upper>")) return ["a constructor"];
  const name = expected.has("<lower>") ? ["a name"] : [];
  const opener = name.length > 0 ? [] : quoted(["("]);
  return [...name, ...opener, ...quoted([":", "=", "=>", "<-", ";", "while", "for", "begin"]), ...endings];
}

function oneOf(choices: readonly string[]): string {
  return choices.length === 1 ? choices[0] : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}
