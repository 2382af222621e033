// The project's Markdown pages, parsed.
import fs from "node:fs";
import path from "node:path";
import { marked } from "marked";
import { root } from "../support/files.js";

/** Paths from the project's root. */
export const pages = [".", "docs", "samples"].flatMap((folder) =>
  fs
    .readdirSync(path.join(root, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => path.join(folder, name)),
);

export function textOf(page) {
  return fs.readFileSync(path.join(root, page), "utf8");
}

/** The page's tokens of these types, at any depth, in order. */
export function tokensOf(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(textOf(page)), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}
