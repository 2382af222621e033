import type { Type, Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { head, Rigid } from "../state/variables.ts";
import { bindersOf, partsOf } from "./traverse.ts";

const NONE: readonly Variable[] = [];

/** Equality up to the names of bound variables and the equations in the store. Aliases are not expanded. */
export function equalTypes(env: Env, a: Type, b: Type): boolean {
  return a === b || equalUnder(env, a, b, NONE, NONE);
}

function equalUnder(
  env: Env,
  a: Type,
  b: Type,
  boundInA: readonly Variable[],
  boundInB: readonly Variable[],
): boolean {
  a = head(a);
  b = head(b);
  if (a === b && boundInA.length === 0) return true;
  if (a.form === "variable" && b.form === "variable") {
    if (a instanceof Rigid && b instanceof Rigid) return env.store.find(a) === env.store.find(b);
    const depth = boundInA.lastIndexOf(a);
    return depth === boundInB.lastIndexOf(b) && (depth >= 0 || a === b);
  }
  if (!sameHead(a, b)) return false;
  env.spend();
  const bindersA = bindersOf(a);
  const bindersB = bindersOf(b);
  if (bindersA.length !== bindersB.length) return false;
  if (bindersA.length > 0) [boundInA, boundInB] = [boundInA.concat(bindersA), boundInB.concat(bindersB)];
  const partsA = partsOf(a);
  const partsB = partsOf(b);
  if (partsA.length !== partsB.length) return false;
  for (let i = 0; i < partsA.length; i++) {
    if (!equalUnder(env, partsA[i], partsB[i], boundInA, boundInB)) return false;
  }
  return true;
}

function sameHead(a: Type, b: Type): boolean {
  switch (a.form) {
    case "application":
      return b.form === a.form && a.definition === b.definition;
    case "record":
      return b.form === a.form && a.ctor === b.ctor;
    case "mode":
      return b.form === a.form && a.mode === b.mode;
    case "forall":
    case "exists":
      return b.form === a.form && a.variable.kind === b.variable.kind;
    default:
      return a.form === b.form;
  }
}
