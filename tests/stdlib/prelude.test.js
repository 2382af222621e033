import { between, suite } from "./expressions.js";

const { agrees, fails, gives, rejects } = suite();

describe("int", () => {
  const operands = { x: between(-9, 9), y: between(-9, 9) };
  // JavaScript has a negative zero, and Mezzo does not.
  const integers = (...values) => values.map((value) => value + 0);

  agrees("arithmetic", operands, "x + y, x - y, x * y, x & y, max (x, y), min (x, y)", ({ x, y }) =>
    integers(x + y, x - y, x * y, x & y, Math.max(x, y), Math.min(x, y)),
  );
  agrees("division", operands, "x / y, x % y", ({ x, y }) =>
    y ? integers(Math.trunc(x / y), x % y) : undefined,
  );
  agrees("comparison", operands, "x = y, x <> y, x < y, x <= y, x > y, x >= y", ({ x, y }) => [
    x === y,
    x !== y,
    x < y,
    x <= y,
    x > y,
    x >= y,
  ]);
  fails("1 / 0");
  fails("1 % 0");
  fails("9007199254740991 + 1");
});

describe("basics", () => {
  gives("float arithmetic", "1.5 +. 0.25, 1.5 -. 0.25, 1.5 *. 0.25, 0.75 /. 2.0", [1.75, 1.25, 0.375, 0.375]);
  gives("float comparison", "1.5 =. 1.5, 1.5 <. 1.5, 1.5 <=. 1.5, 2.5 >. 1.5, 0.5 >=. 1.5", [
    true,
    false,
    true,
    true,
    false,
  ]);
  gives("joining texts", '"Mez" ^ "zo"', "Mezzo");
});

describe("bool", () => {
  const asks = "let calls = newref 0 in let ask (| calls @ ref int): bool = incr calls; true in";

  gives("not and strip", "not true, not false, strip true, strip false", [false, true, true, false]);
  gives(
    "conjunction asks only after true",
    `${asks} conjunction (strip false, ask), !calls, conjunction (strip true, ask), !calls`,
    [false, 0, true, 1],
  );
  gives(
    "disjunction asks only after false",
    `${asks} disjunction (strip true, ask), !calls, disjunction (strip false, ask), !calls`,
    [true, 0, true, 1],
  );
});

describe("physical", () => {
  gives("cells compare by identity", "let r = newref 1 in r == r, r == newref 1, r != r", [
    true,
    false,
    false,
  ]);
  gives("integers compare by value", "1 + 1 == 2, 1 != 2", [true, true]);
  gives(
    "identity teaches an equation",
    "let read (r: ref int, s: unknown): int = if r == s then !s else 0 in let r = newref 7 in read (r, r), read (r, ())",
    [7, 0],
  );
});

describe("option", () => {
  gives("some and none", "some 1, none", "(Some { contents = 1 }, None)");
  gives("force", "force (some 3)", 3);
  fails("force [int] none");
});

describe("ref", () => {
  gives("a write may change the type", "let r = newref 1 in r := (2, 3); !r", [2, 3]);
  gives("incr and decr", "let r = newref 0 in incr r; incr r; decr r; !r", 1);
  gives(
    "old and new contents",
    "let r = newref 0 in preincr r, postincr r, predecr r, postdecr r, !r",
    [1, 1, 1, 1, 0],
  );
  rejects("a cell with two owners", "let r = newref 0 in let pair: (ref int, ref int) = (r, r) in 0");
});

describe("info", () => {
  gives("does nothing at run time", "let r = newref 1 in info r; !r", 1);
});
