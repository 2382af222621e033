import fc from "fast-check";
import { build, load, run } from "../support/compile.js";

const literal = (text) => `"${[...text].map((c) => `\\u{${c.codePointAt(0).toString(16)}}`).join("")}"`;

const HOSTILE = [
  '"; throw 1; "',
  "\\",
  "`${1}`",
  "</script>",
  "</SCRIPT",
  "<!--",
  "\u2028\u2029",
  "\0",
  "\r\n",
  "*/",
  "//# sourceMappingURL=x",
];

test("a text stays a text, whatever it contains", async () => {
  const texts = [...HOSTILE, ...fc.sample(fc.string({ unit: "binary" }), { seed: 1, numRuns: 100 })];
  const program = texts.map((text, i) => `val t${i} = ${literal(text)}`).join("\n");
  const module = await load(program);
  expect(texts.map((_, i) => module[`t${i}`])).toEqual(texts);
  const code = build(program)["main.mjs"];
  expect(code).not.toMatch(/<\/script|<!--|[\u2028\u2029\r]/i);
  expect(code.match(/# sourceMappingURL/g)).toHaveLength(1);
});

test("so does the name of a file", () => {
  const main = 'a "b" `c` \u2028 #é.mz';
  const { stderr } = run({ [main]: "val _ = fail" }, { main });
  expect(stderr).toContain(`at ${main}:1:9`);
});

test("a field keeps its name", async () => {
  const { make } = await load(`data r = R { x': int; α: int; class: int; __proto__: int }
    val make () : r = R { x' = 1; α = 2; class = 3; __proto__ = 4 }`);
  expect(Object.entries(make()).slice(1)).toEqual([
    ["x'", 1],
    ["α", 2],
    ["class", 3],
    ["__proto__", 4],
  ]);
});

test("an export keeps its name, also when it hides an earlier one", async () => {
  const module = await load(`val f (x: int) : int = 1
    val f (x: int) : int = f x + 1
    val new = 3
    val x' = 4
    val ( +! ) (x: int, y: int) : int = x`);
  expect(Object.keys(module).sort()).toEqual(["+!", "f", "new", "x'"]);
  expect(module.f(0)).toBe(2);
});

test("no variable hides a global that the code needs", async () => {
  const { f } = await load(`val parse: text -> int = extern "parseInt"
    val f (parseInt: text, exact: int) : int = parse parseInt + exact`);
  expect(f("40", 2)).toBe(42);
});
