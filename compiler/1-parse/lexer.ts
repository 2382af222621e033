// Cuts a file into tokens. The keywords and symbols are those that the grammar mentions.
import { type Diagnostic, diagnostic, Rejection } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../source/source.ts";
import { MAX_FILE_BYTES, MAX_TOKENS, tooManyBytes, tooManyTokens } from "./limits.ts";
import { checkFloat, checkInteger, checkText } from "./literals.ts";
import { strayCharacter } from "./errors/stray.ts";
import { CODES, INVALID, type Terminal, Tokens } from "./tokens.ts";

const codeOf = (terminal: Terminal): number => CODES.get(terminal) ?? INVALID;
const [LOWER, UPPER, INFIX, PREFIX] = ["<lower>", "<upper>", "<infix>", "<prefix>"].map(codeOf);

const WORD = /[a-zA-Zα-ωΑ-Ω_][\wα-ωΑ-Ω']*/y;
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const OPERATOR = /[!~?|&=<>$@^+\-*/%][!~?|&=<>$@^+\-*/%.:]*/y;
const COLON = /:[:=]?/y;
/** `tag offset` is a call, but `tag ofx <- K` has always been a tag update. */
const TAG_OF = /tag[ \t]+of(?:(?![\wα-ωΑ-Ω'])|(?=[\w'.]+\s*<-))/y;

/** A file with more is not text, and the rest of it is not worth reading. */
const MAX_INVALID_TOKENS = 1000;

const SYMBOL_ALIASES = new Map([
  ["→", "->"],
  ["⇒", "=>"],
  ["∗", "type"],
]);

/** Whatever is not a token becomes an invalid one, which the parser reports when it gets there. */
export function tokenize(source: Source): Tokens {
  if (source.text.length > MAX_FILE_BYTES) throw new Rejection(tooManyBytes(source));
  return new Lexer(source).run();
}

class Lexer {
  readonly #text: string;
  readonly #tokens: Tokens;
  #at = 0;

  constructor(readonly source: Source) {
    this.#text = source.text;
    this.#tokens = new Tokens(source);
  }

  run(): Tokens {
    const tokens = this.#tokens;
    while (this.#at < this.#text.length && tokens.errors.size < MAX_INVALID_TOKENS) this.#step();
    // An error at the end of the file is best shown just after its last token.
    const end = tokens.length > 0 ? tokens.ends[tokens.length - 1] : 0;
    tokens.add(codeOf("<end>"), end, end);
    return tokens;
  }

  #step(): void {
    const character = this.#text[this.#at];
    switch (character) {
      case " ":
      case "\n":
      case "\t":
      case "\r":
        this.#at++;
        return;
      case "(":
        return this.#text[this.#at + 1] === "*" ? this.#comment() : this.#add(codeOf("("), this.#at + 1);
      case ")":
      case "[":
      case "]":
      case "{":
      case "}":
      case ",":
      case ";":
      case ".":
        return this.#add(codeOf(character), this.#at + 1);
      case ":":
        return this.#add(codeOf(this.#textOf(COLON)), COLON.lastIndex);
      case '"':
        return this.#textLiteral();
      default:
        if (character >= "0" && character <= "9") return this.#number();
        return this.#wordOrOperator();
    }
  }

  #wordOrOperator(): void {
    const word = this.#textOf(WORD);
    if (word !== "") return this.#word(word);
    const operator = this.#textOf(OPERATOR);
    if (operator !== "") return this.#operator(operator);

    const character = String.fromCodePoint(this.#text.codePointAt(this.#at) ?? 0);
    const alias = SYMBOL_ALIASES.get(character);
    if (alias !== undefined) return this.#add(codeOf(alias), this.#at + 1);
    this.#invalid(strayCharacter(this.#spanTo(this.#at + character.length)));
  }

  #word(word: string): void {
    if (word === "tag" && this.#textOf(TAG_OF) !== "") return this.#add(codeOf("tag of"), TAG_OF.lastIndex);
    const initial = word[0];
    const isUpper = (initial >= "A" && initial <= "Z") || (initial >= "Α" && initial <= "Ω");
    this.#add(isUpper ? UPPER : (CODES.get(word === "λ" ? "fun" : word) ?? LOWER), this.#at + word.length);
  }

  #operator(operator: string): void {
    const end = this.#at + operator.length;
    if (operator === "*" && this.#text[end] === ")") {
      return this.#invalid(
        diagnostic("unmatched-comment", this.#spanTo(end + 1), "this `*)` closes no comment", {
          hint: "To name multiplication, leave spaces: `( * )`.",
        }),
      );
    }
    const isPrefix = "!~?".includes(operator[0]) && operator !== "!=";
    this.#add(CODES.get(operator) ?? (isPrefix ? PREFIX : INFIX), end);
  }

  #number(): void {
    const digits = this.#textOf(NUMBER);
    const span = this.#spanTo(this.#at + digits.length);
    if (/[.eE]/.test(digits)) this.#literal("<float>", span, checkFloat(span));
    else this.#literal("<integer>", span, checkInteger(span));
  }

  #textLiteral(): void {
    const text = this.#text;
    const endsLine = (at: number) => at >= text.length || text[at] === "\n" || text[at] === "\r";
    let end = this.#at + 1;
    while (!endsLine(end) && text[end] !== '"') end += text[end] === "\\" && !endsLine(end + 1) ? 2 : 1;
    if (endsLine(end)) {
      return this.#invalid(
        diagnostic("unclosed-text", this.#spanTo(end), 'this text has no closing `"` on its line', {
          hint: "Write `\\n` for a line break, and join long texts with `^`.",
        }),
      );
    }
    const span = this.#spanTo(end + 1);
    this.#literal("<text>", span, checkText(span));
  }

  #comment(): void {
    const text = this.#text;
    let end = this.#at + 2;
    for (let depth = 1; depth > 0;) {
      if (end >= text.length) return this.#unclosedComment();
      const change = text.startsWith("(*", end) ? 1 : text.startsWith("*)", end) ? -1 : 0;
      depth += change;
      end += change === 0 ? 1 : 2;
    }
    if (isJustAbove(text, this.#at, end))
      this.#tokens.comments.set(this.#tokens.length, text.slice(this.#at, end));
    else this.#tokens.comments.delete(this.#tokens.length);
    this.#at = end;
  }

  #unclosedComment(): void {
    const hint = this.#text.startsWith("(*)", this.#at)
      ? "`(*)` opens a comment. To name multiplication, leave spaces: `( * )`."
      : "Comments nest: each `(*` inside needs its own `*)`.";
    this.#invalid(
      diagnostic("unmatched-comment", this.#spanTo(this.#at + 2), "this comment is never closed", { hint }),
      this.#text.length,
    );
  }

  #literal(terminal: Terminal, span: Span, error: Diagnostic | undefined): void {
    if (error === undefined) this.#add(codeOf(terminal), span.end);
    else this.#invalid(error, span.end);
  }

  #invalid(error: Diagnostic, end = error.span.end): void {
    this.#tokens.errors.set(this.#tokens.length, error);
    this.#add(INVALID, end);
  }

  #add(code: number, end: number): void {
    if (this.#tokens.length === MAX_TOKENS) throw new Rejection(tooManyTokens(this.source));
    this.#tokens.add(code, this.#at, end);
    this.#at = end;
  }

  /** What a sticky pattern matches here, if anything. */
  #textOf(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text) ? this.#text.slice(this.#at, pattern.lastIndex) : "";
  }

  #spanTo(end: number): Span {
    return { source: this.source, start: this.#at, end };
  }
}

const BLANK_LINE = /[ \t]*(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]/y;

/** A comment documents the next token when it starts a line and no blank line follows it. */
function isJustAbove(text: string, start: number, end: number): boolean {
  let before = start - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  BLANK_LINE.lastIndex = end;
  return (before < 0 || text[before] === "\n" || text[before] === "\r") && !BLANK_LINE.test(text);
}
