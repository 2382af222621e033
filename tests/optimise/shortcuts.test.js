import { load } from "../support/compile.js";
import { emitted } from "./support.js";

const FLAG = /\b(true|false)\b/;
const matching = (made, some) =>
  `val f (n: int) : int = match (${made}) with None -> 0 | Some { contents } -> ${some} end`;

test.each([
  ["if n > 0 then Some { contents = n * 2 } else None", [0, 7]],
  ["if n > 0 then None else Some { contents = 5 }", [6, 0]],
  ["if n > 9 then fail else if n > 0 then Some { contents = n } else None", [0, 4]],
])("each path of `%s` goes straight to its arm", async (made, results) => {
  const program = matching(made, "contents + 1");
  expect(emitted(program, "f")).not.toMatch(FLAG);
  const { f } = await load(program);
  expect([f(-1), f(3)]).toEqual(results);
});

test("an arm that two paths reach is not copied", async () => {
  const program = matching(
    "if n > 5 then Some { contents = 1 } else if n > 0 then Some { contents = 2 } else None",
    "contents + 1234",
  );
  expect(emitted(program, "f").match(/1234/g)).toHaveLength(1);
  const { f } = await load(program);
  expect([f(6), f(1), f(0)]).toEqual([1235, 1236, 0]);
});

test("each arm sees the other results of its own path", async () => {
  const { f } = await load(`val f (n: int) : int =
    let big, rest = if n > 9 then (true, n - 10) else (false, n + 100) in
    if not big then rest * 2 else if big then rest else 0 - 1`);
  expect([f(1), f(13)]).toEqual([202, 3]);
});

test("shortcuts lead into one another", async () => {
  const inner = "if n > 0 then Some { contents = n * 2 } else None";
  const made = `match (${inner}) with None -> Some { contents = 40 } | Some -> None end`;
  expect(emitted(matching(made, "contents + 2"), "f")).not.toMatch(FLAG);
  const { f } = await load(matching(made, "contents + 2"));
  expect([f(0), f(1)]).toEqual([42, 0]);
});
