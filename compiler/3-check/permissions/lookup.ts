// Finding out the shape of a value, for the rules that read, match or call it.
import { BOTTOM, type Constructor, type DataDefinition, type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { Flexible, type Held, type Rigid } from "../state/variables.ts";
import { anyInstance, branchOf, definitionOf } from "../types/shapes.ts";
import { assume, permissionsOf, unfold } from "./assume.ts";
import { remove } from "./holdings.ts";
import { canInstantiate, instantiate } from "./instantiate.ts";

/** The first permission of a value that passes `test`. Folded types are expanded if need be. */
export function findHeld<T extends Type>(
  env: Env,
  subject: Rigid,
  test: (type: Type) => type is T,
): (Held & { readonly type: T }) | undefined {
  do {
    const found = permissionsOf(env, subject).find((held): held is Held & { type: T } => test(held.type));
    if (found) return found;
  } while (unfold(env, subject));
  return undefined;
}

/** If nothing has settled the value's type yet, it becomes `shape`. Tells whether that happened. */
export function settleType(env: Env, subject: Rigid, shape: (level: number) => Type): boolean {
  const open = permissionsOf(env, subject).find(({ type }) => type instanceof Flexible)?.type;
  if (!(open instanceof Flexible)) return false;
  const type = shape(open.choice.level);
  return canInstantiate(env, open, type) && instantiate(env, open, type);
}

/** The data type that a value is known to have, as a whole or by its constructor. */
export function dataTypeOf(
  env: Env,
  subject: Rigid,
  test: (definition: DataDefinition) => boolean,
): DataDefinition | undefined {
  do {
    for (const { type } of permissionsOf(env, subject)) {
      const definition = definitionOf(type);
      if (definition?.form === "data" && test(definition)) return definition;
    }
  } while (unfold(env, subject));
  return undefined;
}

/** The constructor that a value is known to have, among those of a data type. */
export function knownConstructor(
  env: Env,
  subject: Rigid,
  definition: DataDefinition,
): Constructor | undefined {
  for (const { type } of permissionsOf(env, subject)) {
    if (type.form === "record" && type.ctor.definition === definition) return type.ctor;
  }
  return undefined;
}

/** Learns that a value was built with `ctor`. Tells whether the value has the constructor's type at all. */
export function refine(env: Env, subject: Rigid, ctor: Constructor): boolean {
  const { definition } = ctor;
  settleType(env, subject, (level) => anyInstance(env, definition, level));
  if (!dataTypeOf(env, subject, (one) => one === definition) && !env.store.isInconsistent) return false;
  if (knownConstructor(env, subject, definition) === ctor) return true;
  for (const held of permissionsOf(env, subject)) {
    if (held.type.form !== "application" || held.type.definition !== definition) continue;
    remove(env, subject, held);
    assume(env, subject, branchOf(env, held.type, ctor));
    return true;
  }
  // The value has another constructor, so this is dead code, and its fields can be anything.
  env.store.write(env.store.inconsistent, true);
  env.store.update(subject, { permissions: [] });
  assume(env, subject, { form: "record", ctor, items: ctor.fields.map(() => UNKNOWN), adopts: BOTTOM });
  return true;
}

/** In dead code, a value of which nothing is known, such as that of `fail`, passes for any shape. */
export function isVoid(env: Env, subject: Rigid): boolean {
  return (
    env.store.isInconsistent && permissionsOf(env, subject).every(({ type }) => type instanceof Flexible)
  );
}
