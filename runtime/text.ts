// The primitives of stdlib/text.mz, which has checked any position or count that it passes.
import { list, option, type List, type Option } from "./values.ts";

export const length = (text: string): number => text.length;
export const equal = (a: string, b: string): boolean => a === b;
export const precedes = (a: string, b: string): boolean => a < b;
export const codeAt = (text: string, index: number): number => text.charCodeAt(index);
export const codePoint = (text: string): Option<number> => option(text.codePointAt(0));
export const slice = (text: string, start: number, end: number): string => text.slice(start, end);

export const indexOf = (text: string, part: string, start: number): number => text.indexOf(part, start);
export const lastIndexOf = (text: string, part: string): number => text.lastIndexOf(part);
export const startsWith = (text: string, prefix: string): boolean => text.startsWith(prefix);
export const endsWith = (text: string, suffix: string): boolean => text.endsWith(suffix);

export const trimStart = (text: string): string => text.trimStart();
export const trimEnd = (text: string): string => text.trimEnd();
export const lowercase = (text: string): string => text.toLowerCase();
export const uppercase = (text: string): string => text.toUpperCase();
export const repeat = (text: string, count: number): string => text.repeat(count);

export const isLetters = (text: string): boolean => text !== "" && !/[^\p{L}\p{M}]/u.test(text);
export const isDigits = (text: string): boolean => text !== "" && !/\D/.test(text);

/** Splitting at the empty text would part the two halves of a character. */
export function split(text: string, separator: string): List<string> {
  return list(separator === "" ? [...text] : text.split(separator));
}

export function lines(text: string): List<string> {
  const found = text.split(/\r?\n/);
  if (found.at(-1) === "") found.pop();
  return list(found);
}

export function words(text: string): List<string> {
  return list(text.match(/\S+/g) ?? []);
}

export const fixed = (x: number, digits: number): string => x.toFixed(digits);

// `Number` alone would also accept "", " 1" and "0x10".

export function toInt(text: string): Option<number> {
  const n = Number(text) + 0;
  return option(/^[+-]?\d+$/.test(text) && Number.isSafeInteger(n) ? n : undefined);
}

export function toFloat(text: string): Option<number> {
  const decimal = /^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity)|NaN)$/;
  return option(decimal.test(text) ? Number(text) : undefined);
}
