import type { Span } from "../../source/source.ts";
import type { Terminal, Tokens } from "../tokens.ts";
import { type Opening, unclosedAt } from "./openings.ts";

export const ITEM_KEYWORDS = ["val", "data", "alias", "abstract", "open"];

/** Where the parser stopped, and what it could have accepted there. Offsets are relative to that token. */
export class Failure {
  /** The innermost construct that is still open. */
  readonly opening: Opening | undefined;

  constructor(
    readonly tokens: Tokens,
    /** The token at which this parse began. */
    first: number,
    readonly at: number,
    readonly expected: ReadonlySet<Terminal>,
    readonly isInterface: boolean,
  ) {
    this.opening = unclosedAt(tokens, first, at);
  }

  get span(): Span {
    return this.tokens.span(this.at);
  }

  text(offset = 0): string {
    return this.tokens.text(this.at + offset);
  }

  /** Whether the token is one of these. */
  found(...terminals: Terminal[]): boolean {
    return this.tokens.is(this.at, ...terminals);
  }

  /** Whether the token before it is one of these. */
  follows(...terminals: Terminal[]): boolean {
    return this.tokens.is(this.at - 1, ...terminals);
  }

  /** Whether the token after it is one of these. */
  precedes(...terminals: Terminal[]): boolean {
    return this.tokens.is(this.at + 1, ...terminals);
  }

  isInside(opener: Terminal): boolean {
    return this.opening !== undefined && this.tokens.is(this.opening.index, opener);
  }

  get startsLine(): boolean {
    return this.tokens.startsLine(this.at);
  }

  // The parser's state, told by a token that only this state accepts.

  get afterExpression(): boolean {
    return this.expected.has("<infix>") && this.expected.has(".");
  }

  get afterType(): boolean {
    return this.expected.has("unknown") && this.expected.has("->");
  }

  get afterPattern(): boolean {
    return this.expected.has("as");
  }

  get wantsExpression(): boolean {
    return this.expected.has("fail") && !this.afterExpression;
  }

  get wantsType(): boolean {
    return this.expected.has("unknown") && !this.afterType;
  }

  get wantsPattern(): boolean {
    return this.expected.has("_") && this.expected.has("<integer>");
  }

  /** The token, as a sentence names it. */
  get described(): string {
    if (this.found("<end>")) return "the end of the file";
    if (this.found("<text>")) return "a text";
    const text = this.text();
    return `\`${text.length > 30 ? `${text.slice(0, 30)}...` : text}\``;
  }
}
