// Runs the checker on a draft, to learn what it knows at chosen moments.
import type { Expression, Implementation, Item, Lambda } from "../2-resolve/tree.ts";
import type { Variable } from "../2-resolve/types.ts";
import { type Knowledge, type Moment, probe } from "../3-check/probe.ts";
import { contains } from "./trail.ts";

/** A value of which nothing is known. */
const MYSTERY: Variable = { form: "variable", name: "_", kind: "value" };

/**
 * The module without what has no bearing on an offset. The bodies of other functions go, so a question
 * costs one function's checking. So do the values that were mended: an invented `fail` at top level would
 * make all the rest of the file unreachable.
 */
export function focusedOn(
  implementation: Implementation,
  faults: readonly number[],
  offset: number,
): Implementation {
  const hollow = (lambda: Lambda): Lambda =>
    contains(lambda.span, offset) || lambda.wildcards.length > 0
      ? lambda
      : { ...lambda, body: { form: "fail", span: lambda.body.span } };

  function simplify(value: Expression): Expression {
    const { span } = value;
    if (value.form === "lambda") return hollow(value);
    if (contains(span, offset) || !faults.some((at) => span.start <= at && at <= span.end)) return value;
    if (value.form === "annotation") return { ...value, value: simplify(value.value) };
    return { form: "reference", span, variable: MYSTERY };
  }

  const items = implementation.items.map((item): Item => {
    if (item.form === "let")
      return { ...item, bindings: item.bindings.map((b) => ({ ...b, value: simplify(b.value) })) };
    if (item.form === "rec")
      return { ...item, bindings: item.bindings.map((b) => ({ ...b, value: hollow(b.value) })) };
    return item;
  });
  return { ...implementation, items };
}

/** Gives nothing if the moment never comes. */
export function askAt<Answer>(
  implementation: Implementation,
  moment: Moment,
  ask: (knowledge: Knowledge) => Answer,
): Answer | undefined {
  return probe(
    implementation,
    (): Answer[] => [],
    (answers, { when, node }, knowledge) => {
      if (answers.length === 0 && when === moment.when && node === moment.node) answers.push(ask(knowledge));
    },
  ).at(0);
}

/** Tells whether a moment comes at all. */
export function reachedIn(implementation: Implementation): (moment: Moment) => boolean {
  const blank = () => ({ before: new Set<Moment["node"]>(), after: new Set<Moment["node"]>() });
  const reached = probe(implementation, blank, (seen, { when, node }) => seen[when].add(node));
  return ({ when, node }) => reached[when].has(node);
}
