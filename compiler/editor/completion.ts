// What may be typed at a cursor. The text around it seldom parses, so the file is read up to there only.
import { tokenize } from "../1-parse/lexer.ts";
import type { Tokens } from "../1-parse/tokens.ts";
import type { Constructor } from "../2-resolve/types.ts";
import type { Source } from "../source/source.ts";
import { Draft, isConstructor, type Meaning, type Role, type Surroundings } from "./draft.ts";
import { KEYWORDS } from "./keywords.ts";
import { type Entry, Outlines, type Sort } from "./outline.ts";
import { Point } from "./point.ts";
import { constructorAround, isInCommentOrText, tokenBefore } from "./tokens.ts";

export interface Suggestion {
  readonly name: string;
  readonly sort: Sort | "module" | "keyword";
  /** Its definition, as written. */
  readonly summary?: string;
  readonly doc?: string;
}

export interface Completion {
  /** Where the part of the name that is already typed starts. */
  readonly start: number;
  readonly suggestions: readonly Suggestion[];
}

const STARTS_WORD = /^[\p{L}_]/u;

export function completionAt(source: Source, surroundings: Surroundings, cursor: number): Completion {
  const tokens = tokenize(source);
  if (isInCommentOrText(tokens, cursor)) return { start: cursor, suggestions: [] };
  const last = tokenBefore(tokens, cursor);
  const isTyping = last >= 0 && cursor <= tokens.ends[last] && STARTS_WORD.test(tokens.text(last));
  const start = isTyping ? tokens.starts[last] : cursor;
  const terminal = isTyping && tokens.is(last, "<upper>") ? "<upper>" : "<lower>";
  const drafted = () => new Draft(source, surroundings, { offset: start, terminal });
  return {
    start,
    suggestions: suggest({ tokens, token: isTyping ? last : last + 1, start, surroundings, drafted }),
  };
}

interface Site {
  readonly tokens: Tokens;
  /** The index that the name has, or will have, and its offset. */
  readonly token: number;
  readonly start: number;
  readonly surroundings: Surroundings;
  drafted(): Draft;
}

function suggest(site: Site): Suggestion[] {
  const { tokens, token, surroundings } = site;
  if (tokens.is(token - 1, "open")) return modules(surroundings);
  if (tokens.is(token - 1, ".")) return accessibleFields(site);
  const members = tokens.is(token - 1, "::") && surroundings.interfaceOf(tokens.text(token - 2))?.names;
  if (members) return describe([...members.variables.values(), ...members.constructors.values()]);
  if (tokens.is(token - 1, "::")) return [];

  const draft = site.drafted();
  const written = constructorAround(tokens, token);
  const ctor = written === undefined ? undefined : draft.useAt(written)?.meaning;
  if (isConstructor(ctor)) return fieldsOf([ctor]);
  const keywords = KEYWORDS.map((name): Suggestion => ({ name, sort: "keyword" }));
  if (!draft.atHole) return keywords;
  const { role, meanings } = draft.atHole;
  const names = describe(meanings.filter((meaning) => fits(meaning, role)));
  return role === "constructor" ? names : [...names, ...modules(surroundings), ...keywords];
}

/** When an error hides the constructor of `x` in `x.`, any field may be meant. */
function accessibleFields({ drafted, start }: Site): Suggestion[] {
  const draft = drafted();
  const point = Point.in(draft, start + 1);
  const node = point?.access?.target;
  const known = node && point.ask({ when: "after", node }, (at) => [at.constructorOfValue() ?? []].flat());
  return fieldsOf(known ?? draft.constructors);
}

function fieldsOf(constructors: readonly Constructor[]): Suggestion[] {
  const outlines = new Outlines();
  const fields = constructors.flatMap(({ span }) => outlines.at(span)?.children ?? []);
  const nearest = new Map(fields.toReversed().map((field) => [field.name, field]));
  return fields.filter((field) => nearest.get(field.name) === field).map(suggestionOf);
}

/** A type may mention values, as in `x @ t`, but an expression mentions no type. */
function fits(meaning: Meaning, role: Role): boolean {
  if (isConstructor(meaning)) return true;
  return role !== "constructor" && (role !== "value" || meaning.kind === "value");
}

function describe(meanings: readonly Meaning[]): Suggestion[] {
  const outlines = new Outlines();
  return meanings
    .filter(({ name }) => STARTS_WORD.test(name))
    .map((meaning) => {
      const entry = outlines.at(meaning.span);
      return entry ? suggestionOf(entry) : { name: meaning.name, sort: sortOf(meaning) };
    });
}

function sortOf(meaning: Meaning): Sort {
  if (isConstructor(meaning)) return "constructor";
  return meaning.kind === "value" ? "value" : "type";
}

function suggestionOf({ name, sort, summary, doc }: Entry): Suggestion {
  return { name, sort, summary, doc };
}

function modules(surroundings: Surroundings): Suggestion[] {
  return surroundings.moduleNames().map((name) => ({ name, sort: "module" }));
}
