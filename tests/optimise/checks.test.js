import { load } from "../support/compile.js";
import { emitted } from "./support.js";

const integer = (body) => emitted(`val f (x: int, y: int) : int = ${body}`, "f");
const array = (body) => `val f (a: marray int, n: int) : () = preserving a @ marray int ${body}`;
const BOUNDS = /checkAccess|badUpdate/;

test.each([
  "(x & 255) * (y & 255) + 1",
  "if x < y then x + 1 else 0",
  "if x > 0 then x - 1 else 0",
  "x / 4 + y / 4",
  "(if x > y then 1 else 2) * 1000",
])("%s cannot overflow", (body) => expect(integer(body)).not.toContain("exact"));

test.each(["x + 1", "if x <= y then x + 1 else 0", "(x & 255) * y", "(if x > 0 then 0 else x) - 1"])(
  "%s can",
  (body) => expect(integer(body)).toContain("exact"),
);

test("a division by a positive constant has no test for zero, and may be a shift", () => {
  expect(integer("x / 3")).toContain("quotient(x, 3)");
  expect(integer("(x & 1023) / 4")).toContain("(x & 1023) >> 2");
});

test.each([
  "for i = 0 below array::length a do array::set (a, i, array::get (a, i))",
  "for i = 0 to array::length a - 1 do print (array::get (a, i))",
  "for i = array::length a - 1 downto 0 do print (array::get (a, i))",
])("%s stays in bounds", (loop) => expect(emitted(array(loop), "f")).not.toMatch(BOUNDS));

test("so does an index below the length that an array was made with", () => {
  const body = "let a = array::create [int, mut] (256, 0) in array::get (a, x & 255)";
  expect(integer(body)).not.toMatch(BOUNDS);
  expect(integer(body.replace("256", "255"))).toMatch(BOUNDS);
});

test.each([
  "for i = 0 to array::length a do array::set (a, i, 0)",
  "for i = -1 below array::length a do array::set (a, i, 0)",
  "for i = 0 below array::length a do array::set (a, i + 1, 0)",
  "for i = array::length a downto 0 do array::set (a, i, 0)",
  "for i = array::length a - 1 downto -1 do array::set (a, i, 0)",
  "for i = 0 below n do array::set (a, i, 0)",
])("%s does not", async (loop) => {
  const { f } = await load(array(loop));
  expect(() => f([1, 2], 3)).toThrow("out of bounds");
});

test("what is known of a variable does not outlive an assignment to it", async () => {
  const { f } = await load(`val f (a: marray int) : int =
    let i = newref 0 in
    if !i < array::length a then (i := !i + 5; array::get (a, !i)) else 0`);
  expect(() => f([1])).toThrow("out of bounds");
});

test("a counter that starts at the length of an earlier array is not trusted", async () => {
  const { f } = await load(`val rec f (a: marray int, n: int) : int =
    if n = 0 then 0 else (let b = array::create [int, mut] (n, 0) in array::get (b, array::length a - 1))`);
  expect(() => f([1, 2, 3], 1)).toThrow("out of bounds");
});

test.each([0, 1, 5, 32768, 70000])("a new array of %i elements has no holes", async (length) => {
  const { make } = await load("val make (n: int) : marray int = array::create (n, 7)");
  const made = make(length);
  expect([made.length, made.filter((element) => element === 7).length]).toEqual([length, length]);
});
