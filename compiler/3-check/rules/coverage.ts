// Warnings for a match that can miss and for an arm that cannot be reached.

import type { Span } from "../../source/source.ts";
import type { Pattern } from "../../2-resolve/tree.ts";
import type { Constructor } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { missingCase, unreachableArm } from "../explain/patterns.ts";
import { permissionsOf } from "../permissions/assume.ts";
import type { Rigid } from "../state/variables.ts";
import { fieldOf, isStructure } from "../types/shapes.ts";
import type { PatternSite } from "./patterns.ts";

/** Coverage can take exponential time. Past this many rows, there are simply no warnings. */
const ROW_LIMIT = 2_000_000;
const MOST_UNREACHABLE = 5;

/** A pattern that tests something. `undefined` stands for one that does not. */
type Test = Extract<Pattern, { form: "tuple" | "construct" | "literal" }>;

interface Row {
  readonly arm: number;
  readonly columns: readonly (Test | undefined)[];
}

/** A constructor, a literal's value, or "tuple". */
type Key = Constructor | number | string;

export function checkCoverage(
  env: Env,
  subject: Rigid,
  patterns: readonly Pattern[],
  span: Span,
  site: PatternSite,
): void {
  if (env.store.isInconsistent || (patterns.length === 1 && !canFail(patterns[0]))) return;
  const coverage = new Coverage(env);
  const missing = coverage.explore(
    patterns.map((pattern, arm) => ({ arm, columns: [testOf(pattern)] })),
    [subject],
  );
  if (coverage.rows > ROW_LIMIT) return;
  if (missing) env.diagnostics.push(missingCase(missing[0], span, site));
  const live = patterns.filter((_, arm) => coverage.reached.has(arm));
  const dead = patterns.filter((_, arm) => !coverage.reached.has(arm));
  // One arm that matches too much can hide thousands.
  for (const pattern of dead.slice(0, MOST_UNREACHABLE)) env.diagnostics.push(unreachableArm(pattern, live));
}

function canFail(pattern: Pattern): boolean {
  const test = testOf(pattern);
  return test !== undefined && (test.form !== "tuple" || test.items.some(canFail));
}

function testOf(pattern: Pattern | undefined): Test | undefined {
  if (pattern?.form === "bind") return testOf(pattern.inner);
  return pattern?.form === "wildcard" ? undefined : pattern;
}

function keyOf(test: Test): Key {
  return test.form === "construct"
    ? test.ctor
    : test.form === "literal"
      ? test.value
      : `tuple ${test.items.length}`;
}

function partsOf(test: Test): (Test | undefined)[] {
  if (test.form === "literal") return [];
  if (test.form === "tuple") return test.items.map(testOf);
  return test.ctor.fields.map((name) =>
    test.fields.map((field) => (field.name === name ? testOf(field.value) : undefined)).find(Boolean),
  );
}

class Coverage {
  readonly reached = new Set<number>();
  rows = 0;

  constructor(private readonly env: Env) {}

  /** Splits the rows on their first column. Returns a row of values that none matches, if there is one. */
  explore(rows: readonly Row[], values: readonly (Rigid | undefined)[]): string[] | undefined {
    this.rows += rows.length * values.length + 1;
    if (this.rows > ROW_LIMIT) return undefined;
    if (rows.length === 0) return values.map(() => "_");
    if (rows[0].columns.every((test) => !test)) return void this.reached.add(rows[0].arm);

    const { groups, others } = splitRows(rows);
    const [value, ...rest] = values;
    const known =
      value &&
      permissionsOf(this.env, value)
        .map(({ type }) => type)
        .find(isStructure);
    const knownCtor = known?.form === "record" ? known.ctor : undefined;
    let missing: string[] | undefined;
    for (const { test, rows } of groups.values()) {
      const size = partsOf(test).length;
      const isKnown = known?.items.length === size && (test.form !== "construct" || test.ctor === knownCtor);
      const fields = Array.from({ length: size }, (_, i) => (isKnown ? fieldOf(known, i) : undefined));
      const gap = this.explore(rows, [...fields, ...rest]);
      if (gap && (isKnown || !knownCtor)) missing ??= [show(test, gap.slice(0, size)), ...gap.slice(size)];
    }

    const sample = groups.values().next().value?.test;
    const absent =
      sample?.form === "construct"
        ? sample.ctor.definition.constructors.filter((ctor) => !groups.has(ctor))
        : undefined;
    if (sample?.form === "tuple" || absent?.length === 0) return missing;
    const gap = this.explore(others, rest);
    const example = absent ? absent.find((ctor) => !knownCtor || ctor === knownCtor)?.name : "_";
    return missing ?? (gap && example ? [example, ...gap] : undefined);
  }
}

/** For each thing that the first column tests for, the rows that apply to it; and the rows for anything else. */
function splitRows(rows: readonly Row[]): { groups: Map<Key, { test: Test; rows: Row[] }>; others: Row[] } {
  const groups = new Map<Key, { test: Test; rows: Row[] }>();
  const others: Row[] = [];
  const padded = (test: Test, { arm, columns }: Row): Row => ({
    arm,
    columns: [...partsOf(test).fill(undefined), ...columns],
  });
  for (const {
    arm,
    columns: [test, ...columns],
  } of rows) {
    if (!test) {
      others.push({ arm, columns });
      for (const group of groups.values()) group.rows.push(padded(group.test, { arm, columns }));
      continue;
    }
    const group = groups.get(keyOf(test)) ?? { test, rows: others.map((row) => padded(test, row)) };
    groups.set(keyOf(test), group);
    group.rows.push({ arm, columns: [...partsOf(test), ...columns] });
  }
  return { groups, others };
}

function show(test: Test, parts: readonly string[]): string {
  if (test.form === "literal") return JSON.stringify(test.value);
  if (test.form === "tuple") return `(${parts.join(", ")})`;
  const fields = test.ctor.fields.flatMap((name, i) => (parts[i] === "_" ? [] : [`${name} = ${parts[i]}`]));
  return fields.length === 0 ? test.ctor.name : `${test.ctor.name} { ${fields.join("; ")} }`;
}
