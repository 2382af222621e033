import { callsOf, compareWithModel, failure, libraryModule, million, range, toList } from "./support.js";

const vector = await libraryModule("vector");
const elements = (v) => range(vector.size(v)).map((i) => vector.get(v, i));
const filler = (i) => 1000 + i;
const ascending = (x, y) => x - y;

test("behaves like an array", () => {
  compareWithModel({
    start: () => ({ v: vector.create(filler), model: [] }),
    operations: {
      push({ v, model }, x) {
        vector.push(v, x);
        model.push(x);
      },
      pop({ v, model }) {
        if (model.length === 0) return;
        expect(vector.last(v)).toBe(model.pop());
        vector.pop(v);
      },
      set({ v, model }, i, x) {
        if (model.length === 0) return;
        vector.set(v, i % model.length, x);
        model[i % model.length] = x;
      },
      resize(state, n) {
        vector.resize(state.v, n % 70);
        state.model = range(n % 70).map((i) => state.model[i] ?? filler(i));
      },
      shrink({ v, model }, k) {
        const dropped = k % (model.length + 1);
        vector.shrink(v, dropped);
        model.length -= dropped;
      },
      sort({ v, model }) {
        vector.sort(v, ascending);
        model.sort(ascending);
      },
    },
    agree: ({ v, model }) => expect(elements(v)).toEqual(model),
  });
});

describe.each([[[]], [[7, 8, 9]]])("made from %j", (initial) => {
  test.each([
    ["init", () => vector.init(initial.length, filler, (i) => initial[i])],
    ["grab", () => vector.grab([...initial], filler)],
    ["list2vector", () => vector.list2vector(toList(initial), filler)],
  ])("by %s, it can grow", (_, make) => {
    const v = make();
    vector.push(v, 1);
    vector.resize(v, initial.length + 2);
    expect(elements(v)).toEqual([...initial, 1, filler(initial.length + 1)]);
  });
});

test("computes each new element once, by increasing index", () => {
  expect(callsOf((f) => vector.init(3, filler, f), 0)).toEqual([0, 1, 2]);
  expect(callsOf((f) => vector.resize(vector.init(2, f, filler), 5), 0)).toEqual([2, 3, 4]);
});

test.each([
  ["get below 0", (v) => vector.get(v, -1)],
  ["get of a spare slot", (v) => vector.get(v, 3)],
  ["set of a spare slot", (v) => vector.set(v, 3, 0)],
  ["resize below 0", (v) => vector.resize(v, -1)],
  ["resize beyond the largest array", (v) => vector.resize(v, Number.MAX_SAFE_INTEGER)],
  ["shrink by a negative number", (v) => vector.shrink(v, -1)],
  ["shrink by more than the size", (v) => vector.shrink(v, 4)],
  ["pop of nothing", () => vector.pop(vector.create(filler))],
  ["last of nothing", () => vector.last(vector.create(filler))],
  ["init with a negative size", () => vector.init(-1, filler, filler)],
])("%s fails", (_, misuse) => {
  const v = vector.init(4, filler, filler);
  vector.pop(v);
  expect(() => misuse(v)).toThrow(failure);
});

test("holds a million elements", () => {
  const v = vector.create(filler);
  for (let i = million; i > 0; i--) vector.push(v, i);
  vector.sort(v, ascending);
  expect([vector.get(v, 0), vector.last(v)]).toEqual([1, million]);
  vector.shrink(v, million - 2);
  expect(elements(v)).toEqual([1, 2]);
});
