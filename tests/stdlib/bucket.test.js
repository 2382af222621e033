import {
  callsOf,
  compareWithModel,
  fromList,
  fromOption,
  libraryModule,
  million,
  range,
  toOption,
} from "./support.js";

const bucket = await libraryModule("bucket");
const equal = (x, y) => x === y;
const cons = (tail, [key, value_]) => ({ $tag: "BCons", key, value_, tail });
const bucketOf = (pairs) => pairs.reduceRight(cons, { $tag: "BNil" });
const pairsOf = (entries) => bucket.fold(entries, [], (key, x, seen) => [...seen, [key, x]]);

test("behaves like an array of pairs", () => {
  const position = (model, key) => model.findIndex(([other]) => other === key);
  compareWithModel({
    start: () => ({ entries: bucketOf([]), model: [] }),
    operations: {
      cons(state, n, x) {
        state.entries = cons(state.entries, [n % 12, x]);
        state.model.unshift([n % 12, x]);
      },
      search({ entries, model }, n) {
        const values = model.filter(([key]) => key === n % 12).map(([, x]) => x);
        expect(bucket.mem(equal, n % 12, entries)).toBe(values.length > 0);
        expect(fromOption(bucket.assoc(equal, n % 12, entries))).toBe(values[0]);
        expect(fromList(bucket.assoc_all(equal, n % 12, entries))).toEqual(values);
      },
      remove(state, n) {
        const i = position(state.model, n % 12);
        const [rest, removed] = bucket.remove(state.entries, (key) => key === n % 12);
        state.entries = rest;
        expect(fromOption(removed)).toBe(i < 0 ? undefined : state.model.splice(i, 1)[0][1]);
      },
      update(state, n, x) {
        const { model } = state;
        const [key, replacement] = [n % 12, x % 3 === 0 ? undefined : x];
        const i = position(model, key);
        const update = (f) => (state.entries = bucket.update(equal, state.entries, key, f));
        expect(callsOf(update, toOption(replacement)).map(fromOption)).toEqual([model[i]?.[1]]);
        model.splice(i < 0 ? model.length : i, 1, ...(replacement === undefined ? [] : [[key, x]]));
      },
    },
    agree({ entries, model }) {
      expect(pairsOf(entries)).toEqual(model);
      expect(bucket.length(entries)).toBe(model.length);
    },
  });
});

test.each([
  ["mem", (f, entries) => bucket.mem(f, 9, entries)],
  ["assoc", (f, entries) => bucket.assoc(f, 9, entries)],
  ["assoc_all", (f, entries) => bucket.assoc_all(f, 9, entries)],
  ["update", (f, entries) => bucket.update(f, entries, 9, (old) => old)],
])("%s gives the sought key to the equality first", (_, search) => {
  expect(callsOf((f) => search(f, bucketOf([[1, 0]])), false)).toEqual([[9, 1]]);
});

test("iter_bucket_down goes from back to front, even if the cells are reused", () => {
  const keys = [];
  bucket.iter_bucket_down(bucketOf(range(3).map((key) => [key, 0])), (cell) => {
    keys.push(cell.key);
    cell.tail = undefined;
  });
  expect(keys).toEqual([2, 1, 0]);
});

test("holds a million entries", () => {
  const entries = bucketOf(range(million).map((x) => [0, x]));
  expect(bucket.mem(equal, 1, entries)).toBe(false);
  expect(fromList(bucket.assoc_all(equal, 0, entries)).length).toBe(million);
  const longer = bucket.update(equal, entries, 1, () => toOption(7));
  expect(fromOption(bucket.assoc(equal, 1, longer))).toBe(7);
  const [shorter, removed] = bucket.remove(longer, (key) => key === 1);
  expect([bucket.length(shorter), fromOption(removed)]).toEqual([million, 7]);
  expect(callsOf((f) => bucket.iter_bucket_down(shorter, f)).length).toBe(million);
});
