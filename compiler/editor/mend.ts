// Parses a file that is being typed. Where the parser stops, it is given the tokens that would finish the
// item, until it can go on with the real ones; a token that never fits is dropped. Invented tokens have no
// width, so every span of the tree still points into the text as it is.
import { parse, type StartRule, SyntaxError, TERMINALS } from "../1-parse/parser.generated.js";
import type { File } from "../1-parse/syntax.ts";
import { CODES, INVALID, type Terminal, Tokens } from "../1-parse/tokens.ts";

export interface MendedFile extends File {
  /** The offsets at which a token was invented or dropped, in order. */
  readonly faults: readonly number[];
}

/** Ends the file at an offset, with a name that is yet to be typed. */
export interface Hole {
  readonly offset: number;
  readonly terminal: "<lower>" | "<upper>";
}

interface Word {
  readonly terminal: Terminal;
  readonly start: number;
  readonly end: number;
  readonly comment?: string;
}

type Expected = ReadonlySet<Terminal>;

/** The first of these that the parser accepts is the one that brings the end of the item nearest. */
const FILLERS = ") } ] end in then with do to from witness fail while begin <- => = -> : <lower> <upper> (";

/** An item with more is cut short. */
const MOST_FAULTS = 8;
const MOST_FILLERS = 100;
/** The tokens that may be parsed again for one file. Past that, an item with an error is left out. */
const BUDGET = 400_000;

export function parseMending(tokens: Tokens, hole?: Hole): MendedFile {
  const mender = new Mender(tokens);
  const files = itemsOf(wordsOf(tokens, hole)).flatMap((words) => mender.mend(words) ?? []);
  return {
    items: files.flatMap(({ items }) => items),
    dependencies: files.flatMap(({ dependencies }) => dependencies),
    faults: mender.faults,
  };
}

function wordsOf(tokens: Tokens, hole: Hole | undefined): Word[] {
  const words: Word[] = [];
  for (let index = 0; index < tokens.length - 1; index++) {
    const { start, end } = tokens.span(index);
    if (hole && start >= hole.offset) break;
    words.push({ terminal: tokens.terminal(index), start, end, comment: tokens.comments.get(index) });
  }
  // One character wide, so that the nodes around the hole contain an offset that no other node does.
  if (hole) words.push({ terminal: hole.terminal, start: hole.offset, end: hole.offset + 1 });
  return words;
}

function itemsOf(words: readonly Word[]): Word[][] {
  const is = (index: number, ...terminals: Terminal[]) => terminals.includes(words[index]?.terminal);
  const startsType = (index: number) =>
    is(index, "mutable")
      ? is(index + 1, "data")
      : is(index, "data", "alias", "abstract") && !is(index - 1, "mutable");
  const items: Word[][] = [];
  words.forEach((word, index) => {
    if (is(index, "val", "open") || (startsType(index) && !is(index - 1, "let"))) items.push([]);
    items.at(-1)?.push(word);
  });
  return items;
}

class Mender {
  readonly faults: number[] = [];
  readonly #scratch: Tokens;
  readonly #startRule: StartRule;
  #budget = BUDGET;

  constructor({ source, length }: Tokens) {
    this.#scratch = new Tokens(source, length + (MOST_FAULTS + 2) * (MOST_FILLERS + 1));
    this.#startRule = source.path.endsWith(".mzi") ? "Signature" : "Program";
  }

  /** Gives a file of this one item. */
  mend(item: readonly Word[]): File | undefined {
    let words = item;
    for (let faults = 0; ; faults++) {
      const outcome = this.#parse(words, "<end>");
      if ("items" in outcome) return outcome;
      const [parsed, rest] = [words.slice(0, outcome.at), words.slice(outcome.at)];
      if (parsed.length === 0 || faults > MOST_FAULTS || this.#budget < 0) return undefined;
      this.faults.push(parsed[parsed.length - 1].end);
      const wanted = faults < MOST_FAULTS ? rest : [];
      const bridged = this.#bridge(parsed, wanted.at(0)?.terminal ?? "<end>");
      words = bridged ? [...bridged, ...wanted] : [...parsed, ...rest.slice(1)];
    }
  }

  /** Extends `words` towards the end of the item, until `next` may follow. */
  #bridge(words: readonly Word[], next: Terminal): readonly Word[] | undefined {
    for (let count = 0; count < MOST_FILLERS && this.#budget >= 0; count++) {
      const expected = this.#expectedAfter(words);
      if (expected.has(next)) return words;
      if (expected.has(";") && this.#expectedAfter(extended(words, ";")).has(next))
        return extended(words, ";");
      const filler = fillerFor(words[words.length - 1].terminal, expected);
      if (filler === undefined) break;
      words = extended(words, filler);
    }
    return undefined;
  }

  #expectedAfter(words: readonly Word[]): Expected {
    this.#budget -= words.length;
    const outcome = this.#parse(words, "<invalid>");
    return "expected" in outcome && outcome.at === words.length ? outcome.expected : new Set();
  }

  #parse(words: readonly Word[], last: Terminal): File | { at: number; expected: Expected } {
    const tokens = this.#scratch;
    tokens.length = 0;
    tokens.comments.clear();
    for (const { terminal, start, end, comment } of extended(words, last)) {
      if (comment !== undefined) tokens.comments.set(tokens.length, comment);
      tokens.add(CODES.get(terminal) ?? INVALID, start, end);
    }
    try {
      return parse(tokens.encode(0), { startRule: this.#startRule, tokens, first: 0 });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const expected = error.expected.flatMap(({ text }) => (text ? TERMINALS[text.charCodeAt(0)] : []));
      return { at: error.location.start.offset, expected: new Set(expected) };
    }
  }
}

function extended(words: readonly Word[], terminal: Terminal): Word[] {
  const { end } = words[words.length - 1];
  return [...words, { terminal, start: end, end }];
}

function fillerFor(last: Terminal, expected: Expected): Terminal | undefined {
  if (expected.has("<end>")) return undefined;
  // A `match` needs an arm.
  if (last === "with") return "_";
  // A missing type becomes `()`.
  const wantsType = expected.has("unknown") && expected.has("[") && !expected.has(")");
  return wantsType ? "(" : FILLERS.split(" ").find((filler) => expected.has(filler));
}
