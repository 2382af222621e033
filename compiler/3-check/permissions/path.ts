// Subtraction follows the fields of a value, and a value can be cyclic.
import type { Env } from "../env.ts";
import type { Need } from "../state/history.ts";
import { Flexible, type Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";

export interface ValueNeed extends Need {
  readonly subject: Rigid;
}

/**
 * Steps into the fields of a value, unless the same goal is already under way. Comparing with one
 * ancestor only, renewed at each power of two, finds every cycle in constant time a step (Brent's method).
 */
export function descend(env: Env, need: ValueNeed): boolean {
  let above = need.parent;
  while (above && !above.descent) above = above.parent;
  const { depth = 0, landmark } = above?.descent ?? {};
  if (landmark && repeats(env, landmark, need)) return false;
  need.descent = { depth: depth + 1, landmark: landmark && (depth & (depth + 1)) !== 0 ? landmark : need };
  return true;
}

function repeats(env: Env, earlier: Need, need: ValueNeed): boolean {
  if (earlier.subject !== need.subject) return false;
  const [wasOpen, isOpen] = [earlier.wanted instanceof Flexible, need.wanted instanceof Flexible];
  return wasOpen || isOpen ? wasOpen && isOpen : equalTypes(env, earlier.wanted, need.wanted);
}
