// The small modules, whose interest lies in their types: each is run, and misused.
import { suite } from "./expressions.js";

describe("either", () => {
  const { gives } = suite("open either");

  gives("left and right", "left 1, right 2", "(Left { contents = 1 }, Right { contents = 2 })");
});

describe("magic", () => {
  const { gives } = suite("open magic");

  gives("the cast is the identity", "let x: unknown = 41 in magic [unknown, int] x + 1", 42);
});

describe("reflection", () => {
  const { gives, rejects } = suite(`
    open reflection
    val spread [a] (answer: duplicability a, consumes x: a): list::list a =
      if answer then list::two (x, x) else list::cons (x, list::Nil)
  `);

  gives(
    "a branch may rely on the answer",
    "list::length (spread [int] (Duplicable { content = () }, 1)), list::length (spread (NonDuplicable, newref 1))",
    [2, 1],
  );
  rejects("a false answer", "spread [ref int] (Duplicable { content = () }, newref 1)");
});

describe("osf", () => {
  const { gives, rejects } = suite(`
    open osf
    val adder (n: int): osf int int =
      let cell = newref n in
      make (fun (x: int | consumes cell @ ref int): int = !cell + x)
  `);

  gives("make", "let f = adder 1 in f 2", 3);
  gives(
    "compose applies the first, then the second",
    "let f = compose (adder 1, fun (x: int): int = x * 10) in f 2",
    30,
  );
  gives(
    "bless",
    `let cell = newref 4 in let f (x: int | consumes cell @ ref int): int = !cell * x in
     bless [int, int, (cell @ ref int)] f; f 2`,
    8,
  );
  rejects("a second call", "let f = adder 1 in f 2 + f 3");
  rejects("calling a part of a composition", "let f = adder 1 in let g = compose (f, adder 2) in g 1 + f 3");
});

describe("stash", () => {
  const { gives, rejects } = suite("open stash");
  const stashed = "let r = newref 1 in stash [(r @ ref int)] ();";

  gives("a permission comes back", `${stashed} unstash [(r @ ref int)] (); !r`, 1);
  rejects("using a stashed permission", `${stashed} !r`);
});

describe("pool", () => {
  const { fails, gives } = suite(`
    open pool
    val new (): pool (ref int) = Pool
  `);

  gives(
    "adopts and returns",
    "let p = new () and r = newref 1 in give r to p; p adopts r, (take r from p; !r)",
    [true, 1],
  );
  fails("let r = newref 1 in give r to new (); take r from new ()");
});

describe("nest", () => {
  const { gives, rejects } = suite(`
    open nest
    data mutable keeper = Keeper
  `);
  const nested = "let owner = Keeper and r = newref 1 in nest [owner, (r @ ref int)] ();";
  const [focus, defocus] = ["focus", "defocus"].map((name) => `${name} [owner, (r @ ref int), keeper] ();`);

  gives("focus and defocus", `${nested} ${focus} incr r; ${defocus} ${focus} !r`, 2);
  gives(
    "consult",
    `${nested} consult [owner, (r @ ref int), keeper] (fun (| r @ ref int): int = preincr r)`,
    2,
  );
  rejects("using a nested permission", `${nested} !r`);
  rejects("focusing twice", `${nested} ${focus} ${focus} !r`);
});

describe("lock", () => {
  const { fails, gives, rejects } = suite(`
    open lock
    val r = newref 0
    val l: lock (r @ ref int) = new ()
  `);

  gives(
    "a closure reaches guarded state",
    "let bump (): int = acquire l; let n = preincr r in release l; n in bump (), bump ()",
    [1, 2],
  );
  gives(
    "borrow releases the lock",
    "let bump (| r @ ref int): int = preincr r in borrow (l, bump), borrow (l, bump)",
    [1, 2],
  );
  gives(
    "try_acquire takes a free lock only",
    `let is_free (): bool = if try_acquire l then (release l; true) else false in
     is_free (), (acquire l; is_free ()), (release l; is_free ())`,
    [true, false, true],
  );
  gives(
    "new_locked needs its permission only at the first release",
    "let s = newref () in let m = new_locked [(s @ ref int)] () in s := 5; release m; acquire m; !s",
    5,
  );
  rejects("using guarded state without the lock", "!r");
  rejects("using guarded state after the release", "acquire l; release l; !r");
  rejects("a second release", "let m = new [empty] () in acquire m; release m; release m");
  fails("let m = new [empty] () in acquire m; acquire m");
});
