import { parseImplementation, parseInterface } from "../../compiler/1-parse/index.ts";
import { Source } from "../../compiler/source/source.ts";

export function parse(text, path = "main.mz") {
  return (path.endsWith(".mzi") ? parseInterface : parseImplementation)(new Source(path, text));
}

/** The items of a text that must parse. */
export function itemsOf(text, path) {
  const { file, diagnostics } = parse(text, path);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return file.items;
}

export function expressionOf(text) {
  return itemsOf(`val it = ${text}`)[0].bindings[0].value;
}

/** A tree without its positions and its grouping parentheses. */
export function shapeOf(tree) {
  const json = JSON.stringify(tree, (key, value) => {
    if (key === "span" || key === "header") return undefined;
    while (value?.form === "group") value = value.inner;
    return value;
  });
  return JSON.parse(json);
}

export function positionOf({ source, start }) {
  const { line, column } = source.positionAt(start);
  return `${line}:${column}`;
}

/** Each diagnostic as `line:column code`. */
export function summaryOf({ diagnostics }) {
  return diagnostics.map(({ span, code }) => `${positionOf(span)} ${code}`);
}
