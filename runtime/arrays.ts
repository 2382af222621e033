// The operations on arrays that can fail.
import { failure } from "./failure.ts";

/** V8 ends the process, rather than throw, when an array needs more than about twice this. */
export const MAX_LENGTH = 0x4000000;

function checkLength(length: number, position: string): void {
  if (length < 0 || length > MAX_LENGTH) {
    throw failure(`invalid length ${length} in an array creation`, position);
  }
}

const CHUNK = 0x8000;
/** New arrays are copied from this: `new Array(n)` is marked for good as having holes, and reads more slowly. */
let zeros: unknown[] = [0];

export function createArray<T>(length: number, value: T, position: string): T[] {
  checkLength(length, position);
  while (zeros.length < Math.min(length, CHUNK)) zeros = zeros.concat(zeros);
  let array = zeros.slice(0, length % CHUNK);
  if (length >= CHUNK) array = array.concat(...new Array(Math.floor(length / CHUNK)).fill(zeros));
  if (!Object.is(value, 0)) for (let i = 0; i < length; i++) array[i] = value;
  return array as T[];
}

/** Called when `array[index]` is undefined: either the index is out of bounds, or that is the element. */
export function checkAccess<T>(array: readonly T[], index: number, position: string): T {
  if (index < 0 || index >= array.length) throw outOfBounds("access", array, index, position);
  return array[index];
}

export function badUpdate(array: readonly unknown[], index: number, position: string): Error {
  return outOfBounds("update", array, index, position);
}

function outOfBounds(action: string, { length }: readonly unknown[], index: number, position: string): Error {
  return failure(`index ${index} is out of bounds in an array ${action} (the length is ${length})`, position);
}

function checkSegment(array: readonly unknown[], offset: number, length: number, position: string): void {
  if (offset < 0 || length < 0 || offset + length > array.length) {
    const segment = `${length} elements from index ${offset}`;
    throw failure(`${segment} are out of bounds in an array copy (the length is ${array.length})`, position);
  }
}

export function subArray<T>(array: readonly T[], offset: number, length: number, position: string): T[] {
  checkSegment(array, offset, length, position);
  return array.slice(offset, offset + length);
}

export function appendArrays<T>(first: readonly T[], second: readonly T[], position: string): T[] {
  checkLength(first.length + second.length, position);
  return first.concat(second);
}

export function blit<T>(
  source: T[],
  from: number,
  target: T[],
  to: number,
  length: number,
  position: string,
): void {
  checkSegment(source, from, length, position);
  checkSegment(target, to, length, position);
  // The two may be one array.
  if (to <= from) for (let i = 0; i < length; i++) target[to + i] = source[from + i];
  else for (let i = length - 1; i >= 0; i--) target[to + i] = source[from + i];
}
