// Walks over a type, and substitution.
import { BOTTOM, type Type, type Variable } from "../../2-resolve/types.ts";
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
  switch (type.form) {
    case "variable":
    case "unknown":
    case "dynamic":
    case "empty":
      return type;
    case "application": {
      const args = mapAll(type.args, change);
      return args === type.args ? type : { form: "application", definition: type.definition, args };
    }
    case "tuple":
    case "star": {
      const items = mapAll(type.items, change);
      return items === type.items ? type : { form: type.form, items };
    }
    case "record": {
      const items = mapAll(type.items, change);
      const adopts = type.adopts === BOTTOM ? BOTTOM : change(type.adopts);
      return items === type.items && adopts === type.adopts
        ? type
        : { form: "record", ctor: type.ctor, items, adopts };
    }
    case "singleton": {
      const subject = change(type.subject);
      return subject === type.subject ? type : { form: "singleton", subject };
    }
    case "named":
    case "anchored": {
      const subject = change(type.subject);
      const inner = change(type.type);
      return subject === type.subject && inner === type.type
        ? type
        : { form: type.form, subject, type: inner };
    }
    case "consumes":
    case "mode": {
      const inner = change(type.type);
      return inner === type.type ? type : { ...type, type: inner };
    }
    case "arrow": {
      const domain = change(type.domain);
      const codomain = change(type.codomain);
      return domain === type.domain && codomain === type.codomain
        ? type
        : { form: "arrow", names: type.names, domain, codomain };
    }
    case "forall":
    case "exists": {
      const body = change(type.body);
      return body === type.body ? type : { ...type, body };
    }
    case "bar": {
      const inner = change(type.type);
      const permission = change(type.permission);
      return inner === type.type && permission === type.permission
        ? type
        : { form: "bar", type: inner, permission };
    }
  }
}

function mapAll(types: readonly Type[], change: (part: Type) => Type): readonly Type[] {
  let changed: Type[] | undefined;
  for (let i = 0; i < types.length; i++) {
    const type = change(types[i]);
    if (type !== types[i]) (changed ??= types.slice())[i] = type;
  }
  return changed ?? types;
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
    if (part.form !== "arrow" && part.form !== "forall" && part.form !== "exists")
      return mapParts(part, visit);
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
  return substitute(type, (variable) => valueFor(variable, variables, values) ?? variable);
}

export function valueFor(
  variable: Variable,
  variables: readonly Variable[],
  values: readonly Type[],
): Type | undefined {
  for (let i = variables.length - 1; i >= 0; i--) if (variables[i] === variable) return values[i];
  return undefined;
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
