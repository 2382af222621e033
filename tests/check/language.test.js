// The corners of the typing rules, one line each.
import { check } from "../support/compile.js";

const ACCEPTED = undefined;
const REJECTED = "type";

const verdicts = {
  "expected types and annotations": [
    ["val x = ((1 : int) : unknown)", ACCEPTED],
    ["val f (x: ref int) : () = let _ = (x : ref unknown) in ()", REJECTED],
    ["val f (x: int) : () = let _ = (x : unknown) in print (x + 1)", ACCEPTED],
    ["val x : (option int, int) = ((if true then None else Some { contents = 1 }), 2)", ACCEPTED],
    ["val x : {a} (a, a -> ()) = (1, fun (n: int) : () = ())", ACCEPTED],
    ["val x : (a: int, =a) = let n = 1 in (n, n)", ACCEPTED],
    ["val x : (a: int, =a) = (1, 1)", REJECTED],
    ["val f (x: _) : _ = x + 1\nval y = f 1 + 1", ACCEPTED],
    ["val f (x: _) : _ = x + 1\nval y = f true", REJECTED],
    [
      "val f (b: bool) : _ = if b then None else Some { contents = 1 }\nval o : option int = f true",
      ACCEPTED,
    ],
    ["val () = let flex a in let r : ref a = newref 1 in let s : a = 2 in incr r", ACCEPTED],
    ["val () = let flex x : value in let r = newref 1 in assert r @ ref (=x)", REJECTED],
    ["val () = let r = newref 1 in let flex x : value in assert r @ ref (=x) * x @ int", ACCEPTED],
  ],
  records: [
    ["data t = T { x: int }\nval a = T { x = true }", ACCEPTED],
    ["data t = T { x: int }\nval a : t = T { x = true }", REJECTED],
    ["data t = T { x: int; y: () }\nval f (a: T { y: (); x: int }) : t = a", ACCEPTED],
    [
      "data t = T { x: int; y: () }\nval f (a: t) : int = match a with T { y = (u: ()); x } -> x end",
      ACCEPTED,
    ],
    ["data t = T { x: int }\nval f (a: t) : int = let T { x; x = y } = a in x + y", ACCEPTED],
    [
      "data t = T { n:: int; same: =n }\nval f (a: t) : () = let T { n; same } = a in assert n = same",
      ACCEPTED,
    ],
    ["data t (p: perm) = T {| p }\nval f [p: perm] (consumes a: t p) : (| p) = ()", ACCEPTED],
    ["data t (p: perm) = T {| p }\nval f [p: perm] () : t p = T", REJECTED],
    [
      "data mutable t = T { x: int }\ndata u = U { y: int }\nval a = T { x = 1 }\nval () = tag of a <- U\nval n = a.y",
      ACCEPTED,
    ],
    [
      "data mutable t = T { x: int }\ndata u = U { y: int }\nval a = T { x = 1 }\nval () = tag of a <- U\nval n = a.x",
      REJECTED,
    ],
  ],
  "conditions and patterns": [
    ["val f (o: option int) : int = if o then o.contents else 0", ACCEPTED],
    ["val f (o: option int) : int = if o then 0 else o.contents", REJECTED],
    ["val x : int = if true then 1 else ()", REJECTED],
    ["val x = if true then 1 else ()", ACCEPTED],
    ["val x : int = match true with False -> () | True -> 1 end", ACCEPTED],
    [
      "val f (o: option (option int)) : int = match o with Some { contents = Some { contents } } -> contents | _ -> 0 end",
      ACCEPTED,
    ],
    ["val f (o: option int) : int = match o with None -> 0 | _ -> o.contents end", REJECTED],
    ["val f (n: int) : int = match n with 0 -> 1 | _ -> n end", ACCEPTED],
    ['val f (n: int) : int = match n with "0" -> 1 | _ -> n end', REJECTED],
    ["val f (o: option int, b: bool) : int = if o && b then 1 else 0", REJECTED],
    ["val f (o: option int, p: option int) : option int = o || p", ACCEPTED],
  ],
  "dead code": [
    ["val x = (fail; 1)", ACCEPTED],
    ["val () = fail", ACCEPTED],
    ["val x = fail 1", ACCEPTED],
    ["val f (c: bool) : int = (if c then fail); 1", ACCEPTED],
    ["val f (x: ref int, y: ref int) : int = if x == y then () else 0", ACCEPTED],
    ["val f (x: (), y: (int, int)) : int = if x == y then () else 0", ACCEPTED],
    ["val f (x: int, y: ()) : int = if x == y then () else 0", REJECTED],
    ["val x = (fail; 1 2)", REJECTED],
  ],
  polymorphism: [
    ["val c : [a] ref (option a) = newref None", ACCEPTED],
    [
      "val pair [a, b] (consumes x: a, consumes y: b) : (a, b) = (x, y)\nval p = pair [b = int] ((), 1)",
      ACCEPTED,
    ],
    [
      "val pair [a, b] (consumes x: a, consumes y: b) : (a, b) = (x, y)\nval p = pair [b = int, bool] (true, 1)",
      ACCEPTED,
    ],
    [
      "val pair [a, b] (consumes x: a, consumes y: b) : (a, b) = (x, y)\nval p = pair [b = int] (1, ())",
      REJECTED,
    ],
    ["val id [a] (consumes x: a) : a = x\nval () = let f = id [int] in assert f = id", REJECTED],
    [
      "val use (f: [a] (consumes a) -> a) : (int, bool) = (f 1, f true)\nval p = use (fun [b] (consumes x: b) : b = x)",
      ACCEPTED,
    ],
    ["val use (f: [a] (consumes a) -> a) : () = ()\nval () = use (fun (x: int) : int = x)", REJECTED],
    ["val rec depth [a] (x: a, n: int) : int = if n = 0 then 0 else depth ((x, n), n - 1)", ACCEPTED],
    ["alias twice a = [b] (consumes b) -> a\nval f (g: twice (twice int)) : int = g 1 true", ACCEPTED],
    ["val f (x: {a} a) : unknown = x\nval g (x: unknown) : {a} a = x", ACCEPTED],
  ],
  facts: [
    ["val f (x: option int) : (option int, option int) = (x, x)", ACCEPTED],
    ["data t = I | mutable M\nval f (consumes x: t) : (t, t) = (x, x)", REJECTED],
    ["data t = I | mutable M\nval f (x: t) : dynamic = x", REJECTED],
    ["data u = U | V { w: w } and mutable w = W\nval f (consumes x: u) : (u, u) = (x, x)", REJECTED],
    ["data d = {a} D { item: (a | duplicable a) }\nval f (consumes x: d) : (d, d) = (x, x)", ACCEPTED],
    ["val f [a] duplicable (option a) => (consumes x: a) : (a, a) = (x, x)", REJECTED],
    ["abstract t\nval f duplicable t => (consumes x: t) : (t, t) = (x, x)", ACCEPTED],
    ["val f [a] exclusive a => (consumes x: a) : (a, dynamic) = (x, x)", ACCEPTED],
    ["val f [p: perm] duplicable p => (| consumes p) : (| p * p) = ()", ACCEPTED],
    [
      "val f [a] (consumes x: a) : () = let data t = T { x: a } in let y : t = T { x } in assert y @ t * y @ t",
      REJECTED,
    ],
  ],
  adoption: [
    ["val f (o: ref int, x: dynamic) : bool = o adopts x", ACCEPTED],
    ["val f (o: int, x: dynamic) : bool = o adopts x", REJECTED],
    ["val f (o: ref int, x: int) : bool = o adopts x", REJECTED],
    [
      "val () = let o = newref 0 in let x = newref 1 in give (x : ref int) to o; take x from o; incr x",
      ACCEPTED,
    ],
    ["val f [a] (o: pool::pool a, x: dynamic) : (| x @ a) = take x from o", ACCEPTED],
    ["val f [a] (o: pool::pool a, consumes x: a) : () = give x to o", REJECTED],
    ["val f (o: pool::pool (ref int), x: dynamic) : int = taking x from o begin !x end", ACCEPTED],
    ["val f (o: pool::pool (ref int), x: dynamic) : () = taking x from o begin x := () end", REJECTED],
  ],
  loops: [
    ["val f (r: ref int) : () = preserving r @ ref int while !r > 0 do decr r", ACCEPTED],
    ["val f (r: ref int) : () = while !r > 0 do ()", REJECTED],
    ["val f (r: ref int) : () = preserving r @ ref int for i = 0 to !r do r := ()", REJECTED],
    ["val () = for i = 0 to 1 do i", REJECTED],
    ["val () = for i = 0 to true do ()", REJECTED],
    ["data int = Int\nval (<=) = ()\nval () = for i = 0 to 1 do print (i + 1)", ACCEPTED],
  ],
};

describe.each(Object.entries(verdicts))("%s", (_, cases) => {
  test.each(cases)("%s", (program, phase) => {
    const error = check(program).diagnostics.find(({ severity }) => severity === "error");
    expect(error?.phase).toBe(phase);
  });
});

test("a failing call with many type variables is an ordinary error", () => {
  const { diagnostics } = check(`
    val f [a, b, c, d, e, g, h] (a, b, c, d, e, g, h, int) : () = ()
    val () = let p = (1, 2) in f (p, p, p, p, p, p, p, true)`);
  expect(diagnostics.map(({ code }) => code)).toEqual(["type-mismatch"]);
});

test.each([
  ["aliases", "alias t0 = int\n", (i) => `alias t${i + 1} = (t${i}, t${i})\n`, "val f (x: t40) : t40 = x"],
  ["values", "val x0 = 1\n", (i) => `val x${i + 1} = (x${i}, x${i})\n`, "val r = newref x40"],
])("%s that double forty times are not written out", (_, first, line, last) => {
  expect(check(first + Array.from({ length: 40 }, (_, i) => line(i)).join("") + last).diagnostics).toEqual(
    [],
  );
});
