import { failure, libraryModule, range } from "./support.js";

let random;
beforeAll(async () => (random = await libraryModule("random")));

const draws = (g, draw, count = 6000) => range(count).map(() => draw(g));

/** sfc32, on JavaScript's wrapping operators. */
function model(seed) {
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  const next = () => {
    const result = (a + b + counter++) | 0;
    [a, b, c] = [b ^ (b >>> 9), (c + (c << 3)) | 0, (((c << 21) | (c >>> 11)) + result) | 0];
    return result >>> 0;
  };
  range(12).forEach(next);
  return () => ((next() >>> 11) * 2 ** 32 + next()) / 2 ** 53;
}

test.each([0, 1, -1, 2 ** 53 - 1])("the seed %d fixes the numbers", (seed) => {
  expect(draws(random.seeded(seed), random.next_float)).toEqual(draws(model(seed), (next) => next()));
});

test("unseeded generators differ", () => {
  expect(random.next_float(random.create())).not.toBe(random.next_float(random.create()));
});

test.each([
  ["a die", 6, (g) => random.between(g, 1, 6) - 1],
  ["a coin", 2, (g) => Number(random.next_bool(g))],
  // A plain remainder would give the first third twice as often as the others.
  ["a huge range", 3, (g) => Math.floor(random.next_int(g, 3 * 2 ** 51) / 2 ** 51)],
  ["a shuffle", 6, (g) => ["abc", "acb", "bac", "bca", "cab", "cba"].indexOf(shuffled(g, "abc"))],
])("%s is fair", (_, outcomes, draw) => {
  const counts = range(outcomes).map(() => 0);
  for (const outcome of draws(random.seeded(7), draw)) counts[outcome]++;
  expect(counts.map((count) => Math.abs((count * outcomes) / 6000 - 1) < 0.1)).toEqual(
    range(outcomes).map(() => true),
  );
});

function shuffled(g, letters) {
  const elements = [...letters];
  random.shuffle(g, elements);
  return elements.join("");
}

test("an empty range is a failure", () => {
  expect(() => random.next_int(random.seeded(1), 0)).toThrow(failure);
  expect(() => random.between(random.seeded(1), 2, 1)).toThrow(failure);
});
