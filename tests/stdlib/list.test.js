import fc from "fast-check";
import {
  arrays,
  between,
  cells,
  input,
  lexicographic,
  lists,
  range,
  sequences,
  suite,
} from "./expressions.js";

const { agrees, fails, gives, rejects } = suite(`
  open either
  open list
  val show [a] (consumes xs: list a): marray a = list2array xs
  val odd (x: int): bool = x % 2 = 1
  val never (x: int): bool = false
  val double (x: int): int = 2 * x
  val less (x: int, y: int): bool = x < y
  val same (x: int, y: int): bool = x = y
  val minus (x: int, y: int): int = x - y
  val by_tens (x: int, y: int): int = x / 10 - y / 10
  val ints (n: int): list int = init (n, fun (i: int): int = i)
  val refs (n: int): list (ref int) = init (n, fun (i: int): ref int = newref i)
  val read (cell: ref int): int = !cell
  val rec total [post: perm] (sum: int, consumes it: iterator (ref int) post): (int | post) =
    match next it with
    | Right -> sum
    | Left { contents = (x, release) } -> let n = postincr x in release (); total (sum + n, it)
    end
`);

const xs = lists();
const ys = lists();
const k = between(0, 5);
const odd = (x) => x % 2 === 1;
const even = (x) => !odd(x);
const byTens = (x, y) => Math.floor(x / 10) - Math.floor(y / 10);
const zip = (xs, ys) => xs.slice(0, ys.length).map((x, i) => [x, ys[i]]);
const suffix = (items, test) => (items.some(test) ? items.slice(items.findIndex(test)) : []);

describe("building and taking apart", () => {
  gives("cons and nil", "cons (1, nil)", "Cons { head = 1; tail = Nil }");
  gives("two and three", "show (two (1, 2)), show (three (1, 2, 3))", [
    [1, 2],
    [1, 2, 3],
  ]);
  gives("hd and tl", "hd (two (1, 2)), show (tl (three (1, 2, 3)))", [1, [2, 3]]);
  agrees(
    "init",
    { n: between(-2, 6) },
    "let c = newref 0 in show (init (n, fun (i: int | c @ ref int): int = i + postincr c))",
    ({ n }) => range(0, n).map((i) => 2 * i),
  );
  agrees("length and list2array", { xs }, "length xs, show xs", ({ xs }) => [xs.length, xs]);
  agrees("array2list", { r: arrays() }, "show (array2list r)", ({ r }) => r);
  agrees("nth", { xs, k }, "nth (xs, k)", ({ xs, k }) => xs[k]);
  agrees(
    "chop and splitAt",
    { xs, k },
    "let front, back = splitAt (k, xs) in show front, show back, show (chop (k, xs))",
    ({ xs, k }) => (k <= xs.length ? [xs.slice(0, k), xs.slice(k), xs.slice(k)] : undefined),
  );
  agrees("append", { xs, ys }, "show (append (xs, ys))", ({ xs, ys }) => [...xs, ...ys]);
  agrees("rev and rev_append", { xs, ys }, "show (rev xs), show (rev_append (xs, ys))", ({ xs, ys }) => [
    xs.toReversed(),
    [...xs.toReversed(), ...ys],
  ]);
  agrees(
    "flatten",
    {
      nested: input(fc.array(sequences(3), { maxLength: 4 }), "list (list int)", (rows) =>
        cells(rows.map((row) => cells(row))),
      ),
    },
    "show (flatten nested)",
    ({ nested }) => nested.flat(),
  );
  agrees("combine", { xs, ys }, "show (combine (xs, ys))", ({ xs, ys }) => zip(xs, ys));
  agrees(
    "split",
    { xs, ys },
    "let left, right = split (combine (xs, ys)) in show left, show right",
    ({ xs, ys }) => [xs.slice(0, ys.length), ys.slice(0, xs.length)],
  );
  gives("append shares the second list", "let ys = ints 2 in chop (3, append (ints 3, ys)) == ys", true);
  rejects("hd of a list that may be empty", "hd (ints 3)");
  rejects(
    "using a list whose elements have moved",
    "let xs = refs 3 in let ys = rev xs in show (map (xs, read))",
  );
  fails("nth (ints 3, 3)");
  fails("nth (ints 3, -1)");
  fails("chop (4, ints 3)");
  fails("chop (-1, ints 3)");
  fails("splitAt (4, ints 3)");
  fails("splitAt (-1, ints 3)");
});

describe("traversals", () => {
  const numbered = "let c = newref 0 in let number (x: int | c @ ref int): (int, int) = (postincr c, x) in";

  agrees("map", { xs }, `${numbered} show (map (xs, number))`, ({ xs }) => [...xs.entries()]);
  agrees("rev_map", { xs }, `${numbered} show (rev_map (xs, number))`, ({ xs }) =>
    [...xs.entries()].reverse(),
  );
  agrees(
    "iter",
    { xs },
    "let log = newref 0 in iter (xs, fun (x: int | log @ ref int): () = log := !log * 10 + x); !log",
    ({ xs }) => Number(xs.join("")),
  );
  agrees("fold_left", { xs }, "fold_left ((fun (sum: int, x: int): int = sum * 10 + x), 0, xs)", ({ xs }) =>
    Number(xs.join("")),
  );
  agrees("fold_right", { xs }, "fold_right ((fun (x: int, sum: int): int = sum * 10 + x), xs, 0)", ({ xs }) =>
    Number(xs.reverse().join("")),
  );
  gives(
    "a callback may change the type of the elements",
    `let xs = refs 3 in
     let change (consumes x: ref int, n: int): (int | x @ ref bool) = x := odd !x; n + 1 in
     fold_right (change, xs, 0), show (map (xs, fun (x: ref bool): bool = !x))`,
    [3, [false, true, false]],
  );
});

describe("searching and filtering", () => {
  agrees(
    "for_all and exists",
    { xs: lists(sequences(3)) },
    "for_all (odd, xs), exists (odd, xs)",
    ({ xs }) => [xs.every(odd), xs.some(odd)],
  );
  agrees("find", { xs }, "show (find (odd, xs))", ({ xs }) => suffix(xs, odd));
  agrees("remove", { xs }, "show (remove (odd, xs))", ({ xs }) =>
    xs.filter((_, i) => i !== xs.findIndex(odd)),
  );
  agrees("mem and member", { xs, k }, "show (mem (less, k, xs)), member (less, k, xs)", ({ xs, k }) => [
    suffix(xs, (x) => k < x),
    xs.some((x) => k < x),
  ]);
  agrees("assoc", { xs, ys, k }, "show (assoc (less, k, combine (xs, ys)))", ({ xs, ys, k }) =>
    suffix(zip(xs, ys), ([x]) => k < x),
  );
  agrees("filter", { xs }, "show (filter (xs, odd))", ({ xs }) => xs.filter(odd));
  agrees("partition", { xs }, "let yes, no = partition (odd, xs) in show yes, show no", ({ xs }) => [
    xs.filter(odd),
    xs.filter(even),
  ]);
  agrees(
    "rich_partition",
    { xs },
    "let no, yes = rich_partition (xs, odd) in show no, show yes",
    ({ xs }) => [xs.filter(even), xs.filter(odd)],
  );
});

describe("ordering", () => {
  const ascending = lists(sequences(8, 49).map((items) => items.sort(byTens)));
  const short = lists(sequences(3, 1));

  agrees("merge", { xs: ascending, ys: ascending }, "show (merge (by_tens, xs, ys))", ({ xs, ys }) =>
    [...xs, ...ys].sort(byTens),
  );
  agrees(
    "sort",
    { xs: lists(sequences(30, 99)) },
    "show (sort (reflection::NonDuplicable, by_tens, xs))",
    ({ xs }) => xs.sort(byTens),
  );
  agrees(
    "equal and compare",
    { xs: short, ys: short },
    "equal (same, xs, ys), compare (minus, xs, ys)",
    ({ xs, ys }) => [xs.join() === ys.join(), lexicographic(xs, ys)],
  );
});

describe("cursors", () => {
  gives(
    "a cursor lends each element, then returns the list",
    "let xs = refs 4 in total (0, new_iterator xs), show (map (xs, read))",
    [6, [1, 2, 3, 4]],
  );
  gives("stop returns the list", "let xs = refs 2 in stop (new_iterator xs); show (map (xs, read))", [0, 1]);
  rejects(
    "using a list under its cursor",
    "let xs = refs 2 in let it = new_iterator xs in show (map (xs, read))",
  );
  rejects(
    "advancing while an element is out",
    "let it = new_iterator (refs 2) in let first = next it in let second = next it in 0",
  );
});

describe("a million elements", () => {
  const n = 1_000_000;
  const on = (expression) => `let n = ${n} in let xs = ints n in ${expression}`;

  gives(
    "building",
    on(
      "length (append (xs, xs)), nth (rev xs, n - 1), length (flatten (two (xs, xs))), length (array2list (show xs))",
    ),
    [2 * n, 0, 2 * n, n],
  );
  gives(
    "taking apart",
    on(
      "let front, _ = splitAt (n - 1, xs) and left, _ = split (combine (xs, xs)) in length front, length left, length (chop (n, xs))",
    ),
    [n - 1, n, 0],
  );
  gives(
    "traversals",
    on(
      "iter (xs, fun (x: int): () = ()); length (map (xs, double)), length (rev_map (xs, double)), fold_left (max, 0, xs), fold_right (max, xs, 0)",
    ),
    [n, n, n - 1, n - 1],
  );
  gives(
    "searching",
    on(`exists (never, xs), for_all ((fun (x: int): bool = true), xs), length (find (never, xs)), member (same, n, xs),
        length (mem (same, n, xs)), length (assoc (same, n, combine (xs, xs)))`),
    [false, true, 0, false, 0, 0],
  );
  gives(
    "filtering",
    on(`let yes, _ = partition (odd, xs) and no, _ = rich_partition (xs, odd) in
        length yes, length no, length (filter (xs, odd)), length (filter (xs, never)), length (remove (never, xs))`),
    [n / 2, n / 2, n / 2, 0, n],
  );
  gives(
    "ordering",
    on(
      "equal (same, sort (reflection::NonDuplicable, minus, rev xs), xs), compare (minus, xs, xs), length (merge (minus, xs, xs))",
    ),
    [true, 0, 2 * n],
  );
  gives("a cursor", `total (0, new_iterator (refs ${n}))`, (n * (n - 1)) / 2);
});
