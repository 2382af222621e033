// Adoption and abandon: ownership that is checked at run time.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { Adoption } from "../../2-resolve/tree.ts";
import { BOTTOM, type Constructor, DYNAMIC, type Type } from "../../2-resolve/types.ts";
import { Cascade, type Env } from "../env.ts";
import { noAdoptsClause, notAnAdopter, notAnAdoptee } from "../explain/adoption.ts";
import { phraseOf } from "../explain/names.ts";
import { assume, assumeFresh } from "../permissions/assume.ts";
import { demandType } from "../permissions/demand.ts";
import { visible } from "../permissions/holdings.ts";
import { findHeld, isVoid } from "../permissions/lookup.ts";
import { head, type Held, type Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { isExclusive } from "../types/facts.ts";
import { specialise, unalias } from "../types/shapes.ts";
import { replaceRecord } from "./blocks.ts";
import { checkExpression, unit } from "./expressions.ts";

/** `give x to y` consumes `x @ u`, where `y` adopts `u`. */
export function checkGive(env: Env, give: Adoption): Rigid {
  const adoptee = checkExpression(env, give.adoptee);
  const adopter = checkExpression(env, give.adopter);
  countAdoptees(env, adopter, false);
  const found = clauseOf(env, adopter, give);
  if (!found) return unit(env);
  let { clause } = found;
  const { held } = found;
  const isFirst = held.type.form === "record" && equalTypes(env, clause, BOTTOM);
  if (isFirst) {
    // A record that has adopted nothing yet takes its clause from the first `give`.
    if (give.adoptee.form !== "annotation") throw new Rejection(noAdoptsClause(give));
    clause = env.meaningOf(give.adoptee.type);
    replaceRecord(env, adopter, held, { ...held.type, adopts: clause });
  }
  if (!isExclusive(env, clause) && !env.store.isInconsistent) {
    if (held.type.form === "record" && env.poisoned.has(held.type.ctor.definition)) throw new Cascade();
    throw new Rejection(notAnAdoptee(env, phraseOf(give.adopter), clause, give.span));
  }
  demandType(env, { by: "give", span: give.span, expression: give.adoptee, adopter }, adoptee, clause);
  if (isFirst) countAdoptees(env, adopter, true);
  env.findings.adoptees.set(give, constructorsOf(env, clause));
  return unit(env);
}

/** `take x from y` turns `x @ dynamic` into `x @ u`, or fails at run time. */
export function checkTake(env: Env, take: Adoption): Rigid {
  const adoptee = checkExpression(env, take.adoptee);
  const adopter = checkExpression(env, take.adopter);
  demandType(env, { by: "adoption", span: take.span, expression: take.adoptee }, adoptee, DYNAMIC);
  const found = clauseOf(env, adopter, take);
  countAdoptees(env, adopter, false);
  if (found) assume(env, adoptee, found.clause);
  return unit(env);
}

/** `y adopts x` teaches nothing, but the answer is stable only for one who owns `y`. */
export function checkAdopts(env: Env, test: Adoption, bool: Type): Rigid {
  const adopter = checkExpression(env, test.adopter);
  const adoptee = checkExpression(env, test.adoptee);
  demandType(env, { by: "adoption", span: test.span, expression: test.adoptee }, adoptee, DYNAMIC);
  if (!findHeld(env, adopter, (type): type is Type => isExclusive(env, type)) && !isVoid(env, adopter)) {
    throw new Rejection(notAnAdopter(env, adopter, test));
  }
  return assumeFresh(env, bool);
}

function countAdoptees(env: Env, adopter: Rigid, hasOneAdoptee: boolean): void {
  const held = visible(env, adopter).find(({ type }) => type.form === "record" && type.ctor.mutable);
  if (!held || (held.hasOneAdoptee ?? false) === hasOneAdoptee) return;
  const { permissions } = env.store.holdings(adopter);
  env.store.update(adopter, {
    permissions: permissions.with(permissions.indexOf(held), { ...held, hasOneAdoptee }),
  });
}

/** What a value adopts. Nothing, only in dead code. */
function clauseOf(env: Env, adopter: Rigid, site: Adoption): { held: Held; clause: Type } | undefined {
  const clauseIn = (type: Type): Type | undefined => {
    if (type.form === "record") return type.ctor.mutable ? type.adopts : undefined;
    if (type.form !== "application" || type.definition.form !== "data") return undefined;
    return type.definition.adopts && specialise(env, type, type.definition.adopts);
  };
  const held = findHeld(env, adopter, (type): type is Type => clauseIn(type) !== undefined);
  const clause = held && clauseIn(held.type);
  if (held && clause) return { held, clause };
  if (isVoid(env, adopter)) return undefined;
  throw new Rejection(notAnAdopter(env, adopter, site));
}

function constructorsOf(env: Env, written: Type): readonly Constructor[] | "any" {
  const type = unalias(env, head(written));
  switch (type.form) {
    case "record":
      return [type.ctor];
    case "application":
      return type.definition.form === "data" ? type.definition.constructors : "any";
    case "bar":
    case "named":
      return constructorsOf(env, type.type);
    case "forall":
    case "exists":
      return constructorsOf(env, type.body);
    default:
      return "any";
  }
}
