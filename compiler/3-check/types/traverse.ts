import type { Type, Variable } from "../../2-resolve/types.ts";
import { Flexible, Rigid } from "../state/variables.ts";

/** The direct parts of a type. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.form) {
    case "variable":
    case "unknown":
    case "dynamic":
    case "empty":
      return [];
    case "application":
      return type.args;
    case "tuple":
    case "star":
      return type.items;
    case "record":
      return [...type.items, type.adopts];
    case "singleton":
      return [type.subject];
    case "named":
    case "anchored":
      return [type.subject, type.type];
    case "consumes":
    case "mode":
      return [type.type];
    case "arrow":
      return [type.domain, type.codomain];
    case "forall":
    case "exists":
      return [type.body];
    case "bar":
      return [type.type, type.permission];
  }
}

/** Applies `change` to the direct parts of a type. If none changes, the result is the type itself. */
export function mapParts(type: Type, change: (part: Type) => Type): Type {
  const parts = partsOf(type);
  let changed: Type[] | undefined;
  for (let i = 0; i < parts.length; i++) {
    const part = change(parts[i]);
    if (part !== parts[i]) (changed ??= [...parts])[i] = part;
  }
  return changed ? withParts(type, changed) : type;
}

function withParts(type: Type, parts: readonly Type[]): Type {
  const [first, second] = parts;
  switch (type.form) {
    case "variable":
    case "unknown":
    case "dynamic":
    case "empty":
      return type;
    case "application":
      return { form: "application", definition: type.definition, args: parts };
    case "tuple":
    case "star":
      return { form: type.form, items: parts };
    case "record":
      return { form: "record", ctor: type.ctor, items: parts.slice(0, -1), adopts: parts[parts.length - 1] };
    case "singleton":
      return { form: "singleton", subject: first };
    case "named":
    case "anchored":
      return { form: type.form, subject: first, type: second };
    case "consumes":
    case "mode":
      return { ...type, type: first };
    case "arrow":
      return { form: "arrow", names: type.names, domain: first, codomain: second };
    case "forall":
    case "exists":
      return { ...type, body: first };
    case "bar":
      return { form: "bar", type: first, permission: second };
  }
}

/** The variables that a type binds in its parts. */
export function bindersOf(type: Type): readonly Variable[] {
  if (type.form === "arrow") return type.names;
  return type.form === "forall" || type.form === "exists" ? [type.variable] : [];
}

/** Replaces the free source variables of a type. The checker's own variables stay. */
export function substitute(type: Type, replace: (variable: Variable) => Type): Type {
  const bound: Variable[] = [];
  const visit = (part: Type): Type => {
    if (part.form === "variable") {
      return part instanceof Rigid || part instanceof Flexible || bound.includes(part) ? part : replace(part);
    }
    const outer = bound.length;
    for (const binder of bindersOf(part)) bound.push(binder);
    const result = mapParts(part, visit);
    bound.length = outer;
    return result;
  };
  return visit(type);
}

export function replaceVariables(type: Type, variables: readonly Variable[], values: readonly Type[]): Type {
  if (variables.length === 0) return type;
  return substitute(type, (variable) => values[variables.lastIndexOf(variable)] ?? variable);
}

/** Whether `test` holds of the type or of any part of it, looking through instantiated variables. */
export function somePart(type: Type, test: (part: Type) => boolean): boolean {
  const seen = new Set<Type>();
  const visit = (part: Type): boolean => {
    if (seen.has(part)) return false;
    seen.add(part);
    if (part instanceof Flexible && part.choice.value) return visit(part.choice.value);
    return test(part) || partsOf(part).some(visit);
  };
  return visit(type);
}
