// The forms that only speak to the checker.
import { reject, Rejection } from "../../diagnostics/diagnostic.ts";
import type { Annotation, Assert, Instantiation, Pack } from "../../2-resolve/tree.ts";
import { EMPTY, type Quantified, type Type } from "../../2-resolve/types.ts";
import type { Span } from "../../source/source.ts";
import { A_KIND, kindOf } from "../../2-resolve/kinds.ts";
import type { Env } from "../env.ts";
import { notPolymorphic } from "../explain/calls.ts";
import { showType } from "../explain/show.ts";
import { assume, assumeFresh, assumePermission, permissionsOf } from "../permissions/assume.ts";
import { demandPermission, demandType } from "../permissions/demand.ts";
import { consume } from "../permissions/holdings.ts";
import { isVoid } from "../permissions/lookup.ts";
import type { Site } from "../state/history.ts";
import { head, type Rigid } from "../state/variables.ts";
import { anchored, expandOnce, open, unalias } from "../types/shapes.ts";
import { checkExpression, resultSite, unit } from "./expressions.ts";

/** `e : t` subtracts `t` and assumes it again, which weakens a permission that is not duplicable. */
export function checkAnnotation(env: Env, annotation: Annotation): Rigid {
  const type = env.meaningOf(annotation.type);
  const value = checkExpression(env, annotation.value, { type, alongWith: EMPTY });
  ascribe(env, value, type, resultSite(annotation.value));
  return value;
}

export function ascribe(env: Env, value: Rigid, type: Type, site: Site): void {
  demandType(env, { by: "annotation", ...site }, value, type);
  assume(env, value, type);
}

export function checkAssert(env: Env, assert: Assert): Rigid {
  const permission = env.meaningOf(assert.permission);
  demandPermission(env, { by: "assert", span: assert.span }, permission);
  assumePermission(env, permission);
  return unit(env);
}

/** `pack {a} p witness w` trades `p` with `w` for `a` against `{a} p`. */
export function checkPack(env: Env, pack: Pack): Rigid {
  const permission = unalias(env, env.meaningOf(pack.permission));
  const witness = env.meaningOf(pack.witness);
  let existential = head(permission.form === "anchored" ? permission.type : permission);
  for (let next = expandOnce(env, existential); next; next = expandOnce(env, existential))
    existential = head(next);
  if (existential.form !== "exists" || existential.implicit) {
    reject(
      "not-existential",
      pack.span,
      `\`${showType(env, permission)}\` has no existential quantifier to pack`,
      {
        hint: "`pack` needs `{a} p` or `x @ {a} t`. For any other permission, use `assert`.",
      },
    );
  }
  checkKind(existential, witness, pack.span);
  const body = open(existential, witness);
  demandPermission(
    env,
    { by: "pack", span: pack.span },
    permission.form === "anchored" ? anchored(permission.subject, body) : body,
  );
  assumePermission(env, permission);
  return unit(env);
}

/** `f [t]` is a new value with one instance of the type of `f`. It uses that type up unless it is duplicable. */
export function checkInstantiation(env: Env, instantiation: Instantiation): Rigid {
  const target = checkExpression(env, instantiation.target);
  const argument = env.meaningOf(instantiation.type);
  const candidates = permissionsOf(env, target).flatMap((held) => {
    const place = findUniversal(env, held.type, instantiation.name);
    return place ? [{ held, ...place }] : [];
  });
  if (candidates.length === 0) {
    if (isVoid(env, target)) return env.store.rigid();
    throw new Rejection(notPolymorphic(env, target, instantiation));
  }
  const { held, outer, universal } =
    candidates.find((one) => one.universal.variable.kind === kindOf(argument)) ?? candidates[0];
  checkKind(universal, argument, instantiation.span);
  env.demand = { by: "instantiation", span: instantiation.span };
  consume(env, target, held);
  return assumeFresh(
    env,
    outer.reduceRight((body: Type, quantifier) => ({ ...quantifier, body }), open(universal, argument)),
  );
}

/** The first of the leading universals, or the first with a given name, and those before it. */
function findUniversal(
  env: Env,
  type: Type,
  name: string | undefined,
): { outer: Quantified[]; universal: Quantified } | undefined {
  const outer: Quantified[] = [];
  for (type = unalias(env, type); type.form === "forall"; type = type.body) {
    if (name === undefined || type.variable.name === name) return { outer, universal: type };
    outer.push(type);
  }
  return undefined;
}

function checkKind({ variable }: Quantified, argument: Type, span: Span): void {
  const kind = kindOf(argument);
  if (kind === variable.kind) return;
  reject(
    "argument-kind",
    span,
    `\`${variable.name}\` stands for ${A_KIND[variable.kind]}, but this gives it ${A_KIND[kind]}`,
  );
}
