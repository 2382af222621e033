/** V8 ends the process, rather than throw, when an array needs more than about twice this. */
export declare const MAX_LENGTH = 67108864;
export declare function createArray<T>(length: number, value: T, position: string): T[];
/** Called when `array[index]` is undefined: either the index is out of bounds, or that is the element. */
export declare function checkAccess<T>(array: readonly T[], index: number, position: string): T;
export declare function badUpdate(array: readonly unknown[], index: number, position: string): Error;
export declare function subArray<T>(
  array: readonly T[],
  offset: number,
  length: number,
  position: string,
): T[];
export declare function appendArrays<T>(first: readonly T[], second: readonly T[], position: string): T[];
export declare function blit<T>(
  source: T[],
  from: number,
  target: T[],
  to: number,
  length: number,
  position: string,
): void;
