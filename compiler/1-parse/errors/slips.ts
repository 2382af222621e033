// Recognises the usual slips of someone who knows another ML. Each has a code of its own.
import { type Diagnostic, diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Failure } from "./failure.ts";

type Slip = (failure: Failure) => Diagnostic | undefined;

/** `val type = 1`, `(to: int)`, `x.end`. Some keywords parse, so that the error shows one token later. */
const reservedWord: Slip = (failure) => {
  const { tokens, at } = failure;
  const startsConstruct = (index: number) =>
    tokens.is(index, "fun", "open") && tokens.is(index + 1, "<lower>");
  const isUsedAsName = (index: number) => {
    if (!/^[a-z]+$/.test(tokens.terminal(index))) return false;
    if (tokens.is(index - 1, ".", "::")) return !tokens.startsLine(index);
    if (tokens.is(index - 1, "val", "let", "rec", "data", "alias", "abstract", "for")) {
      return (
        !tokens.startsLine(index) &&
        (index === at ? !startsConstruct(index) : tokens.is(at, "=", ":", "(", "["))
      );
    }
    return tokens.is(index - 1, "(", ",", "{", ";") && tokens.is(index + 1, ":", "=");
  };
  const index = [at, at - 1].find(
    (index) => isUsedAsName(index) && (index === at || !tokens.is(index, "rec", "flex", "mutable")),
  );
  if (index === undefined) return undefined;
  const word = tokens.text(index);
  return diagnostic("reserved-word", tokens.span(index), `\`${word}\` is a keyword, so it cannot be a name`, {
    hint: `Choose another name, such as \`${word}_\`.`,
  });
};

/** `K { a = 1, b = 2 }`, and `K { a: int  b: int }`. */
const fieldSeparator: Slip = (failure) => {
  const { tokens, at, expected } = failure;
  if (!failure.isInside("{")) return undefined;
  if (failure.found(",") && expected.has(";")) {
    return diagnostic("field-separator", failure.span, "fields are separated by `;`, not by `,`", {
      hint: "Write `;` here. If the field is a tuple, put it in parentheses.",
    });
  }
  if (failure.found(":") && failure.afterType && failure.follows("<lower>") && !tokens.is(at - 2, ":")) {
    return diagnostic(
      "field-separator",
      tokens.span(at - 1),
      `a \`;\` is missing before the field \`${failure.text(-1)}\``,
    );
  }
  return undefined;
};

/** Whether the parser has read a function's parameter, after which only its result type can come. */
function afterParameter({ expected, tokens, at }: Failure): boolean {
  return tokens.is(at - 1, ")") && expected.size === 1 && expected.has(":");
}

/** `val f (x: int) = x`, `fun (x: int) -> x`. */
const missingResultType: Slip = (failure) => {
  if (!afterParameter(failure) || !failure.found("=", "->", "=>")) return undefined;
  return diagnostic("missing-result-type", failure.span, "this function does not declare its result type", {
    label: failure.found("=") ? "`: type` goes before this" : "`: type =` goes here",
    hint: "Write it after the parameters, as in `(x: int) : int = x + 1`. A function with no result has `: ()`.",
  });
};

/** `val f a b = ...`, `fun x -> ...`, `val f (a: int) (b: int) : int = ...`. */
const parameterList: Slip = (failure) => {
  const beforeParameter =
    failure.expected.has("duplicable") && failure.expected.has("(") && !failure.expected.has("unknown");
  const isBare = beforeParameter && failure.found("<lower>", "_") && failure.follows("<lower>", "fun", "]");
  const isCurried = afterParameter(failure) && failure.found("(", "<lower>");
  if (!isBare && !isCurried) return undefined;
  const name = failure.follows("<lower>") ? failure.text(-1) : failure.follows("fun") ? "fun" : "f";
  return diagnostic(
    "parameter-list",
    failure.span,
    "a function's parameters go in one pair of parentheses, with their types",
    {
      hint: `Write \`${name} (a: int, b: int) : int = ...\`, and call it with \`(1, 2)\`.`,
    },
  );
};

const COMMANDS = ["if", "while", "for", "preserving", "tag of", "give", "take", "taking", "assert", "pack"];

/** `c := if ...`, `if c then let ...`, `K { f = fun ... }`, `map (fun ...)` without its parentheses. */
const bareExpression: Slip = (failure) => {
  if (!failure.found("let", "fun", ...COMMANDS)) return undefined;
  const isArgument = failure.afterExpression && failure.found("fun") && !failure.startsLine;
  if (!failure.wantsExpression && !isArgument) return undefined;
  const word = failure.text();
  return diagnostic(
    "needs-parentheses",
    failure.span,
    `this \`${word}\` needs parentheses after \`${failure.text(-1)}\``,
    {
      hint: failure.follows("then", "else", "do")
        ? `Write \`${failure.text(-1)} begin ${word} ... end\`, which shows where it stops.`
        : `Write \`(${word} ...)\`, which shows where it stops.`,
    },
  );
};

/** `let (a: int, b: int) = e`, `{v: value} v @ t`, `g [v @ t]`, `ref =v`. */
const bareType: Slip = (failure) => {
  if (!failure.afterType || failure.expected.has(failure.tokens.terminal(failure.at))) return undefined;
  const report = (what: string, hint: string) =>
    diagnostic("needs-parentheses", failure.span, `${what} needs its own parentheses here`, { hint });
  if (failure.found(",") && failure.isInside("(") && failure.expected.has(":")) {
    return report("an annotated pattern", "Write `((a: int), (b: int))`.");
  }
  if (failure.found("@") && failure.follows("<lower>")) {
    return report("a permission", `Write \`(${failure.text(-1)} @ ...)\`.`);
  }
  const { tokens, at } = failure;
  const isClosed = tokens.is(at + 2, ")", ",", "|", "]", ";", "}");
  if (failure.found("=") && failure.precedes("<lower>") && isClosed && failure.opening) {
    return report("a singleton type", `Write \`(=${failure.text(1)})\`.`);
  }
  return undefined;
};

const SLIPS = [reservedWord, fieldSeparator, missingResultType, parameterList, bareExpression, bareType];

export function recogniseSlip(failure: Failure): Diagnostic | undefined {
  return SLIPS.map((slip) => slip(failure)).find((found) => found !== undefined);
}
