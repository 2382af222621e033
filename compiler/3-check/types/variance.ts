// Infers the variance of a type's parameters.
import type { Type, TypeDefinition, Variance } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { keptPart } from "./arrows.ts";
import { bodiesOf } from "./facts.ts";
import { partsOf } from "./traverse.ts";

/** The set of signs with which a parameter occurs. */
export type Polarity = number;

const POSITIVE = 1;
const NEGATIVE = 2;
const BY_POLARITY: readonly Variance[] = ["bivariant", "covariant", "contravariant", "invariant"];

export function varianceOf(env: Env, definition: TypeDefinition, parameter: number): Variance {
  return BY_POLARITY[polaritiesOf(env, definition)[parameter]];
}

/** Whether a parameter of variance `actual` may be declared to have `declared`. */
export function isAtMost(actual: Variance, declared: Variance): boolean {
  return (BY_POLARITY.indexOf(actual) & ~BY_POLARITY.indexOf(declared)) === 0;
}

function polaritiesOf(env: Env, definition: TypeDefinition): readonly Polarity[] {
  return env.variances.get(definition) ?? inferPolarities(env, definition);
}

/** The least fixed point: every parameter of the group starts unused. */
function inferPolarities(env: Env, definition: TypeDefinition): readonly Polarity[] {
  if (definition.form === "abstract")
    return definition.variances.map((variance) => BY_POLARITY.indexOf(variance));
  const group = definition.form === "data" ? definition.group : [definition];
  for (const member of group)
    env.variances.set(
      member,
      member.parameters.map(() => 0),
    );
  const widen = (member: TypeDefinition) => {
    const [before, after] = [polaritiesOf(env, member), occurrences(env, member)];
    env.variances.set(member, after);
    return after.some((polarity, i) => polarity !== before[i]);
  };
  while (group.filter(widen).length > 0);
  return polaritiesOf(env, definition);
}

function occurrences(env: Env, definition: TypeDefinition): Polarity[] {
  const found = definition.parameters.map(() => 0);
  // The kept part of a domain is visited under both signs, so nested arrows would double the work.
  const visited = new Map<Type, Polarity>();
  const visit = (type: Type, polarity: Polarity): void => {
    const earlier = visited.get(type) ?? 0;
    if ((polarity & ~earlier) === 0) return;
    visited.set(type, earlier | polarity);
    switch (type.form) {
      case "variable": {
        const parameter = definition.parameters.lastIndexOf(type);
        if (parameter >= 0) found[parameter] |= polarity;
        return;
      }
      case "arrow":
        visit(type.domain, compose(polarity, NEGATIVE));
        visit(keptPart(type.domain), polarity);
        return visit(type.codomain, polarity);
      case "mode":
        return visit(type.type, POSITIVE | NEGATIVE);
      case "application": {
        const inner = polaritiesOf(env, type.definition);
        return type.args.forEach((argument, i) => visit(argument, compose(polarity, inner[i])));
      }
      default:
        return partsOf(type).forEach((part) => visit(part, polarity));
    }
  };
  if (found.length > 0) for (const body of bodiesOf(definition)) visit(body, POSITIVE);
  return found;
}

function compose(outer: Polarity, inner: Polarity): Polarity {
  const flipped = (inner & POSITIVE ? NEGATIVE : 0) | (inner & NEGATIVE ? POSITIVE : 0);
  return (outer & POSITIVE ? inner : 0) | (outer & NEGATIVE ? flipped : 0);
}
