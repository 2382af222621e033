import { emitted, LIST } from "./support.js";

test("a self tail call is a loop over the parameters that change", () => {
  const code = emitted(
    "val rec gcd (a: int, b: int, k: int) : int = if b = 0 then a else gcd (b, a % b, k)",
    "gcd",
  );
  expect(code).toContain("while (b !== 0)");
  expect(code.match(/gcd\(/g)).toHaveLength(1);
  expect(code).not.toContain("k =");
});

test("mutual tail calls share one loop", () => {
  const program = `val rec even (n: int) : bool = if n = 0 then true else odd (n - 1)
    and odd (n: int) : bool = if n = 0 then false else even (n - 1)`;
  expect(emitted(program, "even_loop")).not.toMatch(/\b(even|odd)\(/);
  expect(emitted(program, "odd")).toContain("return even_loop(1, n);");
});

test("a tail call that is on no cycle stays a call", () => {
  const program = `val rec f (n: int) : int = g n
    and g (n: int) : int = if n = 0 then 0 else 1 + f (n - 1)`;
  expect(emitted(program, "f")).toContain("return g(n);");
});

test("a local recursive function becomes a loop in its parent", () => {
  const program =
    "val f (n: int) : int = let rec go (i: int) : int = if i > n then i else go (i + 2) in go 0";
  expect(emitted(program, "f")).not.toContain("go");
});

test("a call under a constructor fills in the cell afterwards", () => {
  const program = `${LIST}val rec copy (xs: list int) : list int =
    match xs with Nil -> Nil | Cons { head; tail } -> Cons { head; tail = copy tail } end`;
  const code = emitted(program, "copy");
  expect(code).toContain("last.tail = cell;");
  expect(code.match(/copy\(/g)).toHaveLength(1);
});

test("a call whose result is also looked at stays a call", () => {
  const program = `data t = E | T { a: t; b: t }
    val rec f (n: int) : t = if n = 0 then E else (let x = f (n - 1) in T { a = x; b = x })`;
  expect(emitted(program, "f").match(/\bf\(/g)).toHaveLength(2);
});
