// The JavaScript for each primitive.
import type * as Js from "estree";
import type { Offset } from "../4-lower/ir.ts";
import type { PrimitiveName } from "../4-lower/primitives.ts";
import * as js from "./estree.ts";
import type { Unit } from "./unit.ts";

type Template = (args: Js.Expression[], unit: Unit, at: Offset) => Js.Expression | Js.Statement[];
type ExpressionTemplate = (...parameters: Parameters<Template>) => Js.Expression;

const operator =
  (symbol: Js.BinaryOperator): ExpressionTemplate =>
  ([a, b]) =>
    js.binary(symbol, a, b);
const comparison =
  (symbol: Js.BinaryOperator): ExpressionTemplate =>
  ([a, b]) =>
    js.comparison(symbol, a, b);

const helper =
  (file: string, name: string): ExpressionTemplate =>
  (args, unit, at) =>
    js.call(file === "integers" ? unit.inlined(file, name) : unit.runtime(file, name), args, at);

/** A function of the runtime that can fail, and so is told the position. */
const located =
  (file: string, name: string): ExpressionTemplate =>
  (args, unit, at) =>
    helper(file, name)([...args, unit.position(at)], unit, at);

const exact =
  (symbol: Js.BinaryOperator): ExpressionTemplate =>
  ([a, b], unit, at) =>
    located("integers", "exact")([js.binary(symbol, a, b)], unit, at);

const makesArray =
  (name: string): ExpressionTemplate =>
  (args, unit, at) => {
    const array = located("arrays", name)(args, unit, at);
    return unit.usage.printsAnything ? helper("print", "markArray")([array], unit, at) : array;
  };

const setElement = ([array, index, value]: Js.Expression[], _: Unit, at: Offset) => [
  js.assign(js.index(array, index), value, at),
];

export const templates: Readonly<Record<PrimitiveName, Template>> = {
  int_add: exact("+"),
  int_sub: exact("-"),
  int_mul: exact("*"),
  int_div: located("integers", "divide"),
  int_rem: located("integers", "remainder"),
  int_and: located("integers", "and"),
  int_or: helper("integers", "or"),
  int_xor: located("integers", "xor"),
  int_shl: located("integers", "shiftLeft"),
  int_shr: located("integers", "shiftRight"),
  int_mul32: (args, unit, at) => js.call(unit.global("Math.imul"), args, at),
  int_eq: comparison("==="),
  int_ne: comparison("!=="),
  int_lt: comparison("<"),
  int_le: comparison("<="),
  int_gt: comparison(">"),
  int_ge: comparison(">="),
  float_add: operator("+"),
  float_sub: operator("-"),
  float_mul: operator("*"),
  float_div: operator("/"),
  float_eq: comparison("==="),
  float_lt: operator("<"),
  float_le: operator("<="),
  float_gt: operator(">"),
  float_ge: operator(">="),
  text_concat: operator("+"),
  same: comparison("==="),
  not_same: comparison("!=="),
  print: helper("print", "print"),
  array_create: makesArray("createArray"),
  // The engine tests the bounds anyway, and answers undefined.
  array_get: (args, unit, at) =>
    js.logical("??", js.index(args[0], args[1]), located("arrays", "checkAccess")(args, unit, at)),
  array_set(args, unit, at) {
    const [array, index] = args;
    const outside = js.logical(
      "||",
      js.binary("<", index, js.constant(0)),
      js.binary(">=", index, js.member(array, "length")),
    );
    const failure = located("arrays", "badUpdate")([array, index], unit, at);
    return [js.when(outside, [js.raise(failure, at)], at), ...setElement(args, unit, at)];
  },
  array_length: ([array]) => js.member(array, "length"),
  array_sub: makesArray("subArray"),
  array_append: makesArray("appendArrays"),
  array_blit: located("arrays", "blit"),

  not: ([test]) => js.not(test),
  plain_zero: ([value]) => js.binary("+", value, js.constant(0)),
  clear_zero_sign: ([left], _, at) =>
    left.type === "Identifier"
      ? [js.statement({ type: "AssignmentExpression", operator: "+=", left, right: js.constant(0), at })]
      : [],

  add: operator("+"),
  subtract: operator("-"),
  multiply: operator("*"),
  multiply_signed: ([a, b]) => js.binary("+", js.binary("*", a, b), js.constant(0)),
  divide: helper("integers", "quotient"),
  remainder: operator("%"),
  divide32: ([a, b]) => js.binary("|", js.binary("/", a, b), js.constant(0)),
  and32: operator("&"),
  and_unsigned: ([a, b]) => js.binary(">>>", js.binary("&", a, b), js.constant(0)),
  or32: operator("|"),
  xor32: operator("^"),
  shl32: operator("<<"),
  shr32: operator(">>"),
  element: ([array, index]) => js.index(array, index),
  set_element: setElement,
  array_mark: (args, unit, at) =>
    unit.usage.printsAnything ? helper("print", "markArray")(args, unit, at) : [],
  print_plain: helper("output", "printLine"),
  blocking: helper("calls", "blocking"),
  promising: helper("calls", "promising"),
  seed_schedule: helper("seeded-schedule", "seedSchedule"),
  apply: helper("functions", "apply"),
};

/** How many operands a template repeats, or evaluates out of turn. */
export const plainOperands: Partial<Record<PrimitiveName, number>> = { array_get: 2, array_set: 3 };
