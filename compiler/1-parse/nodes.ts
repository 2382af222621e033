// Builders for the actions of grammar.peggy. Most fold a list that the grammar matched with a loop.
import type { Span } from "../source/source.ts";
import type * as Syntax from "./syntax.ts";
import type { Expression, Name, Path, Pattern, Type } from "./syntax.ts";

/** From the start of one span to the end of another. */
function between(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

export function unit(span: Span): Type & Pattern & Expression {
  return { form: "tuple", span, items: [] };
}

export function binder({ name, span }: Name, kind: Syntax.Kind): Syntax.Binder {
  return { name, span, kind };
}

export function field<Value>({ name, span }: Name, value: Value): Syntax.Field<Value> {
  return { name, span, value };
}

export function arrow(span: Span, domain: Type, codomain: Type): Type {
  return { form: "arrow", span, domain, codomain };
}

export function bars(span: Span, head: Type, permissions: readonly Type[]): Type {
  return permissions.reduce((type, permission) => ({ form: "bar", span, type, permission }), head);
}

type Quantifier = Omit<Syntax.Quantified, "body"> | Omit<Syntax.Implication, "body">;

export function quantified(span: Span, quantifiers: readonly Quantifier[], innermost: Type): Type {
  return quantifiers.reduceRight<Type>(
    (body, quantifier) => ({ ...quantifier, span: between(quantifier.span, span), body }),
    innermost,
  );
}

export function variablePattern(name: Name): Pattern {
  return { form: "bind", span: name.span, name };
}

export function aliased(span: Span, pattern: Pattern, names: readonly Name[]): Pattern {
  return names.reduce<Pattern>(
    (inner, name) => ({ form: "bind", span: between(span, name.span), name, inner }),
    pattern,
  );
}

export function annotated(span: Span, pattern: Pattern, types: readonly Type[]): Pattern {
  return types.reduce<Pattern>((inner, type) => ({ form: "annotation", span, inner, type }), pattern);
}

/** The right-hand side of `p: type = value`. */
export function typed(value: Expression, type: Type): Expression {
  if (value.form === "builtin" || value.form === "extern") return { ...value, type };
  return { form: "annotation", span: value.span, value, type };
}

type Header = Omit<Syntax.Lambda, "form" | "span" | "body">;

export function lambda(span: Span, head: Header, body: Expression): Expression {
  const { header, binders, modes, parameter, result } = head;
  return { form: "lambda", span, header, binders, modes, parameter, result, body };
}

/** Parentheses belong to the span of a tuple, and only group anything else. */
export function group(span: Span, inner: Expression): Expression {
  return inner.form === "tuple"
    ? { form: "tuple", span, items: inner.items }
    : { form: "group", span, inner };
}

export function tuple(span: Span, head: Expression, tail: readonly Expression[]): Expression {
  return { form: "tuple", span, items: [head, ...tail] };
}

export function infix(left: Expression, operator: Path, right: Expression): Expression {
  return { form: "infix", span: between(left.span, right.span), operator, left, right };
}

export function reads(root: Expression, fields: readonly Name[]): Expression {
  return fields.reduce<Expression>(
    (target, field) => ({ form: "read", span: between(root.span, field.span), target, field }),
    root,
  );
}

interface TypeArguments {
  readonly form: "types";
  readonly span: Span;
  readonly args: readonly { readonly name?: string; readonly type: Type }[];
}

export function calls(head: Expression, args: readonly (Expression | TypeArguments)[]): Expression {
  let callee = head;
  for (const argument of args) {
    const span = between(head.span, argument.span);
    if (argument.form !== "types") callee = { form: "call", span, callee, argument };
    else
      for (const { name, type } of argument.args)
        callee = { form: "instantiate", span, target: callee, name, type };
  }
  return callee;
}

/** What stands between two semicolons: any number of `let ... in`, then an expression. */
interface Clause {
  readonly lets: readonly Syntax.Step[];
  readonly value: Expression;
}

export function block(span: Span, clauses: readonly Clause[]): Expression {
  const last = clauses[clauses.length - 1];
  if (clauses.length === 1 && last.lets.length === 0) return last.value;
  const steps: Syntax.Step[] = [];
  for (const clause of clauses) {
    for (const step of clause.lets) steps.push(step);
    if (clause !== last) steps.push(statement(clause.value));
  }
  return { form: "block", span, steps, result: last.value };
}

/** `first; rest` */
export function sequence(span: Span, first: Expression, rest: Expression): Expression {
  if (rest.form !== "block") return { form: "block", span, steps: [statement(first)], result: rest };
  return { form: "block", span, steps: [statement(first), ...rest.steps], result: rest.result };
}

function statement(value: Expression): Syntax.Step {
  return { form: "statement", span: value.span, value };
}
