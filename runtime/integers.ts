// An integer is a number of at most 53 bits, and never -0. The common cases are kept very short, since
// V8 inlines such functions everywhere, and then drops their tests for integers that it knows are small.
import { failure } from "./failure.ts";

/** Checks the result of an addition, a subtraction or a multiplication. */
export function exact(x: number, position: string): number {
  if (x === (x | 0)) return x | 0;
  return exactWide(x, position);
}

function exactWide(x: number, position: string): number {
  if (Number.isSafeInteger(x)) return x;
  throw failure("integer overflow", position);
}

/** Divides by a positive number. Adding 0 turns -0 into 0. */
export function quotient(x: number, y: number): number {
  return (x | 0) === x ? (x / y) | 0 : Math.trunc(x / y) + 0;
}

export function divide(x: number, y: number, position: string): number {
  if (y > 0) return quotient(x, y);
  if (y < 0) return Math.trunc(x / y) + 0;
  throw failure("division by zero", position);
}

export function remainder(x: number, y: number, position: string): number {
  if (y === 0) throw failure("division by zero", position);
  return (x % y) + 0;
}

const WORD = 0x100000000;

/** The bits of an integer above the low 32. */
function high(x: number): number {
  return Math.floor(x / WORD);
}

function join(high: number, low: number): number {
  return high * WORD + (low >>> 0);
}

// `and` and `xor` can yield -2^53, which is one too far.
export function and(x: number, y: number, position: string): number {
  return (x | 0) === x && (y | 0) === y ? x & y : exact(join(high(x) & high(y), x & y), position);
}

export function xor(x: number, y: number, position: string): number {
  return (x | 0) === x && (y | 0) === y ? x ^ y : exact(join(high(x) ^ high(y), x ^ y), position);
}

export function or(x: number, y: number): number {
  return (x | 0) === x && (y | 0) === y ? x | y : join(high(x) | high(y), x | y);
}

export function shiftLeft(x: number, count: number, position: string): number {
  return exact(x * powerOfTwo(count, position), position);
}

/** Rounds down, so the sign is kept. */
export function shiftRight(x: number, count: number, position: string): number {
  return (x | 0) === x && (count & 31) === count ? x >> count : Math.floor(x / powerOfTwo(count, position));
}

function powerOfTwo(count: number, position: string): number {
  if (count < 0) throw failure(`shift by the negative count ${count}`, position);
  // No integer survives a longer shift.
  return count < 31 ? 1 << count : 2 ** Math.min(count, 54);
}
