// Reads the examples of a page. A block marked `mezzo` is a whole `main.mz` that compiles with no warning,
// unless words after the mark say otherwise:
//
//   error=CODE     It is rejected, with this code alone.
//   warning=CODE   It is accepted, with this warning alone.
//   fails          It is accepted, and fails when it runs.
//   interface      It is `main.mzi`.
//   file=NAME      It is this file, which later examples on the page may import. Also for JavaScript.
//   continued      It follows the last program above that is accepted and does not fail.
//   fragment       It is not a program, and is not checked.
//
// A block marked `output` shows what `mezzo run` prints for the example just above it.
import { tokensOf } from "./pages.js";

const WORDS = ["error", "warning", "fails", "interface", "file", "continued", "fragment"];

function blocksOf(page) {
  return tokensOf(page, "code").map(({ lang = "", text, raw }) => {
    const [language, ...words] = lang.split(/\s+/);
    const marks = Object.fromEntries(words.map((word) => word.split("=")).map(([k, v = true]) => [k, v]));
    return { language, marks, text: `${text}\n`, raw };
  });
}

/** Gives `{ title, raw, marks, files, main, output }` for each, where `output` is a block with `text` and `raw`. */
export function examplesOf(page) {
  const blocks = blocksOf(page);
  const examples = [];
  const modules = {};
  let program = "";
  for (const [index, { language, marks, text, raw }] of blocks.entries()) {
    if (marks.file) modules[marks.file] = text;
    if (language !== "mezzo") continue;
    const title = text.split("\n")[0];
    const stranger = Object.keys(marks).find((word) => !WORDS.includes(word));
    if (stranger) throw new Error(`${page}: the example \`${title}\` has the unknown mark \`${stranger}\``);

    const main = marks.file ?? (marks.interface ? "main.mzi" : "main.mz");
    const whole = marks.continued ? `${program}\n${text}` : text;
    if (main === "main.mz" && !marks.error && !marks.fails && !marks.fragment) program = whole;
    const output = blocks[index + 1]?.language === "output" ? blocks[index + 1] : undefined;
    examples.push({ title, raw, marks, files: { ...modules, [main]: whole }, main, output });
    // A rejected module would spoil the examples after it.
    if (marks.error) delete modules[main];
  }
  return examples;
}
