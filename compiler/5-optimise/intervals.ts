// Arithmetic on sets of integers, and the cheapest form of a primitive for operands within such sets.
import type { PrimitiveName } from "../4-lower/primitives.ts";
import { MAX_LENGTH } from "../../runtime/arrays.ts";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

export const INTEGERS: Interval = { low: Number.MIN_SAFE_INTEGER, high: Number.MAX_SAFE_INTEGER };
const SIGNED32: Interval = { low: -(2 ** 31), high: 2 ** 31 - 1 };
/** JavaScript may supply a longer array than Mezzo can make. */
const LENGTHS: Interval = { low: 0, high: Math.max(MAX_LENGTH, 2 ** 32 - 1) };

export function union(a: Interval, b: Interval): Interval {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export function intersection(a: Interval, b: Interval): Interval {
  return { low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
}

function within(a: Interval, { low, high }: Interval): boolean {
  return low <= a.low && a.high <= high;
}

function isMask(a: Interval, bits: number): boolean {
  return a.low >= 0 && a.high < 2 ** bits;
}

function hull(...values: number[]): Interval {
  return { low: Math.min(...values), high: Math.max(...values) };
}

/**
 * The results of a primitive before any test for overflow, or nothing if they are not integers. A bound
 * may be rounded, but never from beyond the integers to within them.
 */
export function resultOf(name: PrimitiveName, a: Interval, b: Interval): Interval | undefined {
  switch (name) {
    case "int_add":
    case "add":
      return { low: a.low + b.low, high: a.high + b.high };
    case "int_sub":
    case "subtract":
      return { low: a.low - b.high, high: a.high - b.low };
    case "int_mul":
      return hull(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
    case "int_div":
      if (b.low <= 0) return INTEGERS;
      return hull(...[a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high].map(Math.trunc));
    case "int_rem":
      return b.low > 0 ? { low: a.low >= 0 ? 0 : 1 - b.high, high: b.high - 1 } : INTEGERS;
    case "int_and":
      if (a.low < 0 && b.low < 0) return INTEGERS;
      return { low: 0, high: Math.min(...[a, b].filter(({ low }) => low >= 0).map(({ high }) => high)) };
    case "int_or":
    case "int_xor":
      if (a.low >= 0 && b.low >= 0) return { low: 0, high: a.high + b.high };
      return within(a, SIGNED32) && within(b, SIGNED32) ? SIGNED32 : INTEGERS;
    case "int_shl":
      return isMask(b, 5) ? hull(a.low, a.high, a.low * 2 ** b.high, a.high * 2 ** b.high) : INTEGERS;
    case "int_shr":
      return hull(0, a.low, a.high);

    case "int_mul32":
      return SIGNED32;
    case "array_length":
      return LENGTHS;
    default:
      return undefined;
  }
}

export function cheapestForm(
  name: PrimitiveName,
  a: Interval,
  b: Interval,
  unchecked: boolean,
): PrimitiveName {
  const result = resultOf(name, a, b);
  if (result === undefined) return name;
  const safe = unchecked || within(result, INTEGERS);
  const small = within(a, SIGNED32) && within(b, SIGNED32);
  switch (name) {
    case "int_add":
      return safe ? "add" : name;
    case "int_sub":
      return safe ? "subtract" : name;
    case "int_mul":
      if (!safe) return name;
      return (a.low >= 0 && b.low >= 0) || a.low > 0 || b.low > 0 ? "multiply" : "multiply_signed";
    case "int_div":
      return b.low <= 0 ? name : small ? "divide32" : "divide";
    case "int_rem":
      return a.low >= 0 && b.low > 0 ? "remainder" : name;
    case "int_and":
      // The operator keeps the low 32 bits of each operand, which are all that a mask lets through.
      if (small || isMask(a, 31) || isMask(b, 31)) return "and32";
      return isMask(a, 32) || isMask(b, 32) ? "and_unsigned" : name;
    case "int_or":
      return small ? "or32" : name;
    case "int_xor":
      return small ? "xor32" : name;
    case "int_shl":
      return isMask(b, 5) && within(result, SIGNED32) ? "shl32" : name;
    case "int_shr":
      return isMask(b, 5) && small ? "shr32" : name;
    default:
      return name;
  }
}
