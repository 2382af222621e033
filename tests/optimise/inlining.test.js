import { build, load } from "../support/compile.js";
import { emitted } from "./support.js";

test("operators and the prelude's small functions leave no call", () => {
  const code = emitted("val f (r: ref int, x: int) : bool = r := max (!r, x); not (x < 3)", "f");
  expect(code).toContain("r.contents =");
  expect(code).toContain("return x >= 3;");
  expect(code.slice(code.indexOf("\n"))).not.toMatch(/\w\(/);
});

test("constants are folded, but never one that would fail", () => {
  expect(emitted("val f () : int = if 2 * 3 > 5 then min (4, 9) else 0", "f")).toContain("return 4;");
  expect(emitted("val f () : int = 1 / 0", "f")).toContain("divide(1, 0,");
});

test("a small function of another module is inlined, and a failure in it keeps its own position", async () => {
  const program = {
    "main.mz": "val f (x: int) : int = other::double x",
    "other.mz": "\nval double (x: int) : int = x + x",
  };
  expect(emitted(program, "f")).not.toContain("double");
  const { f } = await load(program);
  expect(() => f(2 ** 52)).toThrow("integer overflow at other.mz:2:29");
});

test("a module's own functions keep their names and their calls", () => {
  expect(emitted("val g (x: int) : int = x\nval f (x: int) : int = g x", "f")).toContain("return g(x);");
});

describe("a function of the module's own that builds its result", () => {
  const HALF = "val half (n: int) : option int = if n > 1 then Some { contents = 100 / (n - 7) } else None";
  const LOOP = `val rec f (n: int) : int =
    match half n with None -> n | Some { contents } -> f (contents - 60) end`;

  test("is inlined into the one loop that calls it, and keeps its export and its positions", async () => {
    expect(emitted(`${HALF}\n${LOOP}`, "f")).not.toMatch(/half|Some|None/);
    const { half, f } = await load(`${HALF}\n${LOOP}`);
    expect([half(8), f(8)]).toEqual([{ $tag: "Some", contents: 100 }, -57]);
    expect(() => f(7)).toThrow("division by zero at main.mz:1:66");
  });

  test.each([
    ["has a second caller", `${HALF}\n${LOOP}\nval x = half 3`],
    ["is called outside a loop", `${HALF}\nval f (n: int) : option int = half n`],
    ["makes a call", `val rec id (n: int) : int = id n\n${HALF.replace("100", "id n")}\n${LOOP}`],
  ])("stays a call if it %s", (_, program) => {
    expect(emitted(program, "f")).toContain("half(n)");
  });
});

test("a library loop and its callback become one loop", () => {
  const code = emitted("val f (a: marray int) : () = array::iter (Up, a, fun (x: int) : () = print x)", "f");
  expect(code).toContain("for (");
  expect(code).not.toContain("=>");
});

test("inlining ends when a function is applied to itself", async () => {
  const { f } = await load(`data t = T { run: (t, int) -> int }
    val f (n: int) : int =
      let step (self: t, n: int) : int = if n = 0 then 5 else self.run (self, n - 1) in
      step (T { run = step }, n)`);
  expect(f(3)).toBe(5);
});

test("only the library code in use is written", () => {
  expect(Object.keys(build("val () = print (1 + 2)")).filter((path) => path.endsWith(".mjs"))).toEqual([
    "main.mjs",
    "mezzo/runtime/output.mjs",
  ]);
  const files = build("val f (xs: list::list int) : int = list::length xs + list::length (list::rev xs)");
  expect(
    Object.values(files).filter((text) => /function \w*sort/.test(text) && !text.startsWith("{")),
  ).toEqual([]);
});

test("unused values go, but not their effects", () => {
  const code = emitted("val f (x: int) : int = let unused = Some { contents = (print x; 10 / x) } in x", "f");
  expect(code).not.toContain("Some");
  expect(code).toMatch(/printLine\(x\);\s+divide\(10, x/);
});
