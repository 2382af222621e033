/** What running an operation can do, from least to most. */
export type Effect = "pure" | "reads" | "fails" | "writes";

interface Primitive {
  readonly arity: number;
  readonly effect: Effect;
  readonly yieldsUnit?: boolean;
}

const pure = (arity: number): Primitive => ({ arity, effect: "pure" });
/** A primitive that can fail may also read. */
const fails = (arity: number): Primitive => ({ arity, effect: "fails" });
const command = (arity: number): Primitive => ({ arity, effect: "writes", yieldsUnit: true });

/** The primitives that `builtin` can name. */
const builtins = {
  int_add: fails(2),
  int_sub: fails(2),
  int_mul: fails(2),
  int_div: fails(2),
  int_rem: fails(2),
  int_and: fails(2),
  int_or: pure(2),
  int_xor: fails(2),
  int_shl: fails(2),
  int_shr: fails(2),
  int_mul32: pure(2),
  int_eq: pure(2),
  int_ne: pure(2),
  int_lt: pure(2),
  int_le: pure(2),
  int_gt: pure(2),
  int_ge: pure(2),
  float_add: pure(2),
  float_sub: pure(2),
  float_mul: pure(2),
  float_div: pure(2),
  float_eq: pure(2),
  float_lt: pure(2),
  float_le: pure(2),
  float_gt: pure(2),
  float_ge: pure(2),
  text_concat: pure(2),
  same: pure(2),
  not_same: pure(2),
  print: command(1),
  array_create: fails(2),
  array_get: fails(2),
  array_set: command(3),
  array_length: pure(1),
  array_sub: fails(3),
  array_append: fails(2),
  array_blit: command(5),
};

/** Cheaper forms, for operands that the compiler knows something about. */
const internals = {
  not: pure(1),
  /** An integer from JavaScript, with 0 for -0. */
  plain_zero: pure(1),
  /** The same, in place, for a parameter that has not been used yet. */
  clear_zero_sign: command(1),

  /** No test for overflow. */
  add: pure(2),
  subtract: pure(2),
  multiply: pure(2),
  /** No test for overflow, but JavaScript's product may be -0. */
  multiply_signed: pure(2),
  /** The divisor is positive. */
  divide: pure(2),
  /** The divisor is positive and the dividend is not negative. */
  remainder: pure(2),
  /** JavaScript's 32-bit operators give the exact result. */
  divide32: pure(2),
  and32: pure(2),
  /** The result is below 2^32. */
  and_unsigned: pure(2),
  or32: pure(2),
  xor32: pure(2),
  shl32: pure(2),
  shr32: pure(2),
  /** The index is in bounds. */
  element: { arity: 2, effect: "reads" } satisfies Primitive,
  set_element: command(3),
  /** Lets `print` tell an array that JavaScript made from a tuple. */
  array_mark: command(1),
  /** The value is a number or a text. */
  print_plain: command(1),
  /** A generator as a function value. */
  blocking: pure(1),
  /** A function value that gives JavaScript a promise, whether or not it blocks. */
  promising: pure(1),
  /** Makes the scheduler draw threads by lot. */
  seed_schedule: command(1),
  /** Calls a function whose number of parameters is known only at run time. */
  apply: { arity: 2, effect: "writes" } satisfies Primitive,
};

export type BuiltinName = keyof typeof builtins;
export type PrimitiveName = BuiltinName | keyof typeof internals;

export const primitives: Readonly<Record<PrimitiveName, Primitive>> = { ...builtins, ...internals };

export function isBuiltin(name: string): name is BuiltinName {
  return Object.hasOwn(builtins, name);
}
