import { failure, libraryModule } from "./support.js";

let float;
beforeAll(async () => (float = await libraryModule("float")));

const SAME_NAMES =
  "abs floor ceil round sqrt exp log log2 log10 sin cos tan asin acos atan atan2 hypot pow min max";

test.each(SAME_NAMES.split(" "))("%s is JavaScript's", (name) => {
  for (const x of [-2.5, 0.3, 7]) {
    const args = [x, 2].slice(0, Math[name].length);
    expect(float[name](...args)).toBe(Math[name](...args));
  }
});

test("constants and tests", () => {
  const { pi, e, infinity, nan, epsilon, largest } = float;
  const expected = [Math.PI, Math.E, Infinity, NaN, Number.EPSILON, Number.MAX_VALUE];
  expect([pi, e, infinity, nan, epsilon, largest]).toEqual(expected);
  expect([nan, infinity, 1].map((x) => [float.is_nan(x), float.is_finite(x)]).flat()).toEqual([
    true,
    false,
    false,
    false,
    false,
    true,
  ]);
  expect([float.truncate(-2.7), float.remainder(-7.5, 2)]).toEqual([-2, -1.5]);
});

test("compare sorts any floats", () => {
  expect([2, NaN, -Infinity, 1, NaN].sort(float.compare)).toEqual([NaN, NaN, -Infinity, 1, 2]);
});

test("to_int gives an exact integer, never -0, or fails", () => {
  expect([2.9, -2.9, -0.5, 2 ** 53 - 1].map((x) => float.to_int(x))).toEqual([2, -2, 0, 2 ** 53 - 1]);
  for (const x of [NaN, Infinity, -(2 ** 53)]) {
    expect(float.fits_int(x)).toBe(false);
    expect(() => float.to_int(x)).toThrow(failure);
  }
  expect(float.of_int(-0)).toBe(0);
});
