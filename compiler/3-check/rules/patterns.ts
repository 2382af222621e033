// The rules that bind a pattern to a value.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { ConstructorPattern, Pattern, TuplePattern } from "../../2-resolve/tree.ts";
import type { RecordType, Tuple } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { patternMismatch } from "../explain/patterns.ts";
import { noSuchField } from "../explain/records.ts";
import { demandType } from "../permissions/demand.ts";
import { findHeld, isVoid, refine, settleType } from "../permissions/lookup.ts";
import type { Rigid } from "../state/variables.ts";
import { fieldOf } from "../types/shapes.ts";

/** Only an arm of `match` may learn which constructor a value has. A `let` must know it already. */
export type PatternSite = "let" | "match";

/** Gives the pattern's variables their values. Nothing is consumed. */
export function bindPattern(env: Env, pattern: Pattern, value: Rigid, site: PatternSite): void {
  switch (pattern.form) {
    case "wildcard":
      return;
    case "bind":
      env.bind(pattern.variable, env.store.find(value));
      return pattern.inner && bindPattern(env, pattern.inner, value, site);
    case "literal":
      return demandType(env, { by: "pattern", span: pattern.span }, value, pattern.type);
    case "tuple":
      return bindTuple(env, pattern, value, site);
    case "construct":
      return bindRecord(env, pattern, value, site);
  }
}

function bindTuple(env: Env, pattern: TuplePattern, value: Rigid, site: PatternSite): void {
  const { items } = pattern;
  settleType(env, value, (level) => ({
    form: "tuple",
    items: items.map(() => env.store.flexible("type", "_", level)),
  }));
  const held = findHeld(
    env,
    value,
    (type): type is Tuple => type.form === "tuple" && type.items.length === items.length,
  );
  if (!held && !isVoid(env, value)) throw new Rejection(patternMismatch(env, pattern, value));
  items.forEach((item, i) => bindPattern(env, item, held ? fieldOf(held.type, i) : env.store.rigid(), site));
}

function bindRecord(env: Env, pattern: ConstructorPattern, value: Rigid, site: PatternSite): void {
  const { ctor } = pattern;
  if (site === "match" || ctor.definition.constructors.length === 1 || isVoid(env, value))
    refine(env, value, ctor);
  const held = findHeld(
    env,
    value,
    (type): type is RecordType => type.form === "record" && type.ctor === ctor,
  );
  if (!held) throw new Rejection(patternMismatch(env, pattern, value));
  for (const field of pattern.fields) {
    const place = ctor.fields.indexOf(field.name);
    if (place < 0) throw new Rejection(noSuchField(ctor, field.name, field.span));
    bindPattern(env, field.value, fieldOf(held.type, place), site);
  }
}
