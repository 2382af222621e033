import { type Arrow, EMPTY, type Type, UNKNOWN, type Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { kindOf, openFlexible, unalias } from "./shapes.ts";
import { mapParts, replaceVariables } from "./traverse.ts";

/** An arrow as one call sees it: the call subtracts `takes`, then assumes `keeps` and `gives`. */
export interface Signature {
  /** The argument's type before the call. */
  readonly takes: Type;
  /** The argument's type after the call. */
  readonly keeps: Type;
  /** The result's type. */
  readonly gives: Type;
}

export function openArrow(arrow: Arrow, valueFor: (name: Variable) => Type): Signature {
  const values = arrow.names.map(valueFor);
  const domain = replaceVariables(arrow.domain, arrow.names, values);
  return {
    takes: mapConsumed(domain, (type) => type),
    keeps: keptPart(domain),
    gives: replaceVariables(arrow.codomain, arrow.names, values),
  };
}

export function keptPart(domain: Type): Type {
  return mapConsumed(domain, (type) => (kindOf(type) === "perm" ? EMPTY : UNKNOWN));
}

function mapConsumed(domain: Type, change: (consumed: Type) => Type): Type {
  switch (domain.form) {
    case "consumes":
      return change(domain.type);
    case "tuple":
    case "record":
    case "bar":
    case "star":
    case "named":
      return mapParts(domain, (part) => mapConsumed(part, change));
    default:
      return domain;
  }
}

/** Whether a type is an arrow, under any number of universals. */
export function isFunction(env: Env, type: Type): boolean {
  for (type = unalias(env, type); type.form === "forall";) type = unalias(env, type.body);
  return type.form === "arrow";
}

/** Opens a type that `isFunction`, with flexible variables for its universals and its names. */
export function instantiateFunction(env: Env, type: Type): Signature {
  for (type = unalias(env, type); type.form === "forall";) type = unalias(env, openFlexible(env, type));
  if (type.form !== "arrow") throw new Error("not a function type");
  return openArrow(type, ({ name }) => env.store.flexible("value", name));
}
