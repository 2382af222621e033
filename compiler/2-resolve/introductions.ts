// Name introductions: the `x` of `x: t`, and the pattern that a function's parameter doubles as.
import type * as Syntax from "../1-parse/syntax.ts";
import { rejectDuplicate, requireDistinct, type Scope } from "./scope.ts";
import type { Pattern } from "./tree.ts";
import type { Variable } from "./types.ts";

const TWICE = "is introduced twice in this type";

/** The names that a type introduces. They scope over the whole of it, in no order. */
export function introducedNames(scope: Scope, type: Syntax.Type): Syntax.Name[] {
  const names: Syntax.Name[] = [];
  collect(scope, type, names);
  requireDistinct(names, TWICE);
  return names;
}

function collect(scope: Scope, type: Syntax.Type, names: Syntax.Name[]): void {
  scope.descend(type.span);
  if (type.form === "named") names.push(type.name);
  if (type.form === "named" || type.form === "bar" || type.form === "consumes")
    collect(scope, type.type, names);
  if (type.form === "tuple") for (const item of type.items) collect(scope, item, names);
  if (type.form === "record" && !hasBindingField(type)) {
    for (const slot of type.slots) {
      const before = names.length;
      collect(scope, slot.type, names);
      if (slot.names.length > 1 && names.length > before) rejectDuplicate(names[before], undefined, TWICE);
    }
  }
  scope.ascend();
}

/** Such a record is an existential, which keeps its names to itself. */
export function hasBindingField(record: Syntax.RecordType): boolean {
  return record.slots.some((slot) => slot.binds);
}

/** The variable that an enclosing type has bound for an introduction. */
export function introduced(scope: Scope, { name }: Syntax.Name): Variable {
  const variable = scope.variables.get(name);
  if (typeof variable === "object" && variable.form === "variable") return variable;
  throw new Error(`The introduction of ${name} was not collected`);
}

/** Reads a parameter as a pattern, once its names are in scope. */
export function parameterPattern(scope: Scope, type: Syntax.Type): Pattern {
  const { span } = type;
  if (type.form === "bar" || type.form === "consumes") return parameterPattern(scope, type.type);
  if (type.form === "tuple") {
    return { form: "tuple", span, items: type.items.map((item) => parameterPattern(scope, item)) };
  }
  if (type.form === "named") {
    const variable = introduced(scope, type.name);
    const inner = parameterPattern(scope, type.type);
    return bindsNothing(inner)
      ? { form: "bind", span: type.name.span, variable }
      : { form: "bind", span, variable, inner };
  }
  if (type.form === "record" && !hasBindingField(type)) {
    const fields = type.slots
      .map(({ names: [{ name, span }], type }) => ({ name, span, value: parameterPattern(scope, type) }))
      .filter(({ value }) => !bindsNothing(value));
    if (fields.length > 0) return { form: "construct", span, ctor: scope.ctor(type.ctor), fields };
  }
  return { form: "wildcard", span };
}

function bindsNothing(pattern: Pattern): boolean {
  return pattern.form === "wildcard" || (pattern.form === "tuple" && pattern.items.every(bindsNothing));
}
