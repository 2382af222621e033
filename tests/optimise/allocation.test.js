import { load } from "../support/compile.js";
import { emitted, LIST } from "./support.js";

describe("references", () => {
  test("one that does not escape is a variable, even in a closure", () => {
    const code = emitted(
      `val twice [p: perm] (g: (| p) -> () | p) : () = g (); g ()
       val f (n: int) : int = let r = newref n in twice (fun (| r @ ref int) : () = incr r); !r`,
      "f",
    );
    expect(code).toContain("let r = n;");
    expect(code).not.toContain("contents");
  });

  test("one that is passed on stays a block", () => {
    const program = "val g (r: ref int) : () = incr r\nval f () : int = let r = newref 0 in g r; !r";
    expect(emitted(program, "f")).toContain("contents: 0");
  });
});

describe("tuples", () => {
  test("a known call makes none, across modules too", () => {
    const program = {
      "main.mz": "val f (x: int) : () = let p = (x, 2) in other::show p",
      "other.mz": "val rec show (a: int, b: int) : () = if a > 0 then (show (a - 1, b); print b)",
    };
    expect(emitted(program, "f")).toContain("show(x, 2)");
  });

  test("a callback takes its arguments apart when all that it can meet do", () => {
    const program = {
      "main.mz": "val f (g: (int, int) -> int) : int = g (1, 2)\nval x = f (fun (a: int, b: int) : int = a)",
      "main.mzi": "val x: int",
    };
    expect(emitted(program, "f")).toContain("g(1, 2)");
    expect(emitted(program)).toContain("(a, b) =>");
  });

  test("a result is returned in pieces, and whole to JavaScript", async () => {
    const program = `val split (n: int) : (int, int) = (n / 10, n % 10)
      val f (n: int) : int = let a, b = split n in a + b`;
    expect(emitted(program, "split") + emitted(program, "f")).not.toContain("[");
    const { split, f } = await load(program);
    expect([split(42), f(42)]).toEqual([[4, 2], 6]);
  });

  test("the branches of an if yield several variables", () => {
    const program = "val f (c: bool, x: int) : bool = let a, b = if c then (x, 1) else (2, x) in a < b";
    expect(emitted(program, "f")).not.toContain("[");
  });
});

test("an option that is matched at once is never made", async () => {
  const program = `val find (n: int) : option int = if n > 0 then Some { contents = n } else None
    val f (n: int) : int = match find n with None -> 0 | Some { contents } -> contents end`;
  expect(emitted(program, "find") + emitted(program, "f")).not.toMatch(/Some|None/);
  const { find } = await load(program);
  expect([find(1), find(0)]).toEqual([{ $tag: "Some", contents: 1 }, { $tag: "None" }]);
});

describe("tags", () => {
  const PRIVATE = `${LIST}val rec size (xs: list int) : int = match xs with Nil -> 0 | Cons -> 1 + size xs.tail end
    val make (n: int) : list int = Cons { head = n; tail = Nil }`;

  test("a block that nothing can see has none", () => {
    const program = { "main.mz": `${PRIVATE}\nval n = size (make 1)`, "main.mzi": "val n: int" };
    expect(emitted(program, "make")).toContain("{ head: n, tail: Nil }");
  });

  test.each([
    ["printed", "val () = print (some (make 1))", ""],
    ["given to JavaScript", 'val log: [a] a -> () = extern "console.log"\nval () = log (some (make 1))', ""],
    ["exported", "", `${LIST}val make: int -> list int`],
  ])("a block that can be %s has one", (_, use, signature) => {
    expect(emitted({ "main.mz": `${PRIVATE}\n${use}`, "main.mzi": signature }, "make")).toContain(
      '$tag: "Cons"',
    );
  });
});

describe("adoption", () => {
  const program = `data mutable cell = Cell { n: int }
    data mutable other = Other { m: int }
    data mutable pool = Pool adopts cell
    val add (p: pool) : dynamic = let c = Cell { n = 0 } in give c to p; c
    val make () : other = Other { m = 0 }
    val bump (p: pool, c: dynamic) : () = taking c from p begin c.n <- 1 end
    val peek (p: pool, c: dynamic) : bool = taking c from p begin p adopts c end`;

  test("only a block that a give can reach has room for an adopter", () => {
    expect(emitted(program, "add")).toContain("$adopter: null");
    expect(emitted(program, "make")).not.toContain("$adopter");
  });

  test("a take and a give cancel, unless something between them could tell", () => {
    expect(emitted(program, "bump")).not.toContain("$adopter = ");
    expect(emitted(program, "peek")).toContain("$adopter = null");
  });
});
