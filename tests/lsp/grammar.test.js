// The TextMate grammar, under the very tokenizer that VS Code uses.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { tokenize } from "../../compiler/1-parse/lexer.ts";
import { KEYWORDS } from "../../compiler/editor/keywords.ts";
import { Source } from "../../compiler/source/source.ts";
import { readFolder, root } from "../support/files.js";

const read = (file) => fs.readFileSync(path.join(root, "compiler/tools/lsp", file), "utf8");

let grammar;
beforeAll(async () => {
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
  );
  const registry = new textmate.Registry({
    onigLib: oniguruma,
    loadGrammar: () => JSON.parse(read("vscode/mezzo.tmLanguage.json")),
  });
  grammar = await registry.loadGrammar("source.mezzo");
});

/** The pieces of a text that have a scope, each as `[text, scope]`. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1)
      .map(({ startIndex, endIndex, scopes }) => [
        line.slice(startIndex, endIndex),
        scopes.at(-1).replace(/\.mezzo$/, ""),
      ]);
  });
}

const KEYWORD_SCOPE = /^(keyword\.(control|other)|storage|support\.type)/;

test.each([
  ["val rec length [a] (xs: list a)", "length", "entity.name.function"],
  ["data mutable cell a =", "cell", "entity.name.type"],
  ["open list", "list", "entity.name.namespace"],
  ["list::Cons", "list", "entity.name.namespace"],
  ["list::Cons", "Cons", "entity.name.type.constructor"],
  ["xs.tail", "tail", "variable.other.property"],
  ["x *. 2.5e-3", "2.5e-3", "constant.numeric"],
  ["x *. 2.5e-3", "*.", "keyword.operator"],
  ["val ( * ): t", "*", "keyword.operator"],
  ['"a\\u{e9} (*" end', "\\u{e9}", "constant.character.escape"],
  ['"a\\" (*" end', "end", "keyword.control"],
  ['"never closed\nend', "end", "keyword.control"],
  ["(* a (* b *)\nend *) in", "end ", "comment.block"],
  ["(* a (* b *)\nend *) in", "in", "keyword.control"],
  ['= extern "Math.abs"', "extern", "keyword.other"],
])("in %j, %j is %s", (text, piece, scope) => {
  expect(scopesOf(text)).toContainEqual([piece, scope]);
});

test("a name may contain a keyword or a digit", () => {
  expect(scopesOf("ending x'in in' if2 x1 tag offset extern")).toEqual([]);
});

test("both editors know every keyword", () => {
  const vim = read("neovim/syntax/mezzo.vim").replace("\\s\\+", " ");
  for (const keyword of KEYWORDS) {
    expect(scopesOf(keyword)).toEqual([[keyword, expect.stringMatching(KEYWORD_SCOPE)]]);
    expect(vim).toMatch(new RegExp(`^syntax .*[ <]${keyword}\\b`, "m"));
  }
});

test("it finds the keywords that the lexer finds, in the whole library", () => {
  for (const [name, text] of Object.entries(readFolder(path.join(root, "stdlib")))) {
    const tokens = tokenize(new Source(name, text));
    const lexed = Array.from({ length: tokens.length }, (_, index) => tokens.terminal(index));
    const coloured = scopesOf(text).flatMap(([piece, scope]) => (KEYWORD_SCOPE.test(scope) ? piece : []));
    const [expected, found] = [lexed, coloured].map((words) =>
      words.filter((word) => KEYWORDS.includes(word)),
    );
    expect([name, found]).toEqual([name, expected]);
  }
});
