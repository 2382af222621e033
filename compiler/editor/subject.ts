// What the name at a cursor refers to.
import type { Constructor, Variable } from "../2-resolve/types.ts";
import type { Source, Span } from "../source/source.ts";
import { type Draft, isConstructor, isVariable, type Meaning } from "./draft.ts";
import { type Entry, Outlines } from "./outline.ts";
import { Point } from "./point.ts";
import { constructorAround, nameAt } from "./tokens.ts";
import { contains, isWritten } from "./trail.ts";

/** A name may be two things at once: the `head` of `Cons { head }` is a field and a variable. */
export interface Subject {
  readonly span: Span;
  readonly point?: Point;
  /** Where it is defined. */
  readonly definition?: Span;
  /** Absent for what is local to a definition. */
  readonly entry?: Entry;
  readonly variable?: Variable;
  readonly isGhost?: boolean;
  readonly module?: Source;
}

export function subjectAt(draft: Draft, cursor: number): Subject | undefined {
  const { tokens } = draft;
  const token = nameAt(tokens, cursor);
  if (token === undefined) return undefined;
  const span = tokens.span(token);
  if (draft.file.dependencies.some(({ name }) => name === tokens.text(token)) && namesModule(draft, token)) {
    const module = draft.surroundings.fileOf(tokens.text(token));
    return module && { span, module, definition: { source: module, start: 0, end: 0 } };
  }

  const outlines = new Outlines();
  const point = Point.in(draft, span.end);
  const mention = draft.useAt(token);
  // A binder that the checker does not step through, such as a type variable's, is known by its uses.
  const use = mention ?? draft.uses.find(({ meaning }) => isBoundAt(meaning, span));
  const meaning = use?.meaning ?? point?.trail.variables.find((one) => isBoundAt(one, span));
  const owner = mention ? undefined : ownerOfField(draft, token, point);
  const entry = owner
    ? outlines.at(owner.span)?.children.find(({ name }) => name === tokens.text(token))
    : outlines.at(meaning?.span ?? span);
  const variable = isVariable(meaning) ? meaning : undefined;
  return {
    span,
    point,
    entry,
    variable,
    isGhost: use?.isGhost,
    definition: entry?.nameSpan ?? meaning?.span,
  };
}

function isBoundAt(meaning: Meaning, { source, end }: Span): boolean {
  return (
    isVariable(meaning) && isWritten(meaning) && meaning.span.source === source && contains(meaning.span, end)
  );
}

function namesModule({ tokens }: Draft, token: number): boolean {
  return tokens.is(token - 1, "open") || tokens.is(token + 1, "::");
}

/** If the token is a field, its constructor: the one written or inferred, or else the nearest that has it. */
function ownerOfField(draft: Draft, token: number, point: Point | undefined): Constructor | undefined {
  const { tokens } = draft;
  if (tokens.is(token - 1, ".")) {
    const candidates = [point?.accessedConstructor(), ...draft.constructors];
    return candidates.find((ctor) => ctor?.fields.includes(tokens.text(token)));
  }
  const written = constructorAround(tokens, token);
  const meaning = written === undefined ? undefined : draft.useAt(written)?.meaning;
  return isConstructor(meaning) ? meaning : undefined;
}
