// Computes at compile time what the operands' definitions already determine.
import type { Atom, Let, Operation } from "../4-lower/ir.ts";
import type { PrimitiveName } from "../4-lower/primitives.ts";

const ON_INTEGERS: Partial<Record<PrimitiveName, (x: number, y: number) => number | boolean>> = {
  int_add: (x, y) => x + y,
  int_sub: (x, y) => x - y,
  int_mul: (x, y) => x * y + 0,
  int_div: (x, y) => Math.trunc(x / y) + 0,
  int_rem: (x, y) => (x % y) + 0,
  int_eq: (x, y) => x === y,
  int_ne: (x, y) => x !== y,
  int_lt: (x, y) => x < y,
  int_le: (x, y) => x <= y,
  int_gt: (x, y) => x > y,
  int_ge: (x, y) => x >= y,
};

/** `definition` is the step that made the first operand, if that is known and can never change. */
export function fold(operation: Operation, args: readonly Atom[], definition?: Let): Atom | undefined {
  if (operation.kind === "primitive") return foldPrimitive(operation.name, args);
  if (definition === undefined) return undefined;
  const made = definition.operation;
  if (made.kind === "tuple" && operation.kind === "item") return definition.args.at(operation.index);
  if (made.kind !== "construct") return undefined;
  const { name, fields } = made.ctor;
  if (operation.kind === "read") return definition.args[fields.indexOf(operation.field)];
  if (operation.kind === "is") return { value: name === operation.ctor.name };
  return operation.kind === "tag" ? { value: name } : undefined;
}

function foldPrimitive(name: PrimitiveName, args: readonly Atom[]): Atom | undefined {
  const [left, right] = args;
  if (name === "int_add" && typeof left === "object" && left.value === 0) return right;
  if ((name === "int_add" || name === "int_sub") && typeof right === "object" && right.value === 0)
    return left;
  if (typeof left === "number" || typeof right === "number") return undefined;
  if (name === "not") return { value: !left.value };
  if (name === "same") return { value: left.value === right.value };
  const compute = ON_INTEGERS[name];
  if (compute === undefined || typeof left.value !== "number" || typeof right.value !== "number")
    return undefined;
  const value = compute(left.value, right.value);
  // An overflow or a division by zero is left to fail when it is reached.
  return typeof value === "boolean" || Number.isSafeInteger(value) ? { value } : undefined;
}
