import { errorsIn, failure, libraryModule } from "./support.js";

const lazy = await libraryModule("lazy");

test("a thunk runs at the first force, and only then", () => {
  let runs = 0;
  const thunk = lazy.create(() => 41 + ++runs);
  expect(runs).toBe(0);
  expect([lazy.force(thunk), lazy.force(thunk), runs]).toEqual([42, 42, 1]);
});

test("a constant is its value", () => {
  expect(lazy.force(lazy.constant(7))).toBe(7);
});

test("cyclic builds its value at once, from the thunk itself", () => {
  let built;
  const thunk = lazy.cyclic((self) => (built = { self }));
  expect(built.self).toBe(thunk);
  expect(lazy.force(thunk)).toBe(built);
});

test("a thunk that needs its own value fails", () => {
  const thunk = lazy.create(() => lazy.force(thunk));
  expect(() => lazy.force(thunk)).toThrow(failure);
  expect(() => lazy.cyclic((self) => lazy.force(self))).toThrow(failure);
});

test("thunks are covariant", () => {
  expect(errorsIn("val widen (t: lazy::thunk None): lazy::thunk (option int) = t")).toEqual([]);
  expect(errorsIn("val narrow (t: lazy::thunk (option int)): lazy::thunk None = t")).toEqual(["type"]);
});

test("a thunk takes the permission that its computation needs", () => {
  const start = "val r = newref 0  val t = lazy::create (fun (| consumes r @ ref int): int = preincr r)";
  expect(errorsIn(start)).toEqual([]);
  expect(errorsIn(`${start}  val () = incr r`)).toEqual(["type"]);
});

test("a thunk cannot share a mutable result", () => {
  expect(errorsIn("val t = lazy::create [ref int] (fun (): ref int = newref 0)")).toEqual(["type"]);
});
