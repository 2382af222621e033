// The JavaScript for each operation, and so the representation of values. A block is a plain object:
// `{ $tag: "Cons", head, tail }`, with `$adopter` after the tag if a `give` can reach it, and without
// the tag if nothing can read it.
import type * as Js from "estree";
import type * as Ir from "../4-lower/ir.ts";
import { effectOf } from "../5-optimise/walk.ts";
import * as js from "./estree.ts";
import { plainOperands, templates } from "./primitives.ts";
import { strongest, type Sequence } from "./sequence.ts";
import { suspendingCall } from "./suspensions.ts";
import type { Unit } from "./unit.ts";

export const TAG = "$tag";
const ADOPTER = "$adopter";

export function emitLet(step: Ir.Let, sequence: Sequence): void {
  const { operation, result, at } = step;
  const { unit } = sequence;
  if (operation.kind === "extern" && operation.module !== undefined && result !== undefined) {
    return unit.alias(result, unit.foreign(operation.module, operation.name));
  }
  const operands = sequence.take(step.args, plainCount(operation));
  const code = translate(step, operands.expressions, unit);
  const effect = strongest(operands.effect, effectOf(operation));
  if (Array.isArray(code)) for (const statement of code) sequence.add(statement, effect);
  else if (result === undefined) sequence.add(js.statement(code), effect);
  else sequence.define(result, { expression: code, effect, depth: operands.depth + 1 }, at);
}

function plainCount(operation: Ir.Operation): number {
  if (operation.kind === "primitive") return plainOperands[operation.name] ?? 0;
  return operation.kind === "take" || operation.kind === "retag" ? 1 : 0;
}

function translate(
  { operation, result, at }: Ir.Let,
  args: Js.Expression[],
  unit: Unit,
): Js.Expression | Js.Statement[] {
  const [first, second] = args;
  switch (operation.kind) {
    case "call":
      if (operation.suspends) return suspendingCall(operation.suspends, args, unit, at);
      return js.call(first, args.slice(1), at);
    case "primitive":
      return templates[operation.name](args, unit, at);
    case "copy":
    case "get":
      return first;
    case "tuple":
      return { type: "ArrayExpression", elements: args };
    case "item":
      return js.index(first, js.constant(operation.index));
    case "construct":
      return construct(operation.ctor, args, unit);
    case "read":
      return js.member(first, operation.field);
    case "write":
      return [js.assign(js.member(first, operation.field), second, at)];
    case "tag":
      return js.member(first, TAG);
    case "is":
      // V8 answers `in` from the shape that it must test anyway, without loading the tag.
      if (operation.witness !== undefined) return js.binary("in", js.constant(operation.witness), first);
      return js.comparison("===", js.member(first, TAG), js.constant(operation.ctor.name));
    case "retag":
      return retag(first, operation.from, operation.to, unit, at);
    case "give":
      return [js.assign(js.member(first, ADOPTER), second, at)];
    case "take": {
      const failure = fail("take of an object that this owner has not adopted", unit, at);
      const adopter = js.member(first, ADOPTER);
      const test = js.when(js.binary("!==", adopter, second), [failure], at);
      return operation.keeps ? [test] : [test, js.assign(adopter, js.constant(null), at)];
    }
    case "adopts":
      return js.comparison("===", js.member(first, ADOPTER), second);
    case "extern":
      return unit.global(operation.name);
    case "variable":
      if (result === undefined) return first;
      return [
        js.declare("let", unit.variable(result), js.isConstant(first, undefined) ? undefined : first, at),
      ];
    case "set":
      return first.type === "Identifier" && first !== second ? [js.assign(first, second, at)] : [];
  }
}

export function fail(reason: string, unit: Unit, at: Ir.Offset): Js.Statement {
  return js.raise(
    js.call(unit.runtime("failure", "failure"), [js.constant(reason), unit.position(at)], at),
    at,
  );
}

function construct(ctor: Ir.Constructor, args: readonly Js.Expression[], unit: Unit): Js.Expression {
  const entries = ctor.fields.map((field, i): [string, Js.Expression] => [field, args[i]]);
  if (unit.usage.adoptable.has(ctor.key)) entries.unshift([ADOPTER, js.constant(null)]);
  if (!unit.usage.program.untagged?.has(ctor.key)) entries.unshift([TAG, js.constant(ctor.name)]);
  const object = js.object(entries);
  return ctor.mutable || args.length > 0 ? object : unit.constant(ctor.key, ctor.name, object);
}

/**
 * Fields are renamed by position. They are deleted last to first, which V8 treats as undoing their
 * addition, so the object ends with the very shape of one that was born with the new constructor.
 */
function retag(
  target: Js.Expression,
  from: Ir.Constructor,
  to: Ir.Constructor,
  unit: Unit,
  at: Ir.Offset,
): Js.Statement[] {
  const setTag = js.assign(js.member(target, TAG), js.constant(to.name), at);
  const start = from.fields.findIndex((field, i) => field !== to.fields[i]);
  if (start < 0) return [setTag];
  const [before, after] = [from.fields.slice(start), to.fields.slice(start)];
  const values = after.map(js.identifier);
  const add = (field: string, i: number) => {
    if (field !== "__proto__") return js.assign(js.member(target, field), values[i]);
    const flags = ["writable", "enumerable", "configurable"].map(
      (flag) => [flag, js.constant(true)] as const,
    );
    const args = [target, js.constant(field), js.object([["value", values[i]], ...flags])];
    return js.statement(js.call(unit.global("Object.defineProperty"), args, at));
  };
  return [
    ...before.map((field, i) => js.declare("const", values[i], js.member(target, field))),
    ...before.toReversed().map((field) => js.statement(js.unary("delete", js.member(target, field)))),
    ...after.map(add),
    setTag,
  ];
}
