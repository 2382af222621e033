import { render } from "../../compiler/diagnostics/render.ts";
import { interfaceSlips, slips } from "./slips.js";
import { parse, summaryOf } from "./support.js";

describe.each([
  ["main.mz", slips],
  ["main.mzi", interfaceSlips],
])("%s", (path, cases) => {
  test.each(Object.entries(cases))("%s", (_, text) => {
    const { file, diagnostics } = parse(text, path);
    expect(file).toBeUndefined();
    expect(diagnostics).toHaveLength(1);
    expect(render(diagnostics[0])).toMatchSnapshot();
  });
});

test("each definition reports its own error", () => {
  const text = [
    "val a = (1 +",
    "val fine = 1",
    "val b (x: int) = “x”",
    "mutable data t = T { a: int, b: int }",
    "val c = match a with A -> 1",
    "val d = #",
  ].join("\n");
  expect(summaryOf(parse(text))).toEqual([
    "1:12 unexpected-token",
    "3:16 missing-result-type",
    "4:28 field-separator",
    "5:9 unclosed-construct",
    "6:9 stray-character",
  ]);
});

test("a file of nothing but errors reports the first twenty", () => {
  expect(parse("val x = )\n".repeat(5000)).diagnostics).toHaveLength(20);
});
