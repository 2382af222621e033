// Tests that run Mezzo expressions and compare what they print with JavaScript values.
import fc from "fast-check";
import { check, run } from "../support/compile.js";

const SEED = 20130925;
const SAMPLES = 40;

/** An input of `agrees`: how to draw a value, its Mezzo type, and how to write it in Mezzo. */
export function input(arbitrary, type, write) {
  return { arbitrary, type, write };
}

export const between = (min, max) => input(fc.integer({ min, max }), "int", String);

/** Short sequences over few values, so that ties, repeats and empty ones are common. */
export const sequences = (maxLength = 8, max = 5) =>
  fc.array(fc.integer({ min: 0, max }), { maxLength, size: "max" });

/** The chain of cells that holds `items`. */
export const cells = (items, cons = "list::Cons", nil = "list::Nil") =>
  items.reduceRight((tail, head) => `${cons} { head = ${head}; tail = ${tail} }`, nil);

export const lists = (from = sequences()) => input(from, "list::list int", (items) => cells(items));

export const arrays = (from = sequences()) =>
  input(from, "marray int", (items) => `list::list2array [int, mut] (${cells(items)})`);

/** The integers from `start` up to but excluding `end`. */
export const range = (start, end) => Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);

/** Lexicographic order, as every `compare` of the library defines it. */
export function lexicographic(xs, ys) {
  const at = xs.findIndex((x, i) => i < ys.length && x !== ys[i]);
  return at < 0 ? Math.sign(xs.length - ys.length) : xs[at] - ys[at];
}

/** Reads printed values back. Tuples and arrays become arrays; other constructors stay as text. */
function readValues(output) {
  const values = output.trim().split(/\n(?![ )}|])/);
  return values.map((value) => {
    const json = value
      .replace(/\[\||\(/g, "[")
      .replace(/\|\]|\)/g, "]")
      .replaceAll(";", ",")
      .replace(/True|False/g, (word) => word.toLowerCase());
    return /[A-Z]/.test(json) ? value.replace(/\s+/g, " ") : JSON.parse(json);
  });
}

/** The ways to test expressions that stand after `header`, a piece of Mezzo. */
export function suite(header = "") {
  const programOf = (expressions) =>
    [header, ...expressions.map((expression) => `val () = print (${expression})`)].join("\n");

  function valuesOf(expressions) {
    const { stdout, stderr } = run(programOf(expressions));
    expect(stderr).toBe("");
    return readValues(stdout);
  }

  return {
    gives(name, expression, expected) {
      test(name, () => expect(valuesOf([expression])).toEqual([expected]));
    },

    /** Compares with `model` on seeded inputs. The model answers `undefined` outside its domain. */
    agrees(name, inputs, expression, model) {
      const entries = Object.entries(inputs);
      const draws = fc.record(Object.fromEntries(entries.map(([key, { arbitrary }]) => [key, arbitrary])));
      const bind = (draw) =>
        entries.map(([key, { type, write }]) => `let ${key}: ${type} = ${write(draw[key])} in`);
      const expected = (draw) => model(structuredClone(draw));

      test(`${name} agrees with its model`, () => {
        const valid = draws.filter((draw) => expected(draw) !== undefined);
        const samples = fc.sample(valid, { seed: SEED, numRuns: SAMPLES });
        const values = valuesOf(samples.map((draw) => [...bind(draw), expression].join(" ")));
        expect(samples.map((draw, i) => [draw, values[i]])).toEqual(
          samples.map((draw) => [draw, expected(draw)]),
        );
      });
    },

    fails(expression) {
      test(`${expression} fails`, () => {
        const { stdout, stderr } = run(programOf([expression]));
        expect(stdout).toBe("");
        expect(stderr).toMatch(/^MezzoFailure.*\.mz:\d+/m);
      });
    },

    rejects(name, expression) {
      test(`the checker rejects ${name}`, () => {
        const { diagnostics } = check(programOf([expression]));
        const errors = diagnostics.filter(({ severity }) => severity === "error");
        expect(errors.map(({ phase }) => phase)).toEqual(["type"]);
        expect(check(header).ok).toBe(true);
      });
    },
  };
}
