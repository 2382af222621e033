import { node } from "../support/cli.js";
import { buildOnDisk } from "../support/compile.js";
import { errorsIn, fromOption, libraryModule, million, toOption } from "./support.js";

const stream = await libraryModule("stream");

/** The first `n` elements, or all of them. Forces no further cell. */
function take(xs, n = Infinity) {
  const elements = [];
  for (let rest = xs; elements.length < n; rest = fromOption(stream.tail(rest))) {
    const head = fromOption(stream.head(rest));
    if (head === undefined) break;
    elements.push(head);
  }
  return elements;
}

/** A stream of 1 to `n`, and a count of the cells that have been computed. */
function counted(n) {
  const counter = { calls: 0 };
  counter.xs = stream.produce(() => toOption(++counter.calls <= n ? counter.calls : undefined));
  return counter;
}

test.each([
  ["nil", () => stream.nil, []],
  ["cons", () => stream.cons(1, stream.cons(2, stream.nil)), [1, 2]],
  ["interval", () => stream.interval(3), [0, 1, 2]],
  ["an empty interval", () => stream.interval(0), []],
  ["a negative interval", () => stream.interval(-2), []],
  ["nats", () => stream.nats, [0, 1, 2, 3, 4]],
  ["constant", () => stream.constant(7), [7, 7, 7, 7, 7]],
  ["concat", () => stream.concat(stream.interval(2), stream.nats), [0, 1, 0, 1, 2]],
  ["concat after nil", () => stream.concat(stream.nil, stream.interval(1)), [0]],
])("%s has the right elements", (_, make, elements) => {
  expect(take(make(), 5)).toEqual(elements);
});

test("the end has no tail", () => {
  expect(fromOption(stream.tail(stream.nil))).toBeUndefined();
});

test("infinite computes each cell once, when it is needed", () => {
  let calls = 0;
  const xs = stream.infinite(() => ++calls);
  expect(calls).toBe(0);
  expect([take(xs, 2), take(xs, 3), calls]).toEqual([[1, 2], [1, 2, 3], 3]);
});

test("produce is not called again after the end", () => {
  const source = counted(2);
  expect([take(source.xs), take(source.xs), source.calls]).toEqual([[1, 2], [1, 2], 3]);
});

test("cons and concat force no more than is asked of them", () => {
  const [first, second] = [counted(2), counted(2)];
  const xs = stream.cons(0, stream.concat(first.xs, second.xs));
  expect([take(xs, 1), first.calls, second.calls]).toEqual([[0], 0, 0]);
  expect([take(xs, 3), first.calls, second.calls]).toEqual([[0, 1, 2], 2, 0]);
});

test("a constant stream is its own tail", () => {
  const xs = stream.constant(7);
  expect(fromOption(stream.tail(xs))).toBe(xs);
});

test("a million cells can be read", () => {
  expect(take(stream.concat(stream.interval(million), stream.nil)).length).toBe(million);
});

test("a cell does not keep the ones before it in memory", () => {
  const program = buildOnDisk(`open stream
    val start (): ref (stream int) = newref (concat (infinite (fun (): int = 7), nil))
    val skip (cursor: ref (stream int)): () =
      preserving cursor @ ref (stream int) for i = 1 to ${million} do cursor := force (tail !cursor)
    val () = let cursor = start () in skip cursor; print (force (head !cursor))`);
  expect(node(["--max-old-space-size=32", program])).toMatchObject({ status: 0, stdout: "7\n" });
});

test("a million streams can be joined from the right", () => {
  const one = stream.interval(1);
  let xs = stream.nil;
  for (let i = 0; i < million; i++) xs = stream.concat(one, xs);
  expect(take(xs).length).toBe(million);
});

test.each([
  "val xs: stream int = cons (1, nil)",
  "val xs: stream int = concat (nil, nats)",
  "val xs: stream Nil = nil",
  "val nothing = head nil",
  "val twice [a] (consumes x: a, xs: stream a): (a, a) = x, x",
])("accepts %s", (program) => {
  expect(errorsIn(`open stream ${program}`)).toEqual([]);
});

test("the elements of a stream cannot be mutable", () => {
  expect(errorsIn("val xs = stream::constant [ref int] (newref 0)")).toEqual(["type"]);
});
