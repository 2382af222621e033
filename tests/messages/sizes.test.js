// However large the types and values behind an error are, its message stays small.
import { check, codesOf, rendered } from "../support/compile.js";

const range = (length, item) => Array.from({ length }, (_, i) => item(i));

const PROGRAMS = {
  "a value that doubles forty times": [
    "type-mismatch",
    `val f () : int = let x0 = 1 in ${range(40, (i) => `let x${i + 1} = (x${i}, x${i}) in\n`).join("")} x40`,
  ],
  "a wide tuple": ["type-mismatch", `val t = (${range(5000, () => "1").join(",\n")})\nval n = t + 1`],
  "a wide record": [
    "wrong-fields",
    `data r = R { ${range(2000, (i) => `f${i}: int`).join(";\n")} }\nval x = R { f0 = 1 }`,
  ],
  "the end of a long list": [
    "type-mismatch",
    `open list\nval xs = ${"Cons { head = 1; tail =\n".repeat(100)} true ${"}".repeat(100)}\nval ys : list int = xs`,
  ],
  "a cyclic value": [
    "type-mismatch",
    "data mutable c = C { a: (); b: () }\nval f () : int = let x = C { a = (); b = () } in x.a <- x; x.b <- x; x",
  ],
  "a permission spent before many branches": [
    "use-after-consume",
    `val f [p: perm, q: perm] (c: bool, use: (| consumes p) -> (), lend: (| q) -> () | consumes p * q) : () =
      use (); ${"if c then lend ();\n".repeat(200)} use ()`,
  ],
};

test.each(Object.entries(PROGRAMS))("%s", (_, [code, program]) => {
  const report = check(program);
  expect(codesOf(report)).toEqual([code]);
  const text = rendered(report);
  expect(text.split("\n").length).toBeLessThanOrEqual(25);
  expect(text.length).toBeLessThan(2000);
});
