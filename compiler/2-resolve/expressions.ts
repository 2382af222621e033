// Resolves expressions, and rewrites the forms that later phases do not know.
import type * as Syntax from "../1-parse/syntax.ts";
import { reject } from "../diagnostics/diagnostic.ts";
import type { Span } from "../source/source.ts";
import { resolveBindings, resolveLambda } from "./bindings.ts";
import { resolveTypeDeclaration } from "./definitions.ts";
import { A_KIND } from "./kinds.ts";
import { patternAnnotation, resolveLiteral, resolvePattern } from "./patterns.ts";
import { realVariable, requireDistinct, type Scope } from "./scope.ts";
import type { Arm, Expression, Reference, Step } from "./tree.ts";
import { resolveType } from "./type-expressions.ts";
import { EMPTY, type Type, type Variable } from "./types.ts";
import { dottedMember } from "./unbound.ts";

export function resolveExpression(scope: Scope, written: Syntax.Expression): Expression {
  let expression = written;
  while (expression.form === "group") expression = expression.inner;
  scope.descend(expression.span);
  const resolved = resolveForm(scope, expression);
  scope.ascend();
  return resolved;
}

function resolveForm(scope: Scope, e: Exclude<Syntax.Expression, { form: "group" }>): Expression {
  const { span } = e;
  const resolve = (part: Syntax.Expression) => resolveExpression(scope, part);
  switch (e.form) {
    case "path":
      return resolveReference(scope, e);
    case "literal":
      return resolveLiteral(scope, e);
    case "fail":
      return e;
    case "tuple":
      return { form: "tuple", span, items: e.items.map(resolve) };
    case "construct": {
      const ctor = scope.ctor(e.ctor);
      const fields = e.fields.map(({ name, span, value }) => ({ name, span, value: resolve(value) }));
      return { form: "construct", span, ctor, fields };
    }
    case "read":
      return { form: "read", span, target: resolve(e.target), field: e.field.name, fieldSpan: e.field.span };
    case "write": {
      const { target, field } = e.place;
      return {
        form: "write",
        span,
        target: resolve(target),
        field: field.name,
        fieldSpan: field.span,
        value: resolve(e.value),
      };
    }
    case "retag":
      return { form: "retag", span, target: resolve(e.target), ctor: scope.ctor(e.ctor) };
    case "lambda":
      return resolveLambda(scope, e);
    case "call":
      return { form: "call", span, callee: resolve(e.callee), argument: resolve(e.argument) };
    case "infix":
      return applyOperator(scope, span, e.operator, resolve(e.left), resolve(e.right));
    case "negation":
      return resolveNegation(scope, e);
    case "instantiate":
      return {
        form: "instantiate",
        span,
        target: resolve(e.target),
        name: e.name,
        type: resolveType(scope, e.type, "any"),
      };
    case "annotation":
      return { form: "annotation", span, value: resolve(e.value), type: resolveType(scope, e.type, "type") };
    case "block":
      return resolveBlock(scope, e);
    case "if":
      return resolveIf(scope, e);
    case "match":
      return resolveMatch(scope, e);
    case "while":
      return {
        form: "while",
        span,
        preserving: resolvePreserving(scope, e),
        condition: resolve(e.condition),
        body: resolve(e.body),
      };
    case "for":
      return resolveFor(scope, e);
    case "give":
    case "take":
      return { form: e.form, span, adoptee: resolve(e.adoptee), adopter: resolve(e.adopter) };
    case "adopts":
      return {
        form: "adopts",
        span,
        adopter: resolve(e.adopter),
        adoptee: resolve(e.adoptee),
        type: scope.primitive("bool", span),
      };
    case "taking":
      return resolveTaking(scope, e);
    case "assert":
      return { form: "assert", span, permission: resolveType(scope, e.permission, "perm") };
    case "pack":
      return {
        form: "pack",
        span,
        permission: resolveType(scope, e.permission, "perm"),
        witness: resolveType(scope, e.witness, "any"),
      };
    case "builtin":
      if (e.type.form === "unknown") {
        reject("untyped-builtin", e.type.span, "a `builtin` needs a type more precise than `unknown`");
      }
      return { ...e, type: resolveType(scope, e.type, "type") };
    case "extern":
      return { ...e, type: resolveType(scope, e.type, "type") };
  }
}

function resolveReference(scope: Scope, path: Syntax.Path): Reference {
  const { span, name } = path;
  const variable = scope.variable(path, "value");
  if (variable.form === "variable" && variable.kind === "value" && !scope.ghosts.has(variable)) {
    return { form: "reference", span, variable };
  }
  const related =
    variable.span?.source === span.source ? [{ span: variable.span, message: "bound here" }] : [];
  if (variable.kind === "value") {
    return reject(
      "ghost-variable",
      span,
      `\`${name}\` exists only in types, and has no value when the program runs`,
      {
        related,
        hint: `To use it in an expression, make it a parameter, as in \`(${name}: unknown)\`.`,
      },
    );
  }
  return reject(
    "kind-mismatch",
    span,
    `\`${name}\` is ${A_KIND[variable.kind]}, but a value is needed here`,
    {
      related,
      hint: dottedMember(scope, path) ?? (name === "ref" ? "`newref x` makes a reference." : undefined),
    },
  );
}

function applyOperator(
  scope: Scope,
  span: Span,
  operator: Syntax.Path,
  left: Expression,
  right: Expression,
): Expression {
  if (operator.name === "&&") return { form: "and", span, left, right };
  if (operator.name === "||") return { form: "or", span, left, right };
  const argument: Expression = { form: "tuple", span, items: [left, right] };
  return { form: "call", span, callee: resolveReference(scope, operator), argument };
}

/** `-e` is `0 - e`, and `-. e` is `-0.0 -. e`, which negates zero too. `-1.5` is a literal. */
function resolveNegation(scope: Scope, { span, operator, operand }: Syntax.Negation): Expression {
  if (operand.form === "literal" && operand.sort === "float") {
    return resolveLiteral(scope, { ...operand, span, value: -operand.value });
  }
  const [sort, value] = operator.name === "-" ? (["int", 0] as const) : (["float", -0] as const);
  const zero = resolveLiteral(scope, { form: "literal", span: operator.span, sort, value });
  return applyOperator(scope, span, operator, zero, resolveExpression(scope, operand));
}

function resolveBlock(scope: Scope, { span, steps, result }: Syntax.Block): Expression {
  return scope.with([], () => ({
    form: "block",
    span,
    steps: steps.map((step) => resolveStep(scope, step)),
    result: resolveExpression(scope, result),
  }));
}

function resolveStep(scope: Scope, step: Syntax.Step): Step {
  switch (step.form) {
    case "statement":
      return statement(resolveExpression(scope, step.value));
    case "bindings":
      return resolveBindings(scope, step).group;
    case "flex": {
      const variable = scope.ghost(step.binder, step.binder.kind);
      scope.bindAll([variable]);
      return { form: "flex", variable };
    }
    case "data":
    case "alias":
    case "abstract":
      return resolveTypeDeclaration(scope, step);
  }
}

/** `e;` is `let () = e in`. */
function statement(value: Expression): Step {
  return { form: "let", bindings: [{ pattern: { form: "tuple", span: value.span, items: [] }, value }] };
}

/** The variables in scope that are not bound at top level, in the order of the text. */
function localVariables(scope: Scope): Variable[] {
  return [...scope.variables.entries()]
    .flatMap(([, meaning]) => (meaning.form === "variable" && !meaning.module ? [meaning] : []))
    .sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
}

function resolveIf(scope: Scope, { span, explain, condition, then, otherwise }: Syntax.If): Expression {
  return {
    form: "if",
    span,
    explain: explain ? localVariables(scope) : undefined,
    condition: resolveExpression(scope, condition),
    then: resolveExpression(scope, then),
    otherwise: otherwise ? resolveExpression(scope, otherwise) : { form: "tuple", span, items: [] },
  };
}

function resolveMatch(scope: Scope, { span, explain, subject, arms }: Syntax.Match): Expression {
  if (arms.length === 0) {
    reject("empty-match", span, "this `match` has no arm", {
      hint: "Add an arm, as in `| None -> 0`. Where no value can arrive, write `fail`.",
    });
  }
  return {
    form: "match",
    span,
    explain: explain ? localVariables(scope) : undefined,
    subject: resolveExpression(scope, subject),
    arms: arms.map((arm) => resolveArm(scope, arm)),
  };
}

function resolveArm(scope: Scope, arm: Syntax.Arm): Arm {
  const variables: Variable[] = [];
  const pattern = resolvePattern(scope, arm.pattern, variables);
  requireDistinct(variables, "is bound twice in this pattern");
  return scope.with(variables, () => ({
    pattern,
    annotation: patternAnnotation(scope, arm.pattern),
    body: resolveExpression(scope, arm.body),
  }));
}

function resolvePreserving(scope: Scope, { preserving }: Syntax.While | Syntax.For): Type {
  return preserving ? resolveType(scope, preserving, "perm") : EMPTY;
}

function resolveFor(scope: Scope, loop: Syntax.For): Expression {
  const variable = realVariable(loop.name);
  return {
    form: "for",
    span: loop.span,
    preserving: resolvePreserving(scope, loop),
    variable,
    type: scope.primitive("int", loop.name.span),
    start: resolveExpression(scope, loop.start),
    direction: loop.direction,
    stop: resolveExpression(scope, loop.stop),
    body: scope.with([variable], () => resolveExpression(scope, loop.body)),
  };
}

/** `taking a from b begin e end` is `take a from b; let result = e in give a to b; result`. */
function resolveTaking(scope: Scope, taking: Syntax.Taking): Expression {
  const { span } = taking;
  const steps: Step[] = [];
  function evaluateOnce(name: string, written: Syntax.Expression): Variable {
    const value = resolveExpression(scope, written);
    if (value.form === "reference") return value.variable;
    const variable = realVariable({ name, span: value.span });
    steps.push({ form: "let", bindings: [{ pattern: { form: "bind", span: value.span, variable }, value }] });
    return variable;
  }
  const adoptee = evaluateOnce("adoptee", taking.adoptee);
  const adopter = evaluateOnce("adopter", taking.adopter);
  const transfer = (form: "take" | "give") =>
    statement({
      form,
      span,
      adoptee: { form: "reference", span: taking.adoptee.span, variable: adoptee },
      adopter: { form: "reference", span: taking.adopter.span, variable: adopter },
    });
  steps.push(transfer("take"));
  const variable = evaluateOnce("result", taking.body);
  steps.push(transfer("give"));
  return { form: "block", span, steps, result: { form: "reference", span: taking.body.span, variable } };
}
