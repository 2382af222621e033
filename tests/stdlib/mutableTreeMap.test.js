import {
  callsOf,
  compareWithModel,
  errorsIn,
  fromList,
  fromOption,
  libraryModule,
  million,
  range,
  toOption,
} from "./support.js";

const maps = await libraryModule("mutableTreeMap");

let comparisons = 0;
function order(x, y) {
  comparisons++;
  return x - y;
}

const bindingsOf = (m) => fromList(maps.bindings(m));
const sorted = (model) => [...model].sort(([x], [y]) => x - y);

function mapOf(pairs) {
  const m = maps.create(order);
  for (const [key, x] of pairs) maps.add(key, x, m);
  return m;
}

/** A search makes one comparison at each level, and each level sheds a quarter of the weight at least. */
function expectBalanced(m, keys) {
  const depthOf = (key) => {
    comparisons = 0;
    maps.mem(key, m);
    return comparisons;
  };
  const depth = keys.reduce((deepest, key) => Math.max(deepest, depthOf(key)), 0);
  expect(depth).toBeLessThanOrEqual(1 + Math.log(Math.max(1, (keys.length + 1) / 2)) / Math.log(4 / 3));
}

function expectBindings(m, pairs) {
  expect(bindingsOf(m).join(" ")).toBe(pairs.join(" "));
  expect([maps.cardinal(m), maps.is_empty(m)]).toEqual([pairs.length, pairs.length === 0]);
  expectBalanced(
    m,
    pairs.map(([key]) => key),
  );
}

const changes = {
  addRun({ m, model }, first, length, x) {
    for (const i of range(length % 12)) {
      maps.add((first + i) % 200, x, m);
      model.set((first + i) % 200, x);
    }
  },
  update({ m, model }, n, x) {
    const old = model.has(n % 200) ? [model.get(n % 200)] : [];
    expect(callsOf((f) => maps.update(n % 200, m, f), x)).toEqual(old);
    if (old.length > 0) model.set(n % 200, x);
  },
  remove({ m, model }, n) {
    expect(fromOption(maps.remove(n % 200, m))).toEqual(sorted(model).find(([key]) => key === n % 200));
    model.delete(n % 200);
  },
  extract({ m, model }, n) {
    const [name, binding] = n % 2 ? ["min", sorted(model).at(0)] : ["max", sorted(model).at(-1)];
    expect(fromOption(maps[`${name}_binding`](m))).toEqual(binding);
    expect(fromOption(maps[`extract_${name}_binding`](m))).toEqual(binding);
    model.delete(binding?.[0]);
  },
  filter(state, first, length) {
    const pairs = sorted(state.model);
    const keeps = (key) => key < first || key >= first + (length % 100);
    const calls = [];
    state.m = maps.filter(state.m, (key, x) => {
      calls.push([key, x]);
      return toOption(keeps(key) ? x + 1 : undefined);
    });
    expect(calls).toEqual(pairs);
    state.model = new Map(pairs.filter(([key]) => keeps(key)).map(([key, x]) => [key, x + 1]));
  },
  merge(state, first, length, stride) {
    const other = new Map(range(length % 30).map((i) => [(first + i * (stride % 4)) % 200, i]));
    const keys = sorted(new Map([...state.model, ...other])).map(([key]) => key);
    const expected = keys.map((key) => [key, state.model.get(key), other.get(key)]);
    const combine = (x, y) => (x !== undefined && y !== undefined && y % 2 ? undefined : (x ?? y));
    const calls = [];
    state.m = maps.merge(state.m, mapOf(other), (key, x, y) => {
      calls.push([key, fromOption(x), fromOption(y)]);
      return toOption(combine(fromOption(x), fromOption(y)));
    });
    expect(calls).toEqual(expected);
    const merged = expected.map(([key, x, y]) => [key, combine(x, y)]);
    state.model = new Map(merged.filter(([, x]) => x !== undefined));
  },
};

const copyOf = (m) => maps.copy(m, (x) => x);

const queries = {
  search({ m, model }, n) {
    expect(fromOption(maps.find(n % 200, m))).toBe(model.get(n % 200));
    expect(maps.mem(n % 200, m)).toBe(model.has(n % 200));
  },
  traverse({ m, model }) {
    const pairs = sorted(model);
    const append = (key, x, seen) => [...seen, [key, x]];
    expect(callsOf((f) => maps.iter(m, f), true)).toEqual(pairs);
    expect(callsOf((f) => maps.map(m, f), 0)).toEqual(pairs);
    expect(maps.fold(m, [], append)).toEqual(pairs);
    expect(maps.fold_descending(m, [], append)).toEqual(pairs.toReversed());
    expectBindings(
      maps.map(m, (key, x) => key + x),
      pairs.map(([key, x]) => [key, key + x]),
    );
  },
  split({ m, model }, n) {
    const [smaller, found, larger] = maps.split(n % 200, copyOf(m));
    const where = (test) => sorted(model).filter(([key]) => test(key));
    expect(fromOption(found)).toBe(model.get(n % 200));
    expectBindings(
      smaller,
      where((key) => key < n % 200),
    );
    expectBindings(
      larger,
      where((key) => key > n % 200),
    );
  },
  partition({ m, model }, limit) {
    const sideOf = (x) => (x < limit ? "Left" : "Right");
    const [lefts, rights] = maps.partition(copyOf(m), (_, x) => ({ $tag: sideOf(x), contents: x }));
    const on = (side) => sorted(model).filter(([, x]) => sideOf(x) === side);
    expectBindings(lefts, on("Left"));
    expectBindings(rights, on("Right"));
  },
  compare({ m, model }, n) {
    const pairs = sorted(model);
    const against = (others) => {
      const other = mapOf(others.toReversed());
      return [maps.compare(order, m, other), maps.compare(order, other, m), maps.equal(order, m, other)];
    };
    expect(against(pairs)).toEqual([0, 0, true]);
    if (pairs.length === 0) return;
    const i = n % pairs.length;
    const [key, x] = pairs[i];
    expect(against(pairs.slice(0, i))).toEqual([1, -1, false]);
    expect(against(pairs.with(i, [key, x + 5]))).toEqual([-5, 5, false]);
    expect(against([...pairs.slice(0, i), [key + 3, x - 1]])).toEqual([-3, 3, false]);
  },
};

test("behaves like a sorted Map, and stays balanced", () => {
  compareWithModel({
    start: () => ({ m: maps.create(order), model: new Map() }),
    operations: { ...changes, ...queries },
    agree: ({ m, model }) => expectBindings(m, sorted(model)),
  });
});

test("add keeps the old key, which remove returns", () => {
  const m = maps.singleton((x, y) => (x % 10) - (y % 10), 11, 1);
  maps.add(21, 2, m);
  expect(fromOption(maps.remove(31, m))).toEqual([11, 2]);
});

test.each([
  ["for_all", 3, false, [0, 1, 2, 3]],
  ["for_all", 9, true, [0, 1, 2, 3, 4, 5]],
  ["exists", 3, true, [0, 1, 2, 3]],
  ["exists", 9, false, [0, 1, 2, 3, 4, 5]],
])("%s stops if it meets the decisive key %d", (name, decisive, result, visited) => {
  const seen = [];
  const passes = (key) => {
    seen.push(key);
    return (key === decisive) === (name === "exists");
  };
  expect(maps[name](mapOf(range(6).entries()), passes)).toBe(result);
  expect(seen).toEqual(visited);
});

test("holds a million bindings that come in order", () => {
  const keys = range(million);
  const m = mapOf(keys.entries());
  expectBalanced(m, keys);
  expect(maps.equal(order, m, copyOf(m))).toBe(true);
  expect(bindingsOf(m).length).toBe(million);
});

test("only maps with the same order can be combined", () => {
  const comparing = (second) => `open mutableTreeMap
    val up (x: int, y: int): int = x - y
    val down (x: int, y: int): int = y - x
    val same = equal (up, singleton (up, 1, 1), singleton (${second}, 1, 1))`;
  expect(errorsIn(comparing("up"))).toEqual([]);
  expect(errorsIn(comparing("down"))).toEqual(["type"]);
});
