import { callsOf, compareWithModel, failure, fromList, libraryModule, million } from "./support.js";

const rings = await libraryModule("doublylinked");

// A cell of the model has the real `point`, its `payload`, and the cell that comes `next`.
function ringOf(start) {
  const cells = [start];
  for (let cell = start.next; cell !== start; cell = cell.next) cells.push(cell);
  return cells;
}

/** An operation on two cells that are picked at random. */
const onCells = (operation) => (state, i, j) => {
  const { cells } = state;
  if (cells.length > 0) operation(state, cells[i % cells.length], cells[j % cells.length]);
};

function isolate(r, x) {
  rings.isolate(r, x.point);
  ringOf(x).at(-1).next = x.next;
  x.next = x;
}

function inspect({ r }, x) {
  const payloadOf = (point) => rings.consult(r, point, (payload) => payload);
  const payloads = ringOf(x).map((cell) => cell.payload);
  expect(rings.fold(r, x.point, [], (payload, seen) => [...seen, payload])).toEqual(payloads);
  expect(callsOf((f) => rings.iter(r, x.point, f)).map(payloadOf)).toEqual(payloads);
  expect(fromList(rings.elements(r, x.point)).map(payloadOf)).toEqual(payloads);
  expect(payloadOf(rings.next(r, x.point))).toBe(x.next.payload);
  expect(payloadOf(rings.prev(r, x.point))).toBe(payloads.at(-1));
  expect(rings.is_isolated(r, x.point)).toBe(x.next === x);
}

test("behaves like singly linked rings", () => {
  const meld = onCells(({ r }, x, y) => {
    if (x === y) return;
    rings.meld(r, x.point, y.point);
    [x.next, y.next] = [y.next, x.next];
  });
  compareWithModel({
    start: () => ({ r: rings.new(), cells: [] }),
    operations: {
      create({ r, cells }, payload) {
        const cell = { point: rings.create(r, payload), payload };
        cell.next = cell;
        cells.push(cell);
      },
      meld,
      meldAgain: meld,
      isolate: onCells(({ r }, x) => isolate(r, x)),
      destroySometimes: onCells(({ r, cells }, x) => {
        if (x.payload % 4 !== 0) return;
        isolate(r, x);
        expect(rings.destroy(r, x.point)).toBe(x.payload);
        cells.splice(cells.indexOf(x), 1);
      }),
      inspect: onCells(inspect),
    },
  });
});

describe.each([
  ["of another region", () => rings.create(rings.new(), 0)],
  [
    "that is destroyed",
    (r) => {
      const point = rings.create(r, 0);
      rings.destroy(r, point);
      return point;
    },
  ],
])("a point %s", (_, badPoint) => {
  const unreachable = () => {
    throw new Error("the callback ran");
  };
  test.each([
    ["consult", () => [unreachable]],
    ["destroy"],
    ["meld", (r) => [rings.create(r, 1)]],
    ["isolate"],
    ["is_isolated"],
    ["next"],
    ["prev"],
    ["iter", () => [unreachable]],
    ["fold", () => [0, unreachable]],
    ["elements"],
  ])("makes %s fail", (name, rest = () => []) => {
    const r = rings.new();
    const args = [r, badPoint(r), ...rest(r)];
    expect(() => rings[name](...args)).toThrow(failure);
  });
});

test("a cell cannot meld with itself, nor be destroyed in company", () => {
  const r = rings.new();
  const [x, y] = [rings.create(r, 1), rings.create(r, 2)];
  expect(() => rings.meld(r, x, x)).toThrow(failure);
  rings.meld(r, x, y);
  expect(() => rings.destroy(r, x)).toThrow(failure);
});

test("a ring holds a million cells", () => {
  const r = rings.new();
  const start = rings.create(r, 1);
  for (let i = 1; i < million; i++) rings.meld(r, start, rings.create(r, 1));
  expect(rings.fold(r, start, 0, (x, sum) => x + sum)).toBe(million);
  expect(callsOf((f) => rings.iter(r, start, f)).length).toBe(million);
  expect(fromList(rings.elements(r, start)).length).toBe(million);
});
