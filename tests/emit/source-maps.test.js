import { node } from "../support/cli.js";
import { build, buildOnDisk } from "../support/compile.js";

const program = {
  "main.mz": `data t = A | B | C
val outer (x: t) : int =
  match x with
  | A -> 0
  | B -> 1 + other::inner 0
  | C -> 2
  end
val () = print (outer B)`,
  "other.mz": "val inner (n: int) : int =\n  if n = 0 then fail else n",
};

test("Node shows a stack of Mezzo positions", () => {
  const { stderr } = node(["--enable-source-maps", buildOnDisk(program)]);
  const frames = stderr.split("\n").filter((line) => /^\s+at .*\.mz:/.test(line));
  expect(frames.map((line) => /\w+\.mz:\d+:\d+/.exec(line)[0])).toEqual([
    "other.mz:2:17",
    "main.mz:5:14",
    "main.mz:8:17",
  ]);
});

test("the code is the same with and without a map", () => {
  const [mapped, plain] = [build(program), build(program, { sourceUrl: undefined })];
  expect(mapped["main.mjs"]).toBe(`${plain["main.mjs"]}//# sourceMappingURL=main.mjs.map\n`);
});
