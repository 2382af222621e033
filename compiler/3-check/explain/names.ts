// How a message refers to a value or to a piece of the program.
import { type Span, textOf } from "../../source/source.ts";
import type { Call, Expression, Lambda } from "../../2-resolve/tree.ts";
import type { Env } from "../env.ts";
import type { Demand } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";

/** Source text longer than this is pointed at, not quoted. */
const QUOTE_WIDTH = 40;
const PATH_DEPTH = 4;

/** The text of a span, if it is short enough to stand in a sentence. */
export function snippet(span: Span): string | undefined {
  if (span.end - span.start > QUOTE_WIDTH) return undefined;
  const text = textOf(span);
  return /[\r\n`]/.test(text) ? undefined : text;
}

export function firstLine(span: Span): Span {
  const text = textOf(span);
  const end = text.search(/[\r\n]/);
  return end < 0 ? span : { ...span, end: span.start + text.slice(0, end).trimEnd().length };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

export function sameSpan(a: Span, b: Span): boolean {
  return contains(a, b) && contains(b, a);
}

/** Code that can stand as an argument, or before a dot. */
export function atomic(code: string): string {
  return /^[^\s!]+$|^\([^()]*\)$/.test(code) ? code : `(${code})`;
}

export function fieldPath(parent: string | undefined, field: string): string | undefined {
  return parent && parent.length <= QUOTE_WIDTH ? `${atomic(parent)}.${field}` : undefined;
}

export function partPhrase(field: string | number, parent: string): string {
  return `${typeof field === "string" ? `the field \`${field}\`` : `component ${field + 1}`} of ${parent}`;
}

/** The name that the programmer gave a value. Desugaring makes others, which the source does not show. */
export function writtenName({ name, span }: Rigid): string | undefined {
  if (name === "" || (span && !textOf(span).includes(name))) return undefined;
  return spelling(name);
}

/** An operator stands in parentheses. */
export function spelling(name: string): string {
  return /^[\p{L}_]/u.test(name) ? name : `(${name})`;
}

/** How to write a value in source: `xs`, `xs.tail`, `f x`. Nothing if there is no short way. */
export function pathOf(env: Env, value: Rigid, depth = 0): string | undefined {
  const oldest = env.store.find(value);
  const name = writtenName(value) ?? writtenName(oldest);
  const { origin } = oldest;
  if (name || !origin || depth > PATH_DEPTH) return name;
  if ("expression" in origin) return snippet(origin.expression);
  const { parent, field } = origin;
  return typeof field === "string" ? fieldPath(pathOf(env, parent, depth + 1), field) : undefined;
}

/** A value as a sentence refers to it. `otherwise` serves for one that cannot be quoted. */
export function nameOf(env: Env, value: Rigid, otherwise = "this value", depth = 0): string {
  const path = pathOf(env, value);
  if (path) return `\`${path}\``;
  const { origin } = env.store.find(value);
  if (!origin || "expression" in origin || depth > 1) return otherwise;
  return partPhrase(origin.field, nameOf(env, origin.parent, otherwise, depth + 1));
}

/** The nearest variable that a value is, or is a part of. */
export function ownerOf(env: Env, value: Rigid): Rigid {
  let owner = env.store.find(value);
  for (let depth = 0; depth <= PATH_DEPTH; depth++) {
    if (writtenName(owner)) return owner;
    if (!owner.origin || "expression" in owner.origin) break;
    owner = env.store.find(owner.origin.parent);
  }
  return value;
}

/** An expression as a sentence refers to it. */
export function phraseOf(expression: Expression): string {
  if (expression.form === "lambda") return "this function";
  const text = snippet(expression.span);
  if (text) return `\`${text}\``;
  if (expression.form === "call") return `the result of ${calleeOf(expression)}`;
  if (expression.form === "construct") return `this \`${expression.ctor.name}\``;
  if (expression.form === "if" || expression.form === "match") return `this \`${expression.form}\``;
  return expression.form === "tuple" ? "this tuple" : "this value";
}

function calledExpression({ callee }: Call): Expression {
  while (callee.form === "instantiate") callee = callee.target;
  return callee;
}

export function calleeOf(call: Call): string {
  const text = snippet(calledExpression(call).span);
  return text ? `\`${text}\`` : "the function";
}

/** `list::map`, if the demand is a call to that function of the library. */
export function libraryFunction(demand: Demand): string | undefined {
  const callee = demand.by === "call" ? calledExpression(demand.call) : undefined;
  if (callee?.form !== "reference") return undefined;
  const { module, name } = callee.variable;
  return module?.library ? `${module.name}::${name}` : undefined;
}

export function functionName({ header }: Lambda): string {
  const name = /^[\p{L}_][\p{L}\d_']*/u.exec(textOf(header))?.[0];
  return name && name !== "fun" ? `\`${name}\`` : "this function";
}

/** Who it is that asks for a permission. */
export function requester(demand: Demand): string {
  switch (demand.by) {
    case "call":
      return calleeOf(demand.call);
    case "result":
      return `the signature of ${functionName(demand.lambda)}`;
    case "loop-entry":
    case "loop-exit":
      return "the `preserving` clause";
    case "export":
      return "the interface";
    case "annotation":
    case "instantiation":
    case "pattern":
      return `the ${demand.by}`;
    case "bound":
      return "a bound of `for`";
    case "merge":
      return "the other branch";
    case "adoption":
      return "adoption";
    case "give":
    case "assert":
    case "pack":
      return `\`${demand.by}\``;
  }
}

export function count(number: number, noun: string): string {
  return `${number === 0 ? "no" : number} ${noun}${number === 1 ? "" : "s"}`;
}

/** `a`, `b` and `c` */
export function enumerate(names: readonly string[], most = 12): string {
  const items = names.slice(0, most).map((name) => `\`${name}\``);
  if (names.length > most) items.push(`${names.length - most} more`);
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}
