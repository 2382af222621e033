// Subtracting `x @ t`. The store is in normal form, so the wanted type decides which rule applies.
import { type Application, BOTTOM, type Quantified, type Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Need } from "../state/history.ts";
import { all, any, type Goal, type Step } from "../state/search.ts";
import { Flexible, head, type Held, type Rigid } from "../state/variables.ts";
import { isFunction } from "../types/arrows.ts";
import { equalTypes } from "../types/equal.ts";
import { isDuplicable } from "../types/facts.ts";
import {
  branchOf,
  fieldOf,
  isStructure,
  openFlexible,
  openRigid,
  sameShape,
  singleton,
  specialise,
  type Structure,
} from "../types/shapes.ts";
import { assumeFresh, permissionsOf, unfold } from "./assume.ts";
import { compareArguments, compareFunctions, subtype } from "./compare.ts";
import { creditorsOf, guessStuckSubject, subtractPermission } from "./conjunction.ts";
import { consume, isDynamic, isFreelyHeld, visible } from "./holdings.ts";
import { inferType, sameShapeAs } from "./infer.ts";
import { instantiate } from "./instantiate.ts";
import { descend, type ValueNeed } from "./path.ts";

export function subtract(env: Env, subject: Rigid, type: Type, parent?: Need): Goal {
  const wanted = head(type);
  if (isFreelyHeld(env, subject, wanted)) return true;
  const permissions = permissionsOf(env, subject);
  if (env.store.isInconsistent) return true;
  const need = env.search.attempt({ subject: env.store.find(subject), wanted, parent });

  if (wanted.form === "singleton") return equate(env, subject, wanted.subject);
  if (wanted.form === "named") {
    return all([
      () => subtract(env, subject, singleton(wanted.subject), need),
      () => subtract(env, subject, wanted.type, parent),
    ]);
  }
  if (wanted.form === "dynamic" && isDynamic(env, subject)) return true;

  const same = permissions.find((held) => !isStructure(held.type) && equalTypes(env, held.type, wanted));
  if (same) return consume(env, subject, same, need);
  if (wanted instanceof Flexible) return inferType(env, need, wanted, permissions);

  const open = permissions.find((held) => held.type instanceof Flexible);
  if (!open || (wanted.form === "exists" && wanted.implicit)) return subtractByForm(env, need, permissions);
  const ways = [() => chooseHeld(env, need, open), () => subtractByForm(env, need, permissions)];
  // `(?a | ?p)` against `(t | q)` is meant part by part.
  const hasPartner =
    wanted.form === "bar" && creditorsOf(env, { wanted: wanted.permission, parent }).length > 0;
  return any(hasPartner ? ways.reverse() : ways);
}

/** `x = y` holds of one variable, or by choosing a flexible one. */
export function equate(env: Env, one: Type, other: Type): Goal {
  const a = head(one);
  const b = head(other);
  if (equalTypes(env, a, b)) return true;
  if (b instanceof Flexible) return instantiate(env, b, a);
  if (a instanceof Flexible) return instantiate(env, a, b);
  return guessStuckSubject(env, [a, b], () => equalTypes(env, a, b));
}

/** The value's own type is flexible, so it can be whatever is wanted. */
function chooseHeld(env: Env, need: ValueNeed, held: Held): Goal {
  const { subject, wanted } = need;
  if (!(held.type instanceof Flexible)) return false;
  if (!isStructure(wanted)) return instantiate(env, held.type, wanted) && consume(env, subject, held, need);
  // The fields may speak of variables that are too young for it, so only the shape is copied.
  return (
    instantiate(env, held.type, sameShapeAs(env, wanted, held.type)) &&
    subtract(env, subject, wanted, need.parent)
  );
}

function subtractByForm(env: Env, need: ValueNeed, permissions: readonly Held[]): Goal {
  const { subject, wanted } = need;
  if (wanted.form === "bar") {
    return all([
      () => subtract(env, subject, wanted.type, need),
      () => subtractPermission(env, wanted.permission, need),
    ]);
  }
  if (wanted.form === "forall") return subtract(env, subject, openRigid(env, wanted), need);
  if (wanted.form === "exists") return subtractExistential(env, need, wanted, permissions);
  if (wanted.form === "application" && wanted.definition.form === "alias") {
    return subtract(env, subject, specialise(env, wanted, wanted.definition.body), need);
  }
  const ways = permissions.flatMap((held) => wayToUse(env, need, held) ?? []);
  if (ways.length === 0 && unfold(env, subject)) return subtract(env, subject, wanted, need.parent);
  return any(ways);
}

/** `[a] t` against `{b} u`: either witness may depend on the other, so both orders are tried. */
function subtractExistential(
  env: Env,
  need: ValueNeed,
  wanted: Quantified,
  permissions: readonly Held[],
): Goal {
  const heldFirst = permissions.flatMap((held): Step[] => {
    const { type } = held;
    return type.form === "forall" && !isFunction(env, type) ? [() => useInstance(env, need, held, type)] : [];
  });
  return any([() => subtract(env, need.subject, openFlexible(env, wanted), need), ...heldFirst]);
}

/** How one held permission could meet the need; nothing when their heads cannot match. */
function wayToUse(env: Env, need: ValueNeed, held: Held): Step | undefined {
  const { wanted } = need;
  const { type } = held;
  if (isFunction(env, type)) {
    return wanted.form === "arrow" ? () => compareFunctions(env, type, wanted, need) : undefined;
  }
  if (type.form === "forall") return () => useInstance(env, need, held, type);
  if (isStructure(type) && isStructure(wanted)) {
    return sameShape(type, wanted) ? () => useStructure(env, need, held, type, wanted) : undefined;
  }
  if (wanted.form !== "application") return undefined;
  if (type.form === "application" && type.definition === wanted.definition) {
    return () => useApplication(env, need, held, type, wanted);
  }
  if (type.form === "record" && type.ctor.definition === wanted.definition) {
    return () => descend(env, need) && subtract(env, need.subject, branchOf(env, wanted, type.ctor), need);
  }
  return undefined;
}

/** Field by field. The `adopts` clause is covariant. */
export function useStructure(
  env: Env,
  need: ValueNeed,
  held: Held,
  type: Structure,
  wanted: Structure,
): Goal {
  if (!nameFields(env, type, wanted)) return false;
  consume(env, need.subject, held, need);
  const steps = wanted.items.map(
    (item, i): Step =>
      () =>
        subtract(env, fieldOf(type, i), item, need),
  );
  if (type.form === "record" && wanted.form === "record" && type.adopts !== BOTTOM) {
    const forAll = () => subtype(env, type.adopts, wanted.adopts, need);
    // A single adoptee is a value like any other, so retyping it may consume permissions.
    const forOne = () => subtract(env, assumeFresh(env, type.adopts), wanted.adopts, need);
    steps.push(held.hasOneAdoptee ? () => env.search.orElse(forAll, forOne) : forAll);
  }
  return all(steps);
}

/** The names in `(x: t, y: u)` scope over all of it, so they are settled before any field's type. */
function nameFields(env: Env, held: Structure, wanted: Structure): boolean {
  return wanted.items.every((written, i) => {
    const field = fieldOf(held, i);
    let item = written;
    for (; item.form === "named" || item.form === "bar"; item = item.type) {
      const name = item.form === "named" ? head(item.subject) : undefined;
      if (name instanceof Flexible && !instantiate(env, name, field)) return false;
    }
    if (!isStructure(item)) return true;
    const inner = visible(env, field)
      .map(({ type }) => type)
      .find(isStructure);
    return !inner || !sameShape(inner, item) || nameFields(env, inner, item);
  });
}

/** A duplicable view, such as `list unknown` of a `list (ref int)`, takes nothing away. */
function useApplication(env: Env, need: ValueNeed, held: Held, type: Application, wanted: Application): Goal {
  return all([
    () => compareArguments(env, type, wanted, need),
    () => isDuplicable(env, wanted) || consume(env, need.subject, held, need),
  ]);
}

/** The instance goes to a stand-in for the value, so that no other part of it stays behind. */
function useInstance(env: Env, need: ValueNeed, held: Held, type: Quantified): Goal {
  consume(env, need.subject, held, need);
  const wanted = openUniversals(env, need.wanted);
  return subtract(env, assumeFresh(env, openFlexible(env, type)), wanted, need);
}

/** Makes the universals inside a structure rigid, so that a flexible variable made next can depend on them. */
function openUniversals(env: Env, type: Type): Type {
  if (type.form === "forall") return openUniversals(env, openRigid(env, type));
  return isStructure(type)
    ? { ...type, items: type.items.map((item) => openUniversals(env, head(item))) }
    : type;
}
