// Integer operations against a model in BigInt. The guards around each one give the optimiser ranges
// to reason from, so the cheaper forms that it picks are tested with the general ones.
import fc from "fast-check";
import { load } from "../support/compile.js";

const MAX = 2n ** 53n - 1n;
const shift = (count) => (count > 64n ? 64n : count);

const operations = {
  "x + y": (x, y) => x + y,
  "x - y": (x, y) => x - y,
  "x * y": (x, y) => x * y,
  "x / y": (x, y) => (y === 0n ? "fails" : x / y),
  "x % y": (x, y) => (y === 0n ? "fails" : x % y),
  "x & y": (x, y) => x & y,
  "x / 8": (x) => x / 8n,
  "x / 7 * -3": (x) => (x / 7n) * -3n,
  "bits::or (x, y)": (x, y) => x | y,
  "bits::xor (x, y)": (x, y) => x ^ y,
  "bits::xor (x, y) & y": (x, y) => ((x ^ y) < -MAX ? "fails" : (x ^ y) & y),
  "bits::shift_left (x, y)": (x, y) => (y < 0n ? "fails" : x << shift(y)),
  "bits::shift_right (x, y)": (x, y) => (y < 0n ? "fails" : x >> shift(y)),
  "bits::mul32 (x, y)": (x, y) => BigInt.asIntN(32, x * y),
};

const ranges = [
  [-MAX, MAX],
  [-(2n ** 31n), 2n ** 31n - 1n],
  [0n, 2n ** 32n - 1n],
  [1n, 31n],
  [-5n, 0n],
];

const pairs = ranges.flatMap((first) => ranges.map((second) => [first, second]));
const outside = (name, [low, high]) => `${name} < ${low} then 0 else if ${name} > ${high} then 0 else`;

function within([low, high]) {
  const edges = [0n, 1n, 2n ** 31n, 2n ** 32n, MAX].flatMap((n) => [n, n - 1n, -n, 1n - n]);
  const inside = edges.filter((n) => low <= n && n <= high);
  return fc.oneof(fc.constantFrom(low, high, ...inside), fc.bigInt({ min: low, max: high }));
}

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== "MezzoFailure") throw error;
    return "fails";
  }
}

test.each(Object.entries(operations))("%s", async (expression, model) => {
  const define = ([xs, ys], i) =>
    `val f${i} (x: int, y: int) : int = if ${outside("x", xs)} if ${outside("y", ys)} ${expression}`;
  const module = await load(pairs.map(define).join("\n"));
  pairs.forEach(([xs, ys], i) => {
    const agrees = fc.property(within(xs), within(ys), (x, y) => {
      const exact = model(x, y);
      const expected = exact === "fails" || exact > MAX || exact < -MAX ? "fails" : Number(exact);
      return Object.is(
        outcome(() => module[`f${i}`](Number(x), Number(y))),
        expected,
      );
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });
});

test("overflow is not tested when that is turned off, but division by zero still is", async () => {
  const program = "val mul (x: int, y: int) : int = x * y\nval div (x: int, y: int) : int = x / y";
  const { mul, div } = await load(program, { uncheckedOverflow: true });
  expect(mul(2 ** 52, 4)).toBe(2 ** 54);
  expect(mul(0, -1)).toBe(0);
  expect(() => div(1, 0)).toThrow("division by zero at main.mz:2:34");
});
