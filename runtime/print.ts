// `print` for any value.
import { printLine } from "./output.ts";

const WIDTH = 80;
/** How far a line may run past its indentation. */
const RIBBON = 76;
const MAX_DEPTH = 5;

/**
 * Tuples and arrays are both JavaScript arrays, but print differently. A program that can print
 * either marks its arrays with a private field, which nothing else can see. A constructor that
 * returns an object hands it to the subclass as `this`.
 */
class Marked extends (function (target: object) {
  return target;
} as unknown as new (target: object) => object) {
  #array = true;

  static has(target: object): boolean {
    return #array in target && target.#array;
  }
}

export function markArray<T extends object>(array: T): T {
  if (!Marked.has(array)) new Marked(array);
  return array;
}

/** Text, or a group: `open`, the items and `close`, on one line if that fits, or else an item a line. */
type Document = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Document[];
  readonly separator: string;
  /** Empty for a field. */
  readonly close: string;
  /** The group on one line, unless that could never fit. */
  readonly flat?: string;
}

function group(open: string, items: Document[], separator: string, close: string): Group {
  const flats = items.map((item) => (typeof item === "string" ? item : item.flat));
  if (items.length > WIDTH || flats.includes(undefined)) return { open, items, separator, close };
  const padding = open === "(" ? "" : " ";
  const flat = open + padding + flats.join(`${separator} `) + (close && padding + close);
  return { open, items, separator, close, flat: width(flat) <= WIDTH ? flat : undefined };
}

function width(text: string): number {
  return [...text].length;
}

/** `arrays` holds those that enclose the value, as they add nothing to the depth and may be cyclic. */
function describe(value: unknown, depth: number, arrays: Set<unknown>): Document {
  if (depth >= MAX_DEPTH || arrays.has(value)) return "...";
  if (value === undefined) return "()";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "function") return "<fun>";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    arrays.add(value);
    const items = value.map((item) => describe(item, depth, arrays));
    arrays.delete(value);
    return Marked.has(value) || items.length < 2
      ? group("[|", items, ";", "|]")
      : group("(", items, ",", ")");
  }
  if (!("$tag" in value)) return "<object>";
  const fields = Object.entries(value)
    .filter(([name]) => name !== "$tag" && name !== "$adopter")
    .map(([name, field]) => group(`${name} =`, [describe(field, depth + 1, new Set())], "", ""));
  return fields.length === 0 ? String(value.$tag) : group(`${value.$tag} {`, fields, ";", "}");
}

/** Every document starts a line, which is indented by `indent`. */
function layOut(document: Document, indent: number): string {
  if (typeof document === "string") return document;
  const { open, items, separator, close, flat } = document;
  if (flat !== undefined && width(flat) <= Math.min(RIBBON, WIDTH - indent)) return flat;
  const margin = `\n${" ".repeat(indent)}`;
  const lines = items.map((item) => `${margin}  ${layOut(item, indent + 2)}`);
  return open + lines.join(separator) + (close && margin + close);
}

export function print(value: unknown): void {
  printLine(layOut(describe(value, 0, new Set()), 0));
}
