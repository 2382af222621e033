import { run } from "../support/compile.js";
import { between, lexicographic, lists, sequences, suite } from "./expressions.js";

const { agrees, gives, rejects } = suite(`
  open either
  alias iterator a (post: perm) = iterator::iterator a post

  val over [a] (consumes xs: list::list a): iterator a (xs @ list::list a) = list::new_generic_iterator xs
  val show [a, post: perm] duplicable a => (consumes it: iterator a post): (marray a | post) =
    let push (seen: list::list a, x: a): (list::list a, bool) = (list::cons (x, seen), true) in
    let seen, _ = iterator::fold [a, list::list a] (it, list::Nil, push) in
    list::list2array (list::rev seen)

  (* Counts from 0 for ever, and adds 1 to \`stops\` when it is stopped. *)
  val counter (consumes stops: ref int): iterator int (stops @ ref int) =
    let alias cursor = (ref int | stops @ ref int) in
    let next (consumes c: cursor): either (focused::focused int (c @ cursor)) (| stops @ ref int) =
      Left { contents = (postincr c, fun (| c @ cursor): () = ()) }
    in
    let stop (consumes c: cursor): (| stops @ ref int) = incr stops in
    iterator::wrap [int, cursor, (stops @ ref int)] (newref 0, next, stop)

  val odd (x: int): bool = x % 2 = 1
  val same (x: int, y: int): bool = x = y
  val minus (x: int, y: int): int = x - y
  val ints (n: int): list::list int = list::init (n, fun (i: int): int = i)
  val refs (n: int): list::list (ref int) = list::init (n, fun (i: int): ref int = newref i)
  val contents (xs: list::list (ref int)): marray int = list::list2array (list::map (xs, fun (x: ref int): int = !x))
`);

const [xs, ys] = [lists(), lists()];
const short = lists(sequences(3, 1));
const odd = (x) => x % 2 === 1;
const upToFirstEven = (items) =>
  items.every(odd) ? items : items.slice(0, items.findIndex((x) => !odd(x)) + 1);
const untilEven = ({ xs }) => [Number(upToFirstEven(xs).join("")), xs.every(odd)];

describe("consumers", () => {
  agrees(
    "iter",
    { xs },
    `let log = newref 0 in
     let ended = iterator::iter (over xs, fun (x: int | log @ ref int): bool = log := !log * 10 + x; odd x) in !log, ended`,
    untilEven,
  );
  agrees(
    "fold",
    { xs },
    "iterator::fold (over xs, 0, fun (sum: int, x: int): (int, bool) = (sum * 10 + x, odd x))",
    untilEven,
  );
  agrees("compare", { xs: short, ys: short }, "iterator::compare (minus, over xs, over ys)", ({ xs, ys }) =>
    lexicographic(xs, ys),
  );
  agrees(
    "equal",
    { xs: short, ys: short },
    "iterator::equal (same, over xs, over ys)",
    ({ xs, ys }) => xs.join() === ys.join(),
  );
  agrees(
    "drop",
    { xs, n: between(-1, 6) },
    "let it = over xs in match iterator::drop (it, n) with Left -> show it | Right -> false end",
    ({ xs, n }) => n <= xs.length && xs.slice(Math.max(0, n)),
  );
  agrees(
    "dropWhile",
    { xs },
    `let it = over xs in
     match iterator::dropWhile (it, odd) with
     | Left { contents = (x, release) } -> release (); list::list2array [int, mut] (list::cons (x, list::array2list (show it)))
     | Right -> array::create [int, mut] (0, 0)
     end`,
    ({ xs }) => (xs.every(odd) ? [] : xs.slice(upToFirstEven(xs).length - 1)),
  );
  gives(
    "to_stream advances on demand",
    "let s = iterator::to_stream (counter (newref 0)) in force (stream::head (force (stream::tail s))), force (stream::head s)",
    [1, 0],
  );
  test("print", () => {
    const { stdout } = run("val () = iterator::print (list::new_generic_iterator (list::two (1, 2)))");
    expect(stdout).toBe("1\n2\n");
  });
});

describe("transformers", () => {
  agrees("filter", { xs }, "show (iterator::filter (over xs, odd))", ({ xs }) => xs.filter(odd));
  agrees("map", { xs }, "show (iterator::map (over xs, odd))", ({ xs }) => xs.map(odd));
  agrees("zip", { xs, ys }, "show (iterator::zip (over xs, over ys))", ({ xs, ys }) =>
    xs.slice(0, ys.length).map((x, i) => [x, ys[i]]),
  );
  agrees("concat", { xs, ys }, "show (iterator::concat (over xs, over ys))", ({ xs, ys }) => [...xs, ...ys]);
  gives(
    "filter skips a million elements",
    "show (iterator::filter (over (ints 1000000), fun (x: int): bool = x = 999999))",
    [999999],
  );
});

describe("ownership", () => {
  const stopsAfter = (expression) => `let stops = newref 0 in let _ = ${expression} in !stops`;

  gives(
    "both containers come back, with the changes made to their elements",
    `let xs = refs 2 and ys = refs 1 in
     let _ = iterator::iter (iterator::concat (over xs, over ys), fun (x: ref int): bool = incr x; true) in
     contents xs, contents ys`,
    [[1, 2], [1]],
  );
  gives("iter stops an unfinished iterator", stopsAfter("iterator::iter (counter stops, odd)"), 1);
  gives(
    "compare stops the longer one",
    stopsAfter("iterator::compare (minus, over (ints 2), counter stops)"),
    1,
  );
  gives("zip stops the first", stopsAfter("show (iterator::zip (counter stops, over (ints 2)))"), 1);
  gives("zip stops the second", stopsAfter("show (iterator::zip (over (ints 2), counter stops))"), 1);
  gives(
    "concat stops one that has not begun",
    stopsAfter("iterator::iter (iterator::concat (over (ints 2), counter stops), odd)"),
    1,
  );
  rejects("using a container during its iteration", "let xs = refs 2 in let it = over xs in contents xs");
  rejects("using an iterator that has ended", "let it = over (ints 2) in show it, show it");
});
