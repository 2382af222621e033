import { arrays, between, range, sequences, suite } from "./expressions.js";

const { agrees, fails, gives, rejects } = suite(`
  open array
  val odd (x: int): bool = x % 2 = 1
  val same (x: int, y: int): bool = x = y
  val by_tens (x: int, y: int): int = x / 10 - y / 10
  val ints (n: int): marray int = init (Up, n, fun (i: int): int = i)
  val refs (n: int): marray (ref int) = init (Up, n, fun (i: int): ref int = newref i)
  val note (log: ref int, digit: int): () = log := !log * 10 + digit
`);

const r = arrays();
const s = arrays();
const [i, j, n] = [between(0, 6), between(0, 6), between(0, 4)];
const odd = (x) => x % 2 === 1;
const byTens = (x, y) => Math.floor(x / 10) - Math.floor(y / 10);
const when = (valid, model) => (valid ? model() : undefined);

describe("single elements", () => {
  agrees("get and length", { r, i }, "get (r, i), length r", ({ r, i }) =>
    when(i < r.length, () => [r[i], r.length]),
  );
  agrees("set", { r, i }, "set (r, i, 9); r", ({ r, i }) => when(i < r.length, () => r.with(i, 9)));
  agrees("replace", { r, i }, "replace (r, i, 9), r", ({ r, i }) =>
    when(i < r.length, () => [r[i], r.with(i, 9)]),
  );
  agrees("swap", { r, i, j }, "swap (r, i, j); r", ({ r, i, j }) =>
    when(Math.max(i, j) < r.length, () => r.with(i, r[j]).with(j, r[i])),
  );
  gives("swap does not check equal indices", "swap (ints 0, 5, 5)", []);
  gives(
    "borrow and consult lend an element",
    `let r = refs 3 in let x, release = borrow (r, 1) in x := 7; release ();
     consult (r, 1, fun (x: ref int): int = !x)`,
    7,
  );
  gives("update", "let r = ints 3 in update (r, 2, fun (x: int): int = x * 5); r", [0, 1, 10]);
  rejects(
    "using an array while an element is out",
    "let r = refs 3 in let x, release = borrow (r, 1) in length r",
  );
  rejects(
    "using an element after its return",
    "let r = refs 3 in let x, release = borrow (r, 1) in release (); !x",
  );
  rejects("get on owned elements", "!(get (refs 3, 0))");
  fails("get (ints 3, 3)");
  fails("set (ints 3, -1, 0)");
  fails("swap (ints 3, 0, 3)");
  fails("replace (ints 3, 3, 0)");
  fails("let x, release = borrow (refs 3, 3) in !x");
});

describe("creation and conversion", () => {
  agrees("create", { n }, "create [int, mut] (n, 7)", ({ n }) => Array(n).fill(7));
  agrees("map", { r }, "map [m2 = mut] (Down, r, odd)", ({ r }) => r.map(odd));
  agrees("mapi", { r }, "mapi [m2 = mut] (Up, r, fun (i: int, x: int): int = i * x)", ({ r }) =>
    r.map((x, i) => i * x),
  );
  agrees("transform", { r }, "transform (Down, r, fun (i: int, x: int): (int, int) = (i, x)); r", ({ r }) => [
    ...r.entries(),
  ]);
  gives(
    "init follows the sense",
    `let count = newref 0 in let next (i: int | count @ ref int): int = postincr count in
     init [int, mut] (Up, 3, next), init [int, mut] (Down, 3, next)`,
    [
      [0, 1, 2],
      [5, 4, 3],
    ],
  );
  gives("a frozen array can be shared", "let r = ints 2 in freeze r; ((r, r): (iarray int, iarray int))", [
    [0, 1],
    [0, 1],
  ]);
  gives(
    "above_pow",
    "above_pow (3, 20), above_pow (8, 8), above_pow (0, 5), above_pow (-4, 1)",
    [24, 8, 8, 1],
  );
  gives(
    "above_pow stops at max_length",
    "let n = above_pow (1, max_length + 1) in n <= max_length, 2 * n > max_length",
    [true, true],
  );
  rejects("writing to a frozen array", "let r = ints 2 in freeze r; set (r, 0, 1)");
  fails("create [int, mut] (-1, 0)");
  fails("create [int, mut] (max_length + 1, 0)");
  fails("ints (-1)");
});

describe("copying and filling", () => {
  agrees("sub", { r, i, n }, "sub [m2 = mut] (r, i, n)", ({ r, i, n }) =>
    when(i + n <= r.length, () => r.slice(i, i + n)),
  );
  agrees("copy", { r }, "let s: marray int = copy r in fill_array (r, 9); s, r", ({ r }) => [
    r,
    r.map(() => 9),
  ]);
  agrees("append", { r, s }, "let t: marray int = append (r, s) in fill_array (r, 9); t", ({ r, s }) => [
    ...r,
    ...s,
  ]);
  agrees("blit", { r, s, i, j, n }, "blit (r, i, s, j, n); s", ({ r, s, i, j, n }) =>
    when(i + n <= r.length && j + n <= s.length, () => s.toSpliced(j, n, ...r.slice(i, i + n))),
  );
  agrees("steal", { r, s, i }, "steal (r, s, i); s", ({ r, s, i }) =>
    when(i + r.length <= s.length, () => s.toSpliced(i, r.length, ...r)),
  );
  agrees("overwrite", { r, s, i }, "overwrite (r, i, s); s", ({ r, s, i }) =>
    when(i + s.length <= r.length, () => r.slice(i, i + s.length)),
  );
  agrees("transfer", { r, s }, "transfer (r, s); s", ({ r, s }) => when(r.length === s.length, () => r));
  agrees("fill_segment", { r, i, j }, "fill_segment (r, i, j, 9); r", ({ r, i, j }) =>
    when(j <= r.length, () => r.fill(9, i, j)),
  );
  agrees("fill", { r, i, n }, "fill (r, i, n, 9); r", ({ r, i, n }) =>
    when(i + n <= r.length, () => r.fill(9, i, i + n)),
  );
  rejects(
    "using stolen elements",
    "let r = refs 1 in steal (r, refs 1, 0); consult (r, 0, fun (x: ref int): int = !x)",
  );
  fails("sub [m2 = mut] (ints 3, -1, 1)");
  fails("sub [m2 = mut] (ints 3, 1, -1)");
  fails("sub [m2 = mut] (ints 3, 1, 3)");
  fails("blit (ints 3, 0, ints 2, 0, 3)");
  fails("blit (ints 2, 0, ints 3, 0, 3)");
  fails("steal (ints 2, ints 3, 2)");
  fails("overwrite (ints 3, 2, ints 2)");
  fails("transfer (ints 2, ints 3)");
  fails("fill (ints 3, 2, 2, 0)");
});

describe.each(["Up", "Down"])("loops that go %s", (sense) => {
  const digits = (items) => Number((sense === "Up" ? items : items.toReversed()).join(""));
  const logged = (loop) => `let log = newref 0 in ${loop}; !log`;
  const indices = ({ r }) => digits(range(0, r.length));
  const elements = ({ r }) => digits(r);
  const both = ({ r }) => digits(r.map((x, i) => (x + i) % 10));
  const segment = ({ i, j }) => digits(range(i, j));

  agrees(
    "fold_segment",
    { i, j },
    `fold_segment (${sense}, i, j, 0, fun (k: int, sum: int): int = sum * 10 + k)`,
    segment,
  );
  agrees(
    "iter_segment",
    { i, j },
    logged(`iter_segment (${sense}, i, j, fun (k: int | log @ ref int): () = note (log, k))`),
    segment,
  );
  agrees(
    "fold_array",
    { r },
    `fold_array (${sense}, r, 0, fun (k: int, sum: int | r @ marray int): int = sum * 10 + get (r, k))`,
    elements,
  );
  agrees(
    "iter_array",
    { r },
    logged(`iter_array (${sense}, r, fun (k: int | r @ marray int * log @ ref int): () = note (log, k))`),
    indices,
  );
  agrees(
    "foldi",
    { r },
    `foldi (${sense}, r, 0, fun (k: int, x: int, sum: int): int = sum * 10 + (x + k) % 10)`,
    both,
  );
  agrees(
    "iteri",
    { r },
    logged(`iteri (${sense}, r, fun (k: int, x: int | log @ ref int): () = note (log, (x + k) % 10))`),
    both,
  );
  agrees("fold", { r }, `fold (${sense}, r, 0, fun (x: int, sum: int): int = sum * 10 + x)`, elements);
  agrees(
    "iter",
    { r },
    logged(`iter (${sense}, r, fun (x: int | log @ ref int): () = note (log, x))`),
    elements,
  );
});

describe("searching", () => {
  const orLength = (index, items) => (index < 0 ? items.length : index);

  agrees("first and last", { r }, "first (r, odd), last (r, odd)", ({ r }) => [
    orLength(r.findIndex(odd), r),
    r.findLastIndex(odd),
  ]);
  agrees("first_from", { r, i }, "first_from (r, i, odd)", ({ r, i }) =>
    when(i <= r.length, () =>
      orLength(
        r.findIndex((x, k) => k >= i && odd(x)),
        r,
      ),
    ),
  );
  agrees("last_from", { r, i: between(-1, 6) }, "last_from (r, i, odd)", ({ r, i }) =>
    when(i < r.length, () => r.findLastIndex((x, k) => k <= i && odd(x))),
  );
  agrees(
    "search",
    { r: arrays(sequences(5, 1)), s: arrays(sequences(30, 1)) },
    "search (r, s, same)",
    ({ r, s }) => orLength(s.join("").indexOf(r.join("")), s),
  );
  gives("search finds a pattern at the very end", "search (sub [m2 = mut] (ints 5, 3, 2), ints 5, same)", 3);
  gives(
    "search makes a linear number of comparisons",
    `let pattern = create [int, mut] (1000, 0) and calls = newref 0 in set (pattern, 999, 1);
     let counted (x: int, y: int | calls @ ref int): bool = incr calls; x = y in
     search (pattern, create [int, mut] (10000, 0), counted), !calls <= 2 * 11000`,
    [10000, true],
  );
  fails("first_from (ints 3, -1, odd)");
  fails("first_from (ints 3, 4, odd)");
  fails("last_from (ints 3, -2, odd)");
  fails("last_from (ints 3, 3, odd)");
});

describe("sorting", () => {
  const r = arrays(sequences(50, 99));

  agrees("sort", { r }, "sort (by_tens, r); r", ({ r }) => r.sort(byTens));
  agrees("sorted", { r }, "sorted [m2 = immut] (by_tens, r), r", ({ r }) => [r.toSorted(byTens), r]);
  agrees(
    "sort_initial_segment",
    { r, n: between(0, 30) },
    "sort_initial_segment (by_tens, r, n); r",
    ({ r, n }) => when(n <= r.length, () => [...r.slice(0, n).sort(byTens), ...r.slice(n)]),
  );
  gives(
    "a million elements take n log n comparisons",
    `let r = ints 1000000 and calls = newref 0 in
     sort ((fun (x: int, y: int | calls @ ref int): int = incr calls; y - x), r);
     get (r, 0), get (r, 999999), !calls < 20000000`,
    [999999, 0, true],
  );
  fails("sort_initial_segment (by_tens, ints 3, 4)");
  fails("sort_initial_segment (by_tens, ints 3, -1)");
});
