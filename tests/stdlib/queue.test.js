import { callsOf, compareWithModel, errorsIn, fromOption, libraryModule, million } from "./support.js";

const queue = await libraryModule("queue");
const elements = (q) => callsOf((f) => queue.iter(q, f));

test("behaves like an array", () => {
  compareWithModel({
    start: () => ({ q: queue.create(), model: [] }),
    operations: {
      insert({ q, model }, x) {
        queue.insert(x, q);
        model.push(x);
      },
      insertAtHead({ q, model }, x) {
        queue.insert_at_head(x, q);
        model.unshift(x);
      },
      retrieve: ({ q, model }) => expect(fromOption(queue.retrieve(q))).toBe(model.shift()),
      rotate({ q, model }) {
        queue.rotate(q);
        model.push(...model.splice(0, 1));
      },
      clearSometimes({ q, model }, chance) {
        if (chance >= 100) return;
        queue.clear(q);
        model.length = 0;
      },
      fold: ({ q, model }) => expect(queue.fold(q, [], (x, seen) => [...seen, x])).toEqual(model),
      map: ({ q, model }) => expect(elements(queue.map(q, (x) => x + 1))).toEqual(model.map((x) => x + 1)),
      copy({ q, model }, x) {
        const copy = queue.copy(q);
        queue.insert(x, copy);
        expect(elements(copy)).toEqual([...model, x]);
      },
    },
    agree({ q, model }) {
      expect(elements(q)).toEqual(model);
      expect(queue.length(q)).toBe(model.length);
      expect(fromOption(queue.peek(q))).toBe(model[0]);
    },
  });
});

test("work also handles what its callback adds", () => {
  const q = queue.create();
  const seen = [];
  queue.insert(1, q);
  queue.work(q, (x) => {
    seen.push(x);
    if (x < 4) [2 * x, 2 * x + 1].forEach((child) => queue.insert(child, q));
  });
  expect(seen).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(queue.length(q)).toBe(0);
});

test("holds a million elements", () => {
  const q = queue.create();
  for (let i = 0; i < million; i++) queue.insert(1, q);
  expect(queue.fold(queue.copy(q), 0, (x, sum) => x + sum)).toBe(million);
  let handled = 0;
  queue.work(q, () => void handled++);
  expect(handled).toBe(million);
});

test("takes the ownership of an element", () => {
  const start = "val q = queue::create [ref int] ()  val r = newref 0  val () = queue::insert (r, q)";
  expect(errorsIn(start)).toEqual([]);
  expect(errorsIn(`${start}  val () = incr r`)).toEqual(["type"]);
});
