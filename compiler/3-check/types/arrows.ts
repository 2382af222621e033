// Function types, opened for a call or a definition.
import {
  type Application,
  type Arrow,
  EMPTY,
  type Type,
  UNKNOWN,
  type Variable,
} from "../../2-resolve/types.ts";
import { kindOf } from "../../2-resolve/kinds.ts";
import type { Env } from "../env.ts";
import { open, unalias } from "./shapes.ts";
import { mapParts, replaceVariables, somePart, substitute } from "./traverse.ts";
import { varianceOf } from "./variance.ts";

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
  if (domain.form === "consumes") return change(domain.type);
  return isInDomain(domain) ? mapParts(domain, (part) => mapConsumed(part, change)) : domain;
}

/** Whether the parts of a type can still be named or consumed, when it stands in a domain. */
function isInDomain({ form }: Type): boolean {
  return form === "tuple" || form === "record" || form === "bar" || form === "star" || form === "named";
}

/** Whether a type is an arrow, under any number of universals. */
export function isFunction(env: Env, type: Type): boolean {
  for (type = unalias(env, type); type.form === "forall";) type = unalias(env, type.body);
  return type.form === "arrow";
}

/** A function type taken apart once, for all its calls. */
export interface Scheme extends Signature {
  /** Its universals, and those of its names that something refers to. */
  readonly variables: readonly Variable[];
  /** Those of them that stand under an invariant parameter of some type. */
  readonly invariant: readonly Variable[];
}

/** Opens a type that `isFunction`, with flexible variables for its universals and its names. */
export function instantiateFunction(env: Env, type: Type): Signature {
  const scheme = schemeOf(env, type);
  const { variables, takes, keeps, gives } = scheme;
  if (variables.length === 0) return scheme;
  const values = variables.map(({ kind, name }) => env.store.flexible(kind, name));
  for (const variable of scheme.invariant) values[variables.indexOf(variable)].isInvariant = true;
  const domain = replaceVariables(takes, variables, values);
  return {
    takes: domain,
    keeps: keeps === takes ? domain : replaceVariables(keeps, variables, values),
    gives: replaceVariables(gives, variables, values),
  };
}

export function schemeOf(env: Env, written: Type): Scheme {
  const known = env.schemes.get(written);
  if (known) return known;
  const variables: Variable[] = [];
  let type = unalias(env, written);
  while (type.form === "forall") {
    // A copy, since nested aliases could bind one variable twice.
    const variable = { ...type.variable };
    variables.push(variable);
    type = unalias(env, open(type, variable));
  }
  if (type.form !== "arrow") throw new Error("not a function type");
  const arrow = withoutIdleNames(type);
  const { takes, keeps, gives } = openArrow({ ...arrow, names: [] }, (name) => name);
  const invariant = variables.filter((one) => one.kind === "type" && standsInvariantly(env, one, arrow));
  const scheme = { variables: [...variables, ...arrow.names], invariant, takes, keeps, gives };
  env.schemes.set(written, scheme);
  return scheme;
}

function standsInvariantly(env: Env, variable: Variable, arrow: Arrow): boolean {
  const holds = ({ definition, args }: Application) =>
    args.some(
      (arg, i) =>
        varianceOf(env, definition, i) === "invariant" && somePart(arg, (part) => part === variable),
    );
  return somePart(arrow, (part) => part.form === "application" && holds(part));
}

/** To a caller, `(x: int) -> int` is `int -> int`. */
function withoutIdleNames(arrow: Arrow): Arrow {
  const mentions = new Map<Type, number>(arrow.names.map((name) => [name, 0]));
  const count = (variable: Variable) => {
    const earlier = mentions.get(variable);
    if (earlier !== undefined) mentions.set(variable, earlier + 1);
    return variable;
  };
  substitute(arrow.domain, count);
  substitute(arrow.codomain, count);
  const idle = new Set<Type>();
  const strip = (type: Type): Type => {
    if (type.form !== "named" || mentions.get(type.subject) !== 1) {
      return type.form === "consumes" || isInDomain(type) ? mapParts(type, strip) : type;
    }
    idle.add(type.subject);
    return strip(type.type);
  };
  const domain = strip(arrow.domain);
  return { ...arrow, names: arrow.names.filter((name) => !idle.has(name)), domain };
}
