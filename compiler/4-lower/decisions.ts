// Turns the patterns of a `match` into a decision tree, which examines each part of the subject at
// most once. Such a tree can be exponentially large, so past a budget the rest is built by backtracking.
import type { ConstructorPattern, Literal, Pattern } from "../2-resolve/tree.ts";
import type { Constructor } from "../2-resolve/types.ts";
import type { Operation } from "./ir.ts";

/** A part of the subject. There is one object for each path. */
export class Place {
  readonly #parts = new Map<string | number, Place>();

  constructor(readonly origin?: { readonly parent: Place; readonly access: Operation }) {}

  item(index: number): Place {
    return this.#part(index, { kind: "item", index });
  }

  field({ name, mutable }: Constructor, field: string): Place {
    return this.#part(`${name}.${field}`, { kind: "read", field, mutable });
  }

  #part(key: string | number, access: Operation): Place {
    const part = this.#parts.get(key) ?? new Place({ parent: this, access });
    this.#parts.set(key, part);
    return part;
  }
}

/** What a test looks for. */
export type Head = Constructor | number | string;

export type Decision =
  | { readonly form: "arm"; readonly index: number }
  | { readonly form: "no-match" }
  | Test
  /** Runs `second` when `first` backtracks. */
  | { readonly form: "either"; readonly first: Decision; readonly second: Decision }
  | { readonly form: "backtrack" };

export interface Test {
  readonly form: "test";
  readonly place: Place;
  readonly cases: readonly { readonly head: Head; readonly decision: Decision }[];
  /** Absent when the cases cover the type. */
  readonly otherwise?: Decision;
}

interface Condition {
  readonly place: Place;
  readonly pattern: ConstructorPattern | Literal;
}

/** What remains to be tested before an arm is chosen. */
interface Row {
  readonly conditions: readonly Condition[];
  readonly index: number;
}

interface Plan {
  /** How many more copies of rows may be made. */
  budget: number;
  /** For each arm, how many leaves choose it. */
  readonly leaves: number[];
}

export function decide(
  patterns: readonly Pattern[],
  subject: Place,
): { decision: Decision; leaves: number[] } {
  const plan = { budget: 64 + 8 * patterns.length, leaves: patterns.map(() => 0) };
  const rows = patterns.map((pattern, index) => ({ conditions: conditionsOf(pattern, subject), index }));
  return { decision: build(rows, { form: "no-match" }, plan), leaves: plan.leaves };
}

function conditionsOf(pattern: Pattern, place: Place): Condition[] {
  switch (pattern.form) {
    case "wildcard":
      return [];
    case "bind":
      return pattern.inner ? conditionsOf(pattern.inner, place) : [];
    case "tuple":
      return pattern.items.flatMap((item, i) => conditionsOf(item, place.item(i)));
    case "literal":
      return [{ place, pattern }];
    case "construct":
      return pattern.ctor.definition.constructors.length > 1
        ? [{ place, pattern }]
        : inside({ place, pattern });
  }
}

/** The conditions that can be tested once this one holds. */
function inside({ place, pattern }: Condition): Condition[] {
  if (pattern.form === "literal") return [];
  return pattern.fields.flatMap(({ name, value }) => conditionsOf(value, place.field(pattern.ctor, name)));
}

function headOf({ pattern }: Condition): Head {
  return pattern.form === "literal" ? pattern.value : pattern.ctor;
}

/** The same for two conditions whose heads one test can tell apart. */
function familyOf({ pattern }: Condition): unknown {
  return pattern.form === "literal" ? pattern.sort : pattern.ctor.definition;
}

function build(rows: readonly Row[], failure: Decision, plan: Plan): Decision {
  if (rows.length === 0) return failure;
  const [{ conditions, index }] = rows;
  if (conditions.length === 0) {
    plan.leaves[index]++;
    return { form: "arm", index };
  }
  const { place } = conditions[0];
  const tested = rows.map((row) => row.conditions.find((condition) => condition.place === place));
  // What an arm has matched so far can give the place another type, so that one test cannot serve both.
  const family = familyOf(conditions[0]);
  const stranger = tested.findIndex((condition) => condition && familyOf(condition) !== family);
  if (stranger >= 0) return inTurn(rows, stranger, failure, plan);
  const heads = new Set(tested.flatMap((condition) => (condition ? [headOf(condition)] : [])));
  const indifferent = rows.filter((_, i) => tested[i] === undefined);

  const copies = heads.size * indifferent.length;
  if (copies > plan.budget) return inTurn(rows, tested.indexOf(undefined), failure, plan);
  plan.budget -= copies;

  const cases = [...specialise(rows, place, heads)].map(([head, remaining]) => ({
    head,
    decision: build(remaining, failure, plan),
  }));
  const [{ head }] = cases;
  const complete = typeof head === "object" && head.definition.constructors.length === cases.length;
  return { form: "test", place, cases, otherwise: complete ? undefined : build(indifferent, failure, plan) };
}

/** Tries the rows before `split`, and then the others. */
function inTurn(rows: readonly Row[], split: number, failure: Decision, plan: Plan): Decision {
  const first = build(rows.slice(0, split), { form: "backtrack" }, plan);
  return { form: "either", first, second: build(rows.slice(split), failure, plan) };
}

/** For each head, the rows that can still match once it is found at `place`. */
function specialise(rows: readonly Row[], place: Place, heads: ReadonlySet<Head>): Map<Head, Row[]> {
  const groups = new Map([...heads].map((head): [Head, Row[]] => [head, []]));
  for (const row of rows) {
    // A pattern may repeat a field, and so test one place several times.
    const wanted = row.conditions.filter((condition) => condition.place === place).map(headOf);
    if (wanted.length === 0) {
      for (const group of groups.values()) group.push(row);
    } else if (wanted.every((head) => head === wanted[0])) {
      const conditions = row.conditions.flatMap((other) => (other.place === place ? inside(other) : [other]));
      groups.get(wanted[0])?.push({ conditions, index: row.index });
    }
  }
  return groups;
}
