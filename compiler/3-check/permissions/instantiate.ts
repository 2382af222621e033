// What a flexible variable may stand for, and how it comes to.
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { Flexible, head, Rigid } from "../state/variables.ts";
import { requireMode } from "../types/facts.ts";
import { definitionOf, unalias } from "../types/shapes.ts";
import { mapParts } from "../types/traverse.ts";

/** Chooses a flexible variable. On failure the caller must undo, as a search does. */
export function instantiate(env: Env, variable: Flexible, type: Type): boolean {
  if (head(type) === variable) return true;
  const { level, modes } = variable.choice;
  const value = confine(env, type, level, variable);
  if (!value) return false;
  env.store.choose(variable, { value, level, modes });
  return modes.every((mode) => requireMode(env, value, mode, level));
}

/** Whether `instantiate` would succeed. */
export function canInstantiate(env: Env, variable: Flexible, type: Type): boolean {
  const mark = env.store.mark();
  const fits = instantiate(env, variable, type);
  env.store.undo(mark);
  return fits;
}

/**
 * Restates a type so that it makes sense at `level`, or finds that it cannot: it mentions a later rigid
 * variable, or `forbidden`. The flexible variables in it are held to that level from now on.
 */
export function confine(env: Env, type: Type, level: number, forbidden?: Flexible): Type | undefined {
  let escapes = false;
  const visit = (written: Type): Type => {
    const part = head(written);
    if (escapes) return part;
    env.spend();
    if (part instanceof Rigid) {
      const oldest = env.store.find(part);
      escapes = oldest.level > level;
      return oldest;
    }
    if (part instanceof Flexible) {
      escapes = part === forbidden;
      if (part.choice.level > level) env.store.choose(part, { ...part.choice, level });
      return part;
    }
    const definition = definitionOf(part);
    if (definition && (env.levels.get(definition) ?? 0) > level) {
      if (definition.form === "alias") return visit(unalias(env, part));
      escapes = true;
    }
    return mapParts(part, visit);
  };
  const confined = visit(type);
  return escapes ? undefined : confined;
}
