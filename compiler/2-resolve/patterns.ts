// Resolves patterns, and gathers the annotations inside them.
import type * as Syntax from "../1-parse/syntax.ts";
import { realVariable, type Scope } from "./scope.ts";
import type { Literal, Pattern } from "./tree.ts";
import { resolveType } from "./type-expressions.ts";
import type { ModuleId, Type, Variable } from "./types.ts";

/** Adds the pattern's variables to `variables`, and leaves binding them to the caller. */
export function resolvePattern(
  scope: Scope,
  root: Syntax.Pattern,
  variables: Variable[],
  module?: ModuleId,
): Pattern {
  function resolve(pattern: Syntax.Pattern): Pattern {
    scope.descend(pattern.span);
    const resolved = resolveForm(pattern);
    scope.ascend();
    return resolved;
  }

  function resolveForm(pattern: Syntax.Pattern): Pattern {
    const { span } = pattern;
    switch (pattern.form) {
      case "wildcard":
        return pattern;
      case "literal":
        return resolveLiteral(scope, pattern);
      case "bind": {
        const inner = pattern.inner && resolve(pattern.inner);
        const variable = realVariable(pattern.name, module);
        variables.push(variable);
        return inner ? { form: "bind", span, variable, inner } : { form: "bind", span, variable };
      }
      case "tuple":
        return { form: "tuple", span, items: pattern.items.map(resolve) };
      case "construct": {
        const ctor = scope.ctor(pattern.ctor);
        const fields = pattern.fields.map(({ name, span, value }) => ({ name, span, value: resolve(value) }));
        return { form: "construct", span, ctor, fields };
      }
      case "annotation":
        return resolve(pattern.inner);
    }
  }

  return resolve(root);
}

export function resolveLiteral(scope: Scope, { span, sort, value }: Syntax.Literal): Literal {
  return { form: "literal", span, sort, value, type: scope.primitive(sort, span) };
}

/** The annotations of a pattern as one type of its shape, with `unknown` in the gaps, if it has any. */
export function patternAnnotation(scope: Scope, pattern: Syntax.Pattern): Type | undefined {
  const gathered = gather(scope, pattern);
  return gathered && resolveType(scope, gathered, "type");
}

function gather(scope: Scope, pattern: Syntax.Pattern): Syntax.Type | undefined {
  const { span } = pattern;
  switch (pattern.form) {
    case "wildcard":
    case "literal":
      return undefined;
    case "bind":
      return pattern.inner && gather(scope, pattern.inner);
    case "annotation":
      // The outer annotation prevails, but an inner one must still make sense.
      patternAnnotation(scope, pattern.inner);
      return pattern.type.form === "unknown" ? undefined : pattern.type;
    case "tuple": {
      const types = pattern.items.map((item) => gather(scope, item));
      if (types.every((type) => type === undefined)) return undefined;
      return { form: "tuple", span, items: types.map((type) => type ?? { form: "unknown", span }) };
    }
    case "construct":
      return gatherFields(scope, pattern);
  }
}

function gatherFields(
  scope: Scope,
  { span, ctor, fields }: Syntax.ConstructorPattern,
): Syntax.Type | undefined {
  const types = new Map<string, Syntax.Type>();
  for (const { name, value } of fields) {
    const type = gather(scope, value);
    if (type === undefined) continue;
    if (types.has(name)) resolveType(scope, type, "type");
    else types.set(name, type);
  }
  if (types.size === 0) return undefined;
  const slots = scope.ctor(ctor).fields.map((name): Syntax.Slot => ({
    names: [{ name, span }],
    binds: false,
    type: types.get(name) ?? { form: "unknown", span },
  }));
  return { form: "record", span, ctor, slots, permission: null, adopts: null };
}
