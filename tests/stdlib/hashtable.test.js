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

const hashtable = await libraryModule("hashtable");
const equal = (x, y) => x === y;
const identity = (key) => key;

/** The layout is part of the contract, so the model has buckets too. It holds `[key, value]` pairs. */
class Model {
  constructor(capacity, hash) {
    this.hash = hash;
    this.reset(capacity);
  }

  reset(capacity) {
    this.buckets = range(2 ** Math.ceil(Math.log2(Math.max(16, capacity)))).map(() => []);
  }

  bucketOf(key) {
    return this.buckets[Number(BigInt(this.hash(key)) & BigInt(this.buckets.length - 1))];
  }

  get bindings() {
    return this.buckets.flat();
  }

  /** Doubles the buckets if they are overloaded, and tells whether it did. */
  grow() {
    const { bindings, buckets } = this;
    if (bindings.length <= 2 * buckets.length) return false;
    this.reset(2 * buckets.length);
    for (const binding of bindings) this.bucketOf(binding[0]).push(binding);
    return true;
  }

  /** Replaces, adds or deletes the newest binding, and returns its old value. */
  update(key, x) {
    const bucket = this.bucketOf(key);
    const i = bucket.findIndex(([other]) => other === key);
    const replacement = x === undefined ? [] : [[key, x]];
    return bucket.splice(i < 0 ? bucket.length : i, 1, ...replacement)[0]?.[1];
  }
}

const create = (capacity, hash) => ({
  t: hashtable.create(capacity, hash, equal),
  model: new Model(capacity, hash),
});

function add({ t, model }, key, x) {
  hashtable.add(key, x, t);
  model.bucketOf(key).unshift([key, x]);
  model.grow();
}

const operations = {
  add: (state, n, x) => add(state, n % 100, x),
  search({ t, model }, n) {
    const values = model.bindings.filter(([key]) => key === n % 100).map(([, x]) => x);
    expect(hashtable.mem(n % 100, t)).toBe(values.length > 0);
    expect(fromOption(hashtable.find(n % 100, t))).toBe(values[0]);
    expect(fromList(hashtable.find_all(n % 100, t))).toEqual(values);
  },
  remove: ({ t, model }, n) => expect(fromOption(hashtable.remove(n % 100, t))).toBe(model.update(n % 100)),
  update({ t, model }, n, x) {
    const replacement = x % 4 === 0 ? undefined : x;
    const calls = callsOf((f) => hashtable.update(t, n % 100, f), toOption(replacement));
    expect(calls.map(fromOption)).toEqual([model.update(n % 100, replacement)]);
  },
  mergeSometimes({ t, model }, chance, size, x) {
    if (chance >= 150) return;
    const source = create(0, (key) => 7 * key);
    for (const i of range(size % 120)) add(source, (x + i * i) % 100, i);
    hashtable.merge(source.t, t);
    for (const binding of source.model.buckets.flatMap((bucket) => bucket.toReversed())) {
      model.bucketOf(binding[0]).unshift(binding);
    }
    while (model.grow());
  },
  emptySometimes({ t, model }, chance, capacity) {
    if (chance >= 100) return;
    if (chance < 50) hashtable.clear(t);
    else hashtable.reset(t, capacity % 70);
    model.reset(chance < 50 ? model.buckets.length : capacity % 70);
  },
  fold({ t, model }) {
    expect(hashtable.fold(t, "", (key, x, seen) => `${seen} ${key},${x}`).trim()).toBe(
      model.bindings.join(" "),
    );
  },
  stats({ t, model }) {
    const lengths = model.buckets.map((bucket) => bucket.length);
    const longest = Math.max(...lengths);
    expect(hashtable.stats(t)).toMatchObject({
      num_bindings: model.bindings.length,
      num_buckets: lengths.length,
      max_bucket_length: longest,
      bucket_histogram: range(longest + 1).map((n) => lengths.filter((length) => length === n).length),
    });
  },
};

test.each([
  ["small", identity],
  ["negative and wider than 32 bits", (key) => 5 - key * 123_456_789_011],
  ["mostly equal", (key) => key % 3],
])("behaves like its model when the hashes are %s", (_, hash) => {
  compareWithModel({
    start: () => create(0, hash),
    operations,
    agree({ t, model }) {
      expect(callsOf((f) => hashtable.iter(t, f)).join(" ")).toBe(model.bindings.join(" "));
      expect(hashtable.cardinal(t)).toBe(model.bindings.length);
    },
  });
});

test.each([
  [-1, 16],
  [16, 16],
  [17, 32],
  [1000, 1024],
])("a capacity of %d gives %d buckets", (capacity, buckets) => {
  expect(hashtable.stats(hashtable.create(capacity, identity, equal)).num_buckets).toBe(buckets);
});

test.each([
  ["spread out", identity, 2],
  ["in one bucket", () => 0, million],
])("holds a million bindings, %s", (_, hash, longest) => {
  const t = hashtable.create(0, hash, equal);
  for (let key = 0; key < million; key++) hashtable.add(key, key + 1, t);
  expect(hashtable.stats(t).max_bucket_length).toBe(longest);
  expect(fromOption(hashtable.remove(0, t))).toBe(1);
  expect(hashtable.fold(t, 0, (key, x, sum) => sum + x - key)).toBe(million - 1);
});
