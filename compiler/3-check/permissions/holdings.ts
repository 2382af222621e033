// Reading the permissions of a value, and taking one away.
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Consumption, Loss, Need } from "../state/history.ts";
import type { Cell, Held, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { isDuplicable, isExclusive } from "../types/facts.ts";
import { fieldOf } from "../types/shapes.ts";

/** A closure, a loop or a comparison of types sees only the duplicable part of what came before it. */
export function isVisible(env: Env, held: Held): boolean {
  return held.since > env.store.read(env.store.barrier).since || isDuplicable(env, held.type);
}

export function visibleIn(env: Env, permissions: readonly Held[]): readonly Held[] {
  for (const held of permissions) {
    if (!isVisible(env, held)) return permissions.filter((one) => isVisible(env, one));
  }
  return permissions;
}

export function visible(env: Env, subject: Rigid): readonly Held[] {
  return visibleIn(env, env.store.holdings(subject).permissions);
}

/** Whether the value has ever been exclusive. A mode assumed late counts too. */
export function isDynamic(env: Env, subject: Rigid): boolean {
  const { dynamic, permissions } = env.store.holdings(subject);
  return dynamic || permissions.some(({ type }) => isExclusive(env, type));
}

export function remove(env: Env, subject: Rigid, held: Held): void {
  env.store.update(subject, { permissions: without(env.store.holdings(subject).permissions, held) });
}

/** Uses a permission up, unless it is duplicable. */
export function consume(env: Env, subject: Rigid, held: Held, need?: Need): true {
  if (isDuplicable(env, held.type)) return true;
  const { permissions, loss: earlier } = env.store.holdings(subject);
  const { demand } = env;
  const loss: Loss | undefined = demand && {
    how: "consumed",
    span: demand.span,
    type: held.type,
    demand,
    need,
    earlier,
  };
  env.store.update(subject, {
    permissions: without(permissions, held),
    dynamic: isDynamic(env, subject),
    loss,
  });
  return true;
}

/** The same for a permission that belongs to no value. */
export function consumeFrom(env: Env, cell: Cell<readonly Held[]>, held: Held): true {
  const { store, demand } = env;
  if (isDuplicable(env, held.type)) return true;
  store.write(cell, without(store.read(cell), held));
  if (demand && cell === store.floating) {
    const last: Consumption = { how: "consumed", span: demand.span, type: held.type, demand };
    store.write(store.spent, { last, before: store.read(store.spent) });
  }
  return true;
}

export function without<T>(items: readonly T[], unwanted: T): readonly T[] {
  const index = items.indexOf(unwanted);
  if (index < 0) throw new Error("a permission was removed twice");
  return items.toSpliced(index, 1);
}

/** The direct path for ordinary code: whether `subject @ type` is held as written, and free to copy. */
export function isFreelyHeld(env: Env, subject: Rigid, type: Type): boolean {
  if (type.form === "unknown") return true;
  if (type.form === "named")
    return equalTypes(env, subject, type.subject) && isFreelyHeld(env, subject, type.type);
  const { permissions } = env.store.holdings(subject);
  if (permissions.length === 0) return false;
  const held = permissions[0].type;
  if (type.form !== "tuple") return equalTypes(env, held, type) && isDuplicable(env, type);
  if (held.form !== "tuple" || held.items.length !== type.items.length) return false;
  return type.items.every((item, i) => isFreelyHeld(env, fieldOf(held, i), item));
}
