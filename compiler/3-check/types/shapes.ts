// Ways to build a type and to take one apart.
import {
  type Application,
  type Constructor,
  EMPTY,
  type Quantified,
  type RecordType,
  type Tuple,
  type Type,
  type TypeDefinition,
} from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { head, Rigid } from "../state/variables.ts";
import { replaceVariables, somePart, substitute, valueFor } from "./traverse.ts";

export type Structure = Tuple | RecordType;

export function isStructure(type: Type): type is Structure {
  return type.form === "tuple" || type.form === "record";
}

/** Two tuples of one length, or two records of one constructor. */
export function sameShape(a: Structure, b: Structure): boolean {
  return a.form === "record"
    ? b.form === "record" && a.ctor === b.ctor
    : b.form === "tuple" && a.items.length === b.items.length;
}

/** The value in a field of a structure that the store holds. */
export function fieldOf(held: Structure, index: number): Rigid {
  const item = held.items[index];
  if (item.form === "singleton" && item.subject instanceof Rigid) return item.subject;
  throw new Error("a held structure has a field with no name");
}

/** The defined type that an application or a record belongs to. */
export function definitionOf(type: Type): TypeDefinition | undefined {
  if (type.form === "record") return type.ctor.definition;
  return type.form === "application" ? type.definition : undefined;
}

export function withItems(structure: Structure, items: readonly Type[]): Structure {
  return structure.form === "tuple"
    ? { form: "tuple", items }
    : { form: "record", ctor: structure.ctor, items, adopts: structure.adopts };
}

export function singleton(subject: Type): Type {
  return { form: "singleton", subject };
}

export function anchored(subject: Type, type: Type): Type {
  return { form: "anchored", subject, type };
}

export function star(items: readonly Type[]): Type {
  return items.length > 1 ? { form: "star", items } : (items[0] ?? EMPTY);
}

/** The body of a quantified type, with `value` for its variable. */
export function open(type: Quantified, value: Type): Type {
  return replaceVariables(type.body, [type.variable], [value]);
}

export function openRigid(env: Env, type: Quantified, level?: number): Type {
  const { kind, name, span } = type.variable;
  const rigid = env.store.rigid(kind, level);
  // A bound value's name means nothing here. It gets one from the field or variable that holds it.
  if (kind !== "value") rigid.name = name;
  rigid.span = span;
  return open(type, rigid);
}

export function openFlexible(env: Env, type: Quantified): Type {
  return open(type, env.store.flexible(type.variable.kind, type.variable.name));
}

/** A defined type with flexible arguments. */
export function anyInstance(env: Env, definition: TypeDefinition, level?: number): Application {
  const args = definition.parameters.map(({ kind, name }) => env.store.flexible(kind, name, level));
  return { form: "application", definition, args };
}

/** Gives `body`, a part of the type's definition, the type's arguments. */
export function specialise(env: Env, type: Application, body: Type): Type {
  const { parameters } = type.definition;
  return substitute(body, (variable) => valueFor(variable, parameters, type.args) ?? env.lookup(variable));
}

export function branchOf(env: Env, type: Application, ctor: Constructor): Type {
  return specialise(env, type, ctor.branch);
}

/** The definition of an alias or of a data type with one branch, which are the same as their name. */
export function expansionOf(definition: TypeDefinition): Type | undefined {
  if (definition.form === "alias") return definition.body;
  return definition.form === "data" && definition.constructors.length === 1
    ? definition.constructors[0].branch
    : undefined;
}

export function expandOnce(env: Env, type: Type): Type | undefined {
  if (type.form !== "application") return undefined;
  const body = expansionOf(type.definition);
  return body && specialise(env, type, body);
}

/** The head of a type, with aliases expanded. */
export function unalias(env: Env, type: Type): Type {
  for (type = head(type); type.form === "application" && type.definition.form === "alias";) {
    env.spend();
    type = head(specialise(env, type, type.definition.body));
  }
  return type;
}

/** The parts of a permission that are joined by `*`. */
export function conjunctsOf(env: Env, permission: Type): Type[] {
  const type = unalias(env, permission);
  if (type.form === "star") return type.items.flatMap((item) => conjunctsOf(env, item));
  return type.form === "empty" ? [] : [type];
}

/** The permissions that a type carries behind bars, as far as they make sense outside it. */
export function carriedBy(type: Type): Type[] {
  type = head(type);
  switch (type.form) {
    case "bar":
      return [...carriedBy(type.type), type.permission];
    case "tuple":
    case "record":
      return type.items.flatMap(carriedBy);
    case "named":
      return carriedBy(type.type);
    case "exists": {
      const { variable, body } = type;
      return carriedBy(body)
        .flatMap((permission) => (permission.form === "star" ? permission.items : [permission]))
        .filter((permission) => !somePart(permission, (part) => part === variable));
    }
    default:
      return [];
  }
}

/** `t`, for `(t | p)`. */
export function withoutBars(type: Type): Type {
  type = head(type);
  return type.form === "bar" ? withoutBars(type.type) : type;
}
