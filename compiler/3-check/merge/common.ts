// What two branches have in common when their permissions are not simply the same. Each function
// subtracts what it returns from both sides.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import { type Application, BOTTOM, type RecordType, type Type } from "../../2-resolve/types.ts";
import { adoptsConflict } from "../explain/merges.ts";
import { completely } from "../permissions/agenda.ts";
import { isStuck } from "../permissions/assume.ts";
import { subtype } from "../permissions/compare.ts";
import { subtractPermission } from "../permissions/conjunction.ts";
import { visibleIn } from "../permissions/holdings.ts";
import { subtract } from "../permissions/subtract.ts";
import { all } from "../state/search.ts";
import { Flexible, type Held, type Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { anyInstance, definitionOf, isStructure } from "../types/shapes.ts";
import { type Both, type Side, SIDES, type Sides } from "./sides.ts";

function join(sides: Sides, values: Both<Rigid>, type: Type, order?: readonly Side[]): boolean {
  const { env } = sides;
  return sides.solve((side) => () => completely(env, () => subtract(env, values[side], type)), order);
}

/** An existential that a branch opened has a witness local to that branch, so it is closed again. */
export function commonPackage(sides: Sides, values: Both<Rigid>): Type | undefined {
  for (const side of SIDES) {
    const opened = sides.on(side, () => sides.env.store.holdings(values[side]).package);
    const type = opened && opened.since > sides.fork.level ? sides.outside(side, opened.type) : undefined;
    if (type && join(sides, values, type)) return type;
  }
  return undefined;
}

/** The types of either side that the other has too, by subtyping. */
export function commonAsWritten(sides: Sides, values: Both<Rigid>, unmatched: Both<readonly Held[]>): Type[] {
  const found: Type[] = [];
  const hasRival = unmatched.left.length > 0 && unmatched.right.length > 0;
  for (const side of SIDES.toReversed()) {
    for (const { type } of unmatched[side]) {
      if (isStructure(type) || (type instanceof Flexible && hasRival)) continue;
      const candidate = sides.outside(side, type);
      if (!candidate || found.some((known) => equalTypes(sides.env, known, candidate))) continue;
      if (join(sides, values, candidate)) found.push(candidate);
    }
  }
  return found;
}

/** A type that neither side has as it stands, such as `list int` for a `Nil` and a `Cons`. */
export function commonByInference(
  sides: Sides,
  values: Both<Rigid>,
  unmatched: Both<readonly Held[]>,
  merged: Rigid,
): Type[] {
  const { env, fork } = sides;
  for (const { type: left } of unmatched.left) {
    for (const { type: right } of unmatched.right) {
      const definition = definitionOf(left);
      let guesses: Type[] = [];
      if (left instanceof Flexible || right instanceof Flexible) {
        guesses = [env.store.flexible("type", "_", fork.level)];
      } else if (definition && definition === definitionOf(right)) {
        const instance = anyInstance(env, definition, fork.level);
        guesses = [...asBeforeFork(merged, instance), instance];
      }
      const order = left instanceof Flexible ? SIDES.toReversed() : SIDES;
      const found = guesses.find((type) => join(sides, values, type, order));
      if (found) return [found];
    }
  }
  return [];
}

/**
 * The type arguments that a value had before the fork are the best guess. Permissions are not guessed:
 * folding them away would hide what both branches went on to hold.
 */
function asBeforeFork(merged: Rigid, instance: Application): Type[] {
  const { definition } = instance;
  return merged.value.permissions.flatMap(({ type }) => {
    if (type.form !== "application" || type.definition !== definition) return [];
    const isOpen = (arg: Type, i: number) =>
      definition.parameters[i].kind === "perm" || arg.form === "unknown";
    return [{ ...instance, args: type.args.map((arg, i) => (isOpen(arg, i) ? instance.args[i] : arg)) }];
  });
}

/** Both sides of an adopter must adopt one type. */
export function commonClause(sides: Sides, left: RecordType, right: RecordType, merged: Rigid): Type {
  const { env } = sides;
  if (left.adopts === BOTTOM && right.adopts === BOTTOM) return BOTTOM;
  const clause = sides.outside("left", left.adopts);
  const agrees = (own: Type) => () =>
    all([() => subtype(env, own, right.adopts), () => subtype(env, right.adopts, own)]);
  if (clause && sides.solve(() => agrees(clause), ["right"])) return clause;
  throw new Rejection(adoptsConflict(env, sides.fork.span, merged, [left.adopts, right.adopts]));
}

/** The floating permissions that one branch assumed and the other can provide. */
export function commonFloating(sides: Sides): Type[] {
  const { env, worlds } = sides;
  const { floating } = env.store;
  if (!worlds.left.has(floating) && !worlds.right.has(floating)) return [];
  const untouched = new Set(sides.untouched(floating));
  return SIDES.flatMap((side) =>
    sides
      .on(side, () => visibleIn(env, env.store.read(floating)))
      .flatMap((held) => {
        const type = untouched.has(held) ? undefined : sides.outside(side, held.type);
        if (!type || isStuck(type)) return [];
        return sides.solve(() => () => completely(env, () => subtractPermission(env, type))) ? [type] : [];
      }),
  );
}
