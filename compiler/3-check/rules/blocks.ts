// Tuples and records: building, reading, writing and changing the tag.
import { Rejection } from "../../diagnostics/diagnostic.ts";

import type { Construct, FieldRead, FieldWrite, TagUpdate, TupleExpression } from "../../2-resolve/tree.ts";
import { BOTTOM, type Constructor, type RecordType, type Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import {
  type Access,
  immutableBlock,
  noSuchField,
  notABlock,
  retagChangesSize,
  retagToBoolean,
  wrongFields,
} from "../explain/records.ts";
import { assume, assumeFresh } from "../permissions/assume.ts";
import { remove } from "../permissions/holdings.ts";
import { findHeld, isVoid } from "../permissions/lookup.ts";
import type { Loss } from "../state/history.ts";
import type { Held, Rigid } from "../state/variables.ts";
import { branchOf, fieldOf, singleton, unalias, withoutBars } from "../types/shapes.ts";
import { checkExpression, type Expectation, unit } from "./expressions.ts";

export type HeldRecord = Held & { readonly type: RecordType };

/** `(a, b)` has the type `(=a, =b)`, so it consumes nothing. */
export function checkTuple(env: Env, tuple: TupleExpression, expected?: Expectation): Rigid {
  const shape = expected && withoutBars(unalias(env, withoutBars(expected.type)));
  const hints = shape?.form === "tuple" && shape.items.length === tuple.items.length ? shape.items : [];
  const items = tuple.items.map((item, i) =>
    singleton(checkExpression(env, item, hints[i] && { type: hints[i] })),
  );
  return assumeFresh(env, { form: "tuple", items });
}

/** The declared field types play no part until the record is folded into its data type. */
export function checkConstruct(env: Env, construct: Construct, expected?: Expectation): Rigid {
  const { ctor, fields } = construct;
  const places = fields.map(({ name }) => ctor.fields.indexOf(name));
  if (places.includes(-1) || places.length !== ctor.fields.length || new Set(places).size !== places.length) {
    throw new Rejection(wrongFields(construct));
  }
  const shape = expected && expectedRecord(env, expected.type, ctor);
  const items = new Array<Type>(places.length);
  fields.forEach(({ value }, i) => {
    items[places[i]] = singleton(checkExpression(env, value, shape && { type: shape.items[places[i]] }));
  });
  return assumeFresh(env, { form: "record", ctor, items, adopts: BOTTOM });
}

function expectedRecord(env: Env, expected: Type, ctor: Constructor): RecordType | undefined {
  const type = unalias(env, expected);
  if (type.form === "bar") return expectedRecord(env, type.type, ctor);
  if (type.form === "application" && type.definition === ctor.definition)
    return expectedRecord(env, branchOf(env, type, ctor), ctor);
  return type.form === "record" && type.ctor === ctor ? type : undefined;
}

/** `x.f` needs a record at `x`, and yields the very variable that the field holds. */
export function checkRead(env: Env, read: FieldRead): Rigid {
  const target = checkExpression(env, read.target);
  const block = recordAt(env, target, read);
  if (!block) return env.store.rigid();
  env.findings.blocks.set(read, block.type.ctor);
  return fieldOf(block.type, placeOfField(env, target, block, read));
}

/** `x.f <- y` needs a mutable record at `x`; afterwards its field `f` is `=y`. */
export function checkWrite(env: Env, write: FieldWrite): Rigid {
  const target = checkExpression(env, write.target);
  const value = checkExpression(env, write.value);
  const block = mutableRecordAt(env, target, write);
  if (block) {
    env.findings.blocks.set(write, block.type.ctor);
    const items = block.type.items.with(placeOfField(env, target, block, write), singleton(value));
    replaceRecord(env, target, block, { ...block.type, items }, { how: "written", span: write.span, value });
  }
  return unit(env);
}

/** `tag of x <- K` renames the fields of a mutable record by position. The `adopts` clause stays. */
export function checkRetag(env: Env, retag: TagUpdate): Rigid {
  const { ctor, span } = retag;
  const target = checkExpression(env, retag.target);
  const { module } = ctor.definition;
  if (module.library && module.name === "bool") throw new Rejection(retagToBoolean(retag));
  const block = mutableRecordAt(env, target, retag);
  if (!block) return unit(env);
  const old = block.type.ctor;
  if (old.fields.length !== ctor.fields.length) throw new Rejection(retagChangesSize(retag, old));
  env.findings.blocks.set(retag, old);
  replaceRecord(env, target, block, { ...block.type, ctor }, { how: "retagged", span });
  return unit(env);
}

export function replaceRecord(env: Env, target: Rigid, old: Held, type: RecordType, loss?: Loss): void {
  remove(env, target, old);
  assume(env, target, type);
  if (loss) env.store.update(target, { loss, package: undefined });
}

/** Nothing, only in dead code. */
function recordAt(env: Env, target: Rigid, access: Access): HeldRecord | undefined {
  const block =
    findHeld(
      env,
      target,
      (type): type is RecordType =>
        type.form === "record" && (access.form === "retag" || type.ctor.fields.includes(access.field)),
    ) ?? findHeld(env, target, (type) => type.form === "record");
  if (!block && !isVoid(env, target)) throw new Rejection(notABlock(env, target, access));
  return block;
}

function mutableRecordAt(env: Env, target: Rigid, access: Access): HeldRecord | undefined {
  const block = recordAt(env, target, access);
  if (block && !block.type.ctor.mutable)
    throw new Rejection(immutableBlock(env, target, block.type.ctor, access));
  return block;
}

function placeOfField(env: Env, target: Rigid, block: HeldRecord, access: FieldRead | FieldWrite): number {
  const place = block.type.ctor.fields.indexOf(access.field);
  if (place < 0)
    throw new Rejection(
      noSuchField(block.type.ctor, access.field, access.fieldSpan, env.store.holdings(target).loss),
    );
  return place;
}
