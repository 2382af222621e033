// A module without a `.mzi` gets a new interface each time that it is checked. When an edit leaves that
// interface as it was, the old objects are kept, and so the modules that import it need no new check.
import type { Interface } from "../2-resolve/tree.ts";
import type { Span } from "../source/source.ts";

type Node = Record<string, unknown>;

/** The fields that say nothing about meaning. */
const DECORATIONS = ["span", "doc"];

/** Gives `earlier`, with the places and comments of `fresh`, if the two mean the same. Otherwise `fresh`. */
export function keepIfUnchanged(earlier: Interface, fresh: Interface, path: string): Interface {
  const pairs = correspondence(earlier, fresh, path);
  if (pairs === undefined) return fresh;
  for (const [kept, counterpart] of pairs) {
    for (const key of DECORATIONS) if (key in kept || key in counterpart) kept[key] = counterpart[key];
  }
  return earlier;
}

/** Matches the objects of two graphs one to one, if they have the same shape. */
function correspondence(earlier: Interface, fresh: Interface, path: string): Map<Node, Node> | undefined {
  const pairs = new Map<Node, Node>();
  const taken = new Set<Node>();
  const pending: [unknown, unknown][] = [[earlier, fresh]];
  for (const [a, b] of pending) {
    if (a === b || (isNode(a) && isNode(b) && pairs.get(a) === b)) continue;
    if (!isNode(a) || !isNode(b) || pairs.has(a) || taken.has(b) || !mayStandFor(a, b, path))
      return undefined;
    pairs.set(a, b);
    taken.add(b);
    const [left, right] = [partsOf(a), partsOf(b)];
    if (left.length !== right.length) return undefined;
    left.forEach((part, index) => pending.push([part, right[index]]));
  }
  return pairs;
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null;
}

/** Keys and values, in turn. */
function partsOf(node: Node): unknown[] {
  const entries =
    node instanceof Map ? [...node] : Object.entries(node).filter(([key]) => !DECORATIONS.includes(key));
  return entries.flat();
}

/** Something with a name is known by its identity, so only this file's own may be exchanged. */
function mayStandFor(a: Node, b: Node, path: string): boolean {
  if (!("name" in a)) return true;
  const [before, after] = [a.span, b.span] as (Span | undefined)[];
  if (before?.source.path !== path || after?.source.path !== path) return false;
  // Lowered code tells constructors of one name apart by their places.
  return !("fields" in a) || before.start === after.start;
}
