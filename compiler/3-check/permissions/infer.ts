// Subtracting `x @ ?a`: which type to choose for a value.
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Remnant } from "../state/history.ts";
import { any, type Goal, type Step } from "../state/search.ts";
import { Flexible, type Held } from "../state/variables.ts";
import { isDuplicable } from "../types/facts.ts";
import { anyInstance, isStructure, singleton, type Structure, withItems } from "../types/shapes.ts";
import { postpone } from "./agenda.ts";
import { consume, isDynamic } from "./holdings.ts";
import { instantiate } from "./instantiate.ts";
import { descend, type ValueNeed } from "./path.ts";
import { subtract, useStructure } from "./subtract.ts";

/** Each field multiplies the ways to type a structure. Only the first few are worth trying. */
const TYPINGS_OF_A_STRUCTURE = 27;
/** Below this depth `=x` comes first, which says as much as a copy of the rest of the value. */
const DEPTH_OF_A_STRUCTURE = 8;

const FIELD = "_";

/**
 * From the most useful choice to the least: what is held, `=x`, the whole data type, `unknown`. For a
 * mutable value, `dynamic` and `=x` leave its permission behind, and so come after the data type. The last
 * resort is to let the other goals choose.
 */
export function inferType(env: Env, need: ValueNeed, variable: Flexible, permissions: readonly Held[]): Goal {
  const { subject } = need;
  const choose = (type: Type) => () => instantiate(env, variable, type);
  const giveUp = (form: Remnant["form"]) => () => instantiate(env, variable, remnant(env, form, need));
  const ordered = permissions.toSorted(
    (a, b) => Number(isDuplicable(env, a.type)) - Number(isDuplicable(env, b.type)),
  );
  const mayDescend = descend(env, need);

  const asHeld = ordered.map((held): Step => {
    const { type } = held;
    if (!isStructure(type))
      return () => instantiate(env, variable, type) && consume(env, subject, held, need);
    return () =>
      mayDescend &&
      env.search.atMost(TYPINGS_OF_A_STRUCTURE, () => inferStructure(env, need, variable, held, type));
  });

  const asDataType = ordered.flatMap(({ type }): Step[] => {
    if (type.form !== "record" || type.ctor.definition.constructors.length === 1 || !mayDescend) return [];
    const fold = () => {
      const whole = anyInstance(env, type.ctor.definition, variable.choice.level);
      for (const arg of whole.args) if (arg instanceof Flexible) arg.isInvariant = variable.isInvariant;
      return instantiate(env, variable, whole) && subtract(env, subject, whole, need);
    };
    return [() => env.search.atMost(TYPINGS_OF_A_STRUCTURE, fold)];
  });

  const itself = choose(singleton(subject));
  const dynamic = isDynamic(env, subject) ? [giveUp("dynamic")] : [];
  const widens = variable.isInvariant && env.typing === "whole" && asDataType.length > 0;
  env.hasWidened ||= widens;
  const inOrder = () => {
    if (widens) return [...asDataType, ...asHeld, ...dynamic, itself];
    if ((need.descent?.depth ?? 0) > DEPTH_OF_A_STRUCTURE)
      return [itself, ...asDataType, ...asHeld, ...dynamic];
    return dynamic.length > 0
      ? [...asHeld, ...asDataType, ...dynamic, itself]
      : [...asHeld, itself, ...asDataType];
  };
  return any([...inOrder(), giveUp("unknown"), () => variable.name !== FIELD && postpone(env, need)]);
}

/** The call succeeds with this type, but some later use will not, and its message has to point back here. */
function remnant(env: Env, form: Remnant["form"], need: ValueNeed): Remnant {
  const { demand } = env;
  const { permissions, loss: cause } = env.store.holdings(need.subject);
  const type = permissions.at(-1)?.type;
  if (!demand || !(type ?? cause)) return { form };
  return {
    form,
    loss: { how: "weakened", span: demand.span, demand, need, type, cause: type ? undefined : cause },
  };
}

/** Flexible fields make `(int, int)` the first choice for a pair, rather than `(=x, =y)`. */
function inferStructure(env: Env, need: ValueNeed, variable: Flexible, held: Held, type: Structure): Goal {
  const shape = sameShapeAs(env, type, variable);
  return instantiate(env, variable, shape) && useStructure(env, need, held, type, shape);
}

/** A structure whose fields are flexible, at the level of `variable`. */
export function sameShapeAs(env: Env, structure: Structure, variable: Flexible): Structure {
  const fields = structure.items.map(() => env.store.flexible("type", FIELD, variable.choice.level));
  for (const field of fields) field.isInvariant = variable.isInvariant;
  return withItems(structure, fields);
}
