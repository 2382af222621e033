// Resolves what binds values: `let`, `val` and function definitions.
import type * as Syntax from "../1-parse/syntax.ts";
import { reject } from "../diagnostics/diagnostic.ts";
import { resolveExpression } from "./expressions.ts";
import { introducedNames, parameterPattern } from "./introductions.ts";
import { patternAnnotation, resolvePattern } from "./patterns.ts";
import { realVariable, requireDistinct, type Scope } from "./scope.ts";
import type { Binding, Lambda, ValueGroup } from "./tree.ts";
import { constrain, resolveMode, resolvePart, resolveType } from "./type-expressions.ts";
import type { ModuleId, Variable } from "./types.ts";

/** Leaves the group's variables in scope. They belong to `module` when the group is at top level. */
export function resolveBindings(
  scope: Scope,
  written: Syntax.Bindings,
  module?: ModuleId,
): { group: ValueGroup; variables: Variable[] } {
  const { recursive, bindings } = written;
  const variables: Variable[] = [];
  const patterns = bindings.map(({ pattern }) => resolvePattern(scope, pattern, variables, module));
  requireDistinct(variables, "is bound twice in this definition");
  if (recursive) {
    scope.bindAll(variables);
    const functions = bindings.map((binding, index) => ({
      variable: variables[index],
      value: resolveRecursive(scope, binding),
      doc: binding.doc,
    }));
    return { group: { form: "rec", bindings: functions }, variables };
  }
  scope.definitions.push(written);
  const resolved = bindings.map(({ pattern, value, doc }, index): Binding => {
    const type = patternAnnotation(scope, pattern);
    const plain = resolveExpression(scope, value);
    return {
      pattern: patterns[index],
      value: type ? { form: "annotation", span: plain.span, value: plain, type } : plain,
      doc,
    };
  });
  scope.definitions.pop();
  scope.bindAll(variables);
  return { group: { form: "let", bindings: resolved }, variables };
}

/** The checker assumes a recursive function's type before its body, so the text must give all of it. */
function resolveRecursive(scope: Scope, { pattern, value }: Syntax.Binding): Lambda {
  const lambda = resolveExpression(scope, value);
  if (pattern.form !== "bind" || pattern.inner !== undefined || lambda.form !== "lambda") {
    reject("invalid-recursion", pattern.span, "`rec` can define only functions, each under a plain name", {
      hint: "Write `rec name (x: t) : u = ...`, or remove `rec`.",
    });
  }
  if (lambda.wildcards.length > 0) {
    reject(
      "invalid-recursion",
      lambda.wildcards[0].span ?? lambda.header,
      "the type of a `rec` function cannot contain `_`",
      {
        hint: "Write the type out: the recursive calls are checked against it.",
      },
    );
  }
  return lambda;
}

export function resolveLambda(scope: Scope, lambda: Syntax.Lambda): Lambda {
  const { span, header } = lambda;
  requireDistinct(lambda.binders, "is bound twice in these brackets");
  const typeParameters = lambda.binders.map((binder) => scope.ghost(binder, binder.kind));
  const levels = typeParameters.length + lambda.modes.length;
  return scope.with(typeParameters, () => {
    scope.descend(header, levels);
    const modes = lambda.modes.map((mode) => resolveMode(scope, mode));
    const names = introducedNames(scope, lambda.parameter).map((name) => realVariable(name));
    scope.bindAll(names);
    const wildcards: Variable[] = [];
    const domain = resolvePart(scope, lambda.parameter, "type", { allowsConsumes: true, wildcards });
    const codomain = resolveType(scope, lambda.result, "type", wildcards);
    scope.ascend(levels);
    return {
      form: "lambda",
      span,
      header,
      wildcards,
      typeParameters,
      arrow: { form: "arrow", names, domain: constrain(domain, modes), codomain },
      parameter: parameterPattern(scope, lambda.parameter),
      body: resolveExpression(scope, lambda.body),
    };
  });
}
