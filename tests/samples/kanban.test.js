// The model of samples/kanban. Its page is tested in tests/web.
import path from "node:path";
import { fromList } from "../stdlib/support.js";
import { check, codesOf, load } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";

const files = readFolder(path.join(root, "samples/kanban"));

test("a card is in one column at a time, and a pointer to a removed card does nothing", async () => {
  const board = await load(files, { main: "board.mz" });
  const b = board.create();
  const columns = () => fromList(board.views(b)).map(fromList);
  const titles = () =>
    columns().map((views) => views.map(({ title, starred }) => title + (starred ? "*" : "")));
  board.add(b, 0, "a");
  board.add(b, 0, "b");
  const [{ card }] = columns()[0];

  board.move(b, card, -1);
  expect(titles()).toEqual([["a", "b"], [], []]);
  board.move(b, card, 2);
  board.toggle_star(b, card);
  expect(titles()).toEqual([["b"], [], ["a*"]]);
  board.remove(b, card);
  board.move(b, card, -1);
  board.toggle_star(b, card);
  expect(titles()).toEqual([["b"], [], []]);
});

test("a handler cannot capture the board itself", () => {
  const main = `val b = board::create ()
    val () = dom::on (dom::get "form", "submit", fun (_: dom::event): () = board::add (b, 0, "x"))`;
  expect(codesOf(check({ ...files, "main.mz": main }))).toEqual(["not-captured"]);
});
