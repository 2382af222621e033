import { check } from "../support/compile.js";

test.each([
  ["val f (xs: list int) : () = ()", "write `list::list`, or `open list`"],
  ["val xs = Nil", "write `list::Nil`, or `open list`"],
  ["val f = List.map", "Write `list::map`."],
  ["val f = array.length", "Write `array::length`."],
])("%j is pointed to the library", (text, hint) => {
  expect(check(text).diagnostics).toMatchObject([{ phase: "scope", hint: expect.stringContaining(hint) }]);
});
