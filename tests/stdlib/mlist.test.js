import { between, cells, input, sequences, suite } from "./expressions.js";

const { agrees, fails, gives, rejects } = suite(`
  open mlist
  val show (consumes xs: mlist int): marray int = freeze xs; list::list2array xs
  val less (x: int, y: int): bool = x < y
  val by_tens (x: int, y: int): int = x / 10 - y / 10
  val ints (n: int): mlist int =
    array::fold_segment [mlist int] (Down, 0, n, MNil, fun (head: int, consumes tail: mlist int): mlist int =
      MCons { head; tail })
`);

const mlists = (from = sequences()) => input(from, "mlist int", (items) => cells(items, "MCons", "MNil"));
const byTens = (x, y) => Math.floor(x / 10) - Math.floor(y / 10);
const [xs, ys, k] = [mlists(), mlists(), between(0, 5)];
const ascending = mlists(sequences(8, 49).map((items) => items.sort(byTens)));

agrees("length and freeze", { xs }, "length xs, show xs", ({ xs }) => [xs.length, xs]);
agrees("mem", { xs, k }, "mem (less, k, xs)", ({ xs, k }) => xs.some((x) => k < x));
agrees("rev", { xs }, "show (rev xs)", ({ xs }) => xs.reverse());
agrees("rev_append", { xs, ys }, "show (rev_append (xs, ys))", ({ xs, ys }) => [...xs.reverse(), ...ys]);
agrees("splitAt", { xs, k }, "let front, back = splitAt (k, xs) in show front, show back", ({ xs, k }) =>
  k <= xs.length ? [xs.slice(0, k), xs.slice(k)] : undefined,
);
agrees("merge", { xs: ascending, ys: ascending }, "show (merge (by_tens, xs, ys))", ({ xs, ys }) =>
  [...xs, ...ys].sort(byTens),
);
agrees("sort", { xs: mlists(sequences(30, 99)) }, "show (sort (by_tens, xs))", ({ xs }) => xs.sort(byTens));

gives(
  "a frozen list is a list throughout",
  "let xs = ints 1 in freeze xs; xs",
  "Cons { head = 0; tail = Nil }",
);
gives(
  "a frozen empty list matches Nil",
  `let xs = ints 0 in freeze xs;
   match xs with list::Nil -> 0 | list::Cons -> 1 end, match xs with list::Cons -> 1 | list::Nil -> 0 end`,
  [0, 0],
);
gives(
  "a million elements",
  `let front, back = splitAt (999999, sort (by_tens, rev (ints 1000000))) in
   let xs = merge (by_tens, front, back) in
   length xs, mem (less, 1000000, xs), array::get (show xs, 0)`,
  [1000000, false, 9],
);

rejects("using a list after reversing it in place", "let xs = ints 3 in let ys = rev xs in length xs");
fails("splitAt (4, ints 3)");
fails("splitAt (-1, ints 3)");
