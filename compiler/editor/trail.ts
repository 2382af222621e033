// The way from the top of a file to an offset: the steps that the checker takes, and the names that they bind.
import type * as Tree from "../2-resolve/tree.ts";
import type { Variable } from "../2-resolve/types.ts";
import type { Moment } from "../3-check/probe.ts";
import { type Span, textOf } from "../source/source.ts";

/** A `let` or a statement, the result of a body, or the entry into a function, a branch or a loop. */
export interface Step {
  readonly sort: "binding" | "result" | "function" | "branch" | "loop";
  readonly span: Span;
  readonly from: Moment;
  readonly to: Moment;
  /** How many of the trail's variables are bound before the step, and after it. */
  readonly boundBefore: number;
  readonly boundAfter: number;
}

type AnyBinding = Tree.Binding | Tree.RecursiveBinding;

/** The offset lies after a character: a span contains its own end, but not its start. */
export function contains({ start, end }: Span, offset: number): boolean {
  return start < offset && offset <= end;
}

/** Tells the programmer's variables from those that desugaring or mending made up. */
export function isWritten(variable: Variable): variable is Variable & { readonly span: Span } {
  const { name, span } = variable;
  return name !== "" && span !== undefined && textOf(span).replace(/^\(\s*|\s*\)$/g, "") === name;
}

export class Trail {
  /** The last of them is the one that the offset is in, or follows. */
  readonly steps: Step[] = [];
  readonly variables: Variable[] = [];
  /** The variables that top-level function definitions bind. */
  readonly functions = new Set<Variable>();
  /** The innermost expression at the offset. Absent in a pattern or in the header of a function. */
  expression: Tree.Expression | undefined;

  constructor(
    { items }: Tree.Implementation,
    private readonly offset: number,
  ) {
    this.#sequence(items);
  }

  #sequence(steps: readonly (Tree.Item | Tree.Step)[], result?: Tree.Expression): void {
    const groups = steps.filter((step) => step.form === "let" || step.form === "rec");
    const all = groups.flatMap((group): readonly AnyBinding[] => group.bindings);
    const current = this.#current(all, result);
    if (!current) return;
    for (const { form, bindings } of groups) {
      const declared = this.variables.length;
      if (form === "rec") for (const { variable } of bindings) this.variables.push(variable);
      for (const binding of bindings) {
        if (binding === current && this.#enters(binding, declared)) return;
        this.#pass(binding, declared);
        if (binding === current) return;
      }
    }
    if (result && !this.#descend(result) && !BRANCHING.includes(result.form)) {
      this.#step("result", result.span, before(result), { when: "after", node: result });
    }
  }

  /** The narrowest part at the offset, since the steps that `taking` stands for overlap. Else the last before it. */
  #current(
    bindings: readonly AnyBinding[],
    result?: Tree.Expression,
  ): AnyBinding | Tree.Expression | undefined {
    const parts = [
      ...bindings.map((part) => ({ part, span: spanOf(part) })),
      ...(result ? [{ part: result, span: result.span }] : []),
    ];
    const around = parts.filter(({ span }) => contains(span, this.offset));
    around.sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start));
    return (around.at(0) ?? parts.findLast(({ span }) => span.start < this.offset))?.part;
  }

  #enters(binding: AnyBinding, declared: number): boolean {
    // The span of a function includes its name, which is bound outside it.
    const isName =
      binding.value.form === "lambda" &&
      variablesOf(binding).some(({ span }) => span && contains(span, this.offset));
    if (!("pattern" in binding)) this.#noteFunctions(this.variables.slice(declared));
    return !isName && this.#descend(binding.value);
  }

  #pass(binding: AnyBinding, declared: number): void {
    const from = before(binding.value);
    const variables = variablesOf(binding);
    if (binding.value.form === "lambda") this.#noteFunctions(variables);
    if ("pattern" in binding) {
      this.#step("binding", spanOf(binding), from, { when: "after", node: binding }, variables);
    } else {
      const counts = { boundBefore: declared, boundAfter: this.variables.length };
      this.steps.push({ sort: "binding", span: spanOf(binding), from, to: from, ...counts });
    }
  }

  #noteFunctions(variables: readonly Variable[]): void {
    for (const variable of variables) if (variable.module) this.functions.add(variable);
  }

  /** Goes down to the offset. Tells whether that led into a body or a block, with steps of its own. */
  #descend(expression: Tree.Expression): boolean {
    if (!contains(expression.span, this.offset)) return false;
    this.expression = expression;
    const operand = operandsOf(expression).find(({ span }) => contains(span, this.offset));
    if (operand) return this.#descend(operand);
    if (expression.form === "block") {
      this.#sequence(expression.steps, expression.result);
      return true;
    }
    const entry = entryOf(expression, this.offset);
    if (!entry) return false;
    const { sort, span, variables, body } = entry;
    this.expression = undefined;
    this.#step(sort, span, before(expression), before(body), variables);
    if (body.form === "block") this.#sequence(body.steps, body.result);
    else this.#sequence([], body);
    return true;
  }

  #step(sort: Step["sort"], span: Span, from: Moment, to: Moment, variables: readonly Variable[] = []): void {
    const boundBefore = this.variables.length;
    for (const variable of variables) this.variables.push(variable);
    this.steps.push({ sort, span, from, to, boundBefore, boundAfter: this.variables.length });
  }
}

/** At the end of a function, these have no one state after them. */
const BRANCHING = ["if", "match", "and", "or", "block"];

export function before(node: Tree.Expression): Moment {
  return { when: "before", node };
}

function spanOf(binding: AnyBinding): Span {
  const { span } = binding.value;
  const first = "pattern" in binding ? binding.pattern.span : (binding.variable.span ?? span);
  return { ...span, start: Math.min(first.start, span.start) };
}

interface Entry {
  readonly sort: Step["sort"];
  readonly span: Span;
  readonly variables?: readonly Variable[];
  readonly body: Tree.Expression;
}

/** The body that an offset belongs to, when it is in none of the expression's operands. */
function entryOf(expression: Tree.Expression, offset: number): Entry | undefined {
  const upTo = (last: Tree.Expression) => ({ ...expression.span, end: last.span.end });
  if (expression.form === "lambda") {
    const { header, arrow, body } = expression;
    return { sort: "function", span: header, variables: arrow.names, body };
  }
  if (expression.form === "match") {
    const arm = expression.arms.findLast(({ pattern }) => pattern.span.start < offset);
    return arm && { sort: "branch", span: arm.pattern.span, variables: boundBy(arm.pattern), body: arm.body };
  }
  if (expression.form === "if" && offset > expression.condition.span.end) {
    const { condition, then, otherwise } = expression;
    const isElse = offset > then.span.end && otherwise.span.start >= then.span.end;
    return { sort: "branch", span: upTo(condition), body: isElse ? otherwise : then };
  }
  if (expression.form === "while")
    return { sort: "loop", span: upTo(expression.condition), body: expression.body };
  if (expression.form !== "for") return undefined;
  return {
    sort: "loop",
    span: upTo(expression.stop),
    variables: [expression.variable],
    body: expression.body,
  };
}

/** The parts of an expression other than its bodies and steps. */
function operandsOf(expression: Tree.Expression): readonly Tree.Expression[] {
  switch (expression.form) {
    case "tuple":
      return expression.items;
    case "construct":
      return expression.fields.map(({ value }) => value);
    case "read":
    case "retag":
    case "instantiate":
      return [expression.target];
    case "write":
      return [expression.target, expression.value];
    case "call":
      return [expression.callee, expression.argument];
    case "annotation":
      return [expression.value];
    case "and":
    case "or":
      return [expression.left, expression.right];
    case "if":
    case "while":
      return [expression.condition];
    case "match":
      return [expression.subject];
    case "for":
      return [expression.start, expression.stop];
    case "give":
    case "take":
    case "adopts":
      return [expression.adoptee, expression.adopter];
    case "reference":
    case "literal":
    case "lambda":
    case "block":
    case "assert":
    case "pack":
    case "fail":
    case "builtin":
    case "extern":
      return [];
  }
}

function variablesOf(binding: AnyBinding): Variable[] {
  return "pattern" in binding ? boundBy(binding.pattern) : [binding.variable];
}

function boundBy(pattern: Tree.Pattern): Variable[] {
  switch (pattern.form) {
    case "bind":
      return [...(pattern.inner ? boundBy(pattern.inner) : []), pattern.variable];
    case "tuple":
      return pattern.items.flatMap(boundBy);
    case "construct":
      return pattern.fields.flatMap(({ value }) => boundBy(value));
    case "wildcard":
    case "literal":
      return [];
  }
}
