// Long and deep programs must load under plain `node`, whose stack is small. The compiler itself needs
// the large stack of the command line.
import path from "node:path";
import { mezzo, node } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";

const LENGTH = 100_000;
const DEPTH = 3000;

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const nest = (open, core, close) => `${lines(DEPTH, open)} ${core} ${close.repeat(DEPTH)}`;

const HEADER = `data t = A | B | C
val sign (k: int) : t = if k > 0 then A else if k = 0 then B else C
val next (k: int) : int = k + 1
val apply (f: int -> int) : int = f 1
`;

/** The body of `f (k: int) : int`, and its value at 1. */
const bodies = {
  "lets in a row": [`${lines(LENGTH, () => "let k = next k in")} k`, LENGTH + 1],
  "nested calls": [nest(() => "next (", "k", ")"), DEPTH + 1],
  "nested operands": [nest(() => "1 + (if k > 0 then", "k", " else 0)"), DEPTH + 1],
  "nested functions": [nest((i) => `apply (fun (x${i}: int) : int =`, "k + x0", ")"), 2],
  "a chain of else if": [nest((i) => `if k = ${DEPTH - i} then ${i} else`, "0", ""), DEPTH - 1],
  "nested matches in a loop": [
    nest(() => "match sign k with B -> 7 | C -> 8 | A ->", "f (k - 1)", " end"),
    7,
  ],
  "nested loops": [
    `let r = newref 0 in ${nest(() => "preserving r @ ref int while !r < k do", "incr r", "")}; !r`,
    1,
  ],
};

function buildAndRun(program) {
  const cwd = temporaryFolder({ "main.mz": HEADER + program });
  expect(mezzo(["build", "main.mz", "-o", "out"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  return node([path.join(cwd, "out/main.mjs")]);
}

test.each(Object.entries(bodies))("%s", (_, [body, value]) => {
  const result = buildAndRun(`val rec f (k: int) : int = ${body}\nval () = print (f 1)`);
  expect(result).toEqual({ status: 0, stdout: `${value}\n`, stderr: "" });
});

test("definitions in a row", () => {
  const result = buildAndRun(`val x = 0\n${lines(LENGTH, () => "val x = next x")}\nval () = print x`);
  expect(result).toEqual({ status: 0, stdout: `${LENGTH}\n`, stderr: "" });
});
