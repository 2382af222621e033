import { diagnostic } from "../../compiler/diagnostics/diagnostic.ts";
import { render } from "../../compiler/diagnostics/render.ts";
import { Source } from "../../compiler/source/source.ts";

const spanOf = (source, word) => ({
  source,
  start: source.text.indexOf(word),
  end: source.text.indexOf(word) + word.length,
});

function shown(text, word, details = () => ({}), options = {}) {
  const source = new Source("a.mz", text);
  return render(diagnostic("unbound-name", spanOf(source, word), "the message", details(source)), options);
}

/** The line of source and the line of marks under it. */
const excerptOf = (text, word) => shown(text, word).split("\n").slice(3, 5);

test("labels, related places in two files, notes and a hint", () => {
  const other = new Source("b.mzi", "val far: int\n");
  const text = ["first", ...Array(7).fill("skipped"), "second third", "between", "fourth", ""].join("\n");
  const details = (source) => ({
    label: "here",
    related: [
      { span: spanOf(other, "far"), message: "elsewhere" },
      ...["fourth", "first", "second"].map((word) => ({
        span: spanOf(source, word),
        message: `the ${word}`,
      })),
    ],
    notes: ["A note\n  with an indented line."],
    hint: `${"Long advice ".repeat(7)}keeps \`quoted code\` whole.`,
  });
  expect(shown(text, "third", details)).toMatchInlineSnapshot(`
   "error[unbound-name]: the message
     --> a.mz:9:8
      |
    1 | first
      | ----- the first
      :
    9 | second third
      | ------ the second
      |        ^^^^^ here
   10 | between
   11 | fourth
      | ------ the fourth
     --> b.mzi:1:5
      |
    1 | val far: int
      |     --- elsewhere
      |
      = A note
          with an indented line.
      = hint: Long advice Long advice Long advice Long advice Long advice Long advice Long advice keeps
              \`quoted code\` whole."
  `);
});

test.each([
  ["a tab", "\tx\tbad", ["1 |     x    bad", "  |          ^^^"]],
  ["wide characters", '"漢字😀" bad', ['1 | "漢字😀" bad', "  |          ^^^"]],
  ["a combining accent", '"e\u0301" bad', ['1 | "e\u0301" bad', "  |     ^^^"]],
  ["CRLF", "x\r\nbad\r\n", ["2 | bad", "  | ^^^"]],
  ["control characters", "\x1b[2J\u202e\x9b bad", ["1 | ␛[2J\ufffd\ufffd bad", "  |        ^^^"]],
])("the marks stay under their word after %s", (_name, text, lines) => {
  expect(excerptOf(text, "bad")).toEqual(lines);
});

test("a span of many lines is marked on its first", () => {
  expect(excerptOf("x (a,\n b)", "(a,\n b)")).toEqual(["1 | x (a,", "  |   ^^^"]);
});

test("the end of the file gets a mark", () => {
  const source = new Source("a.mz", "val x =");
  expect(render(diagnostic("unbound-name", { source, start: 7, end: 7 }, "m"))).toMatch(
    /val x =\n {2}\| {8}\^$/,
  );
});

test("a very long line is seen through a window", () => {
  const [line, marks] = excerptOf(`${"a ".repeat(100_000)}bad${" z".repeat(100_000)}`, "bad");
  expect(line).toMatch(/^1 \| …[a ]+bad[ z]+…$/);
  expect(line.length).toBeLessThan(130);
  expect(marks.indexOf("^^^")).toBe(line.indexOf("bad"));
});

test("a path or a message cannot drive the terminal", () => {
  const span = spanOf(new Source("\x1b]0;title\x07.mz", "x"), "x");
  const text = render(
    diagnostic("unbound-name", span, "\x1b[2J", {
      label: "\r",
      notes: ["\x07"],
      hint: "\b",
    }),
  );
  expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

test("colour adds nothing but colour", () => {
  const details = () => ({ label: "here", hint: "Advice." });
  const coloured = shown("a bad b", "bad", details, { colour: true });
  expect(coloured).toContain("\x1b[1;31m^^^ here");
  expect(coloured.replace(/\p{Cc}\[[\d;]+m/gu, "")).toBe(shown("a bad b", "bad", details));
});
