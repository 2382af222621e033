// Tests that run Mezzo expressions and compare what they print with JavaScript values.
import fc from "fast-check";
import { check, run } from "../support/compile.js";

const SEED = 20130925;
const SAMPLES = 40;

/**
 * An input of `agrees`: how to draw a value, its Mezzo type, how to write it in Mezzo, and optionally a
 * Mezzo function that converts it before use.
 */
export function input(arbitrary, type, write, convert = "") {
  return { arbitrary, type, write, convert };
}

export const between = (min, max) => input(fc.integer({ min, max }), "int", String);

/** Short sequences over few values, so that ties, repeats and empty ones are common. */
export const sequences = (maxLength = 8, max = 5) =>
  fc.array(fc.integer({ min: 0, max }), { maxLength, size: "max" });

/** The chain of cells that holds `items`. */
export const cells = (items, cons = "list::Cons", nil = "list::Nil") =>
  items.reduceRight((tail, head) => `${cons} { head = ${head}; tail = ${tail} }`, nil);

export const lists = (from = sequences()) => input(from, "list::list int", (items) => cells(items));

export const arrays = (from = sequences()) => ({ ...lists(from), convert: "list::list2array [int, mut]" });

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

/** A program that prints the value of `expression` for each sample of the inputs. */
function probe(inputs, expression, samples) {
  const entries = Object.entries(inputs);
  const parameters = entries.map(([name, { type }]) => `consumes ${name}: ${type}`);
  const conversions = entries.map(([name, { convert }]) => `let ${name} = ${convert} ${name} in`);
  const argumentsOf = (sample) => entries.map(([name, { write }]) => write(sample[name]));
  return [
    `val probe (${parameters.join(", ")}): () = ${conversions.join(" ")} print (${expression})`,
    ...samples.map((sample) => `val () = probe (${argumentsOf(sample).join(", ")})`),
  ].join("\n");
}

/** The ways to test expressions that stand after `header`, a piece of Mezzo. */
export function suite(header = "") {
  const printing = (expression) => `${header}\nval () = print (${expression})`;

  function valuesOf(program) {
    const { stdout, stderr } = run(program);
    expect(stderr).toBe("");
    return readValues(stdout);
  }

  return {
    gives(name, expression, expected) {
      test(name, () => expect(valuesOf(printing(expression))).toEqual([expected]));
    },

    /** Compares with `model` on seeded inputs. The model answers `undefined` outside its domain. */
    agrees(name, inputs, expression, model) {
      const arbitraries = Object.entries(inputs).map(([key, { arbitrary }]) => [key, arbitrary]);
      const expected = (sample) => model(structuredClone(sample));
      const valid = fc
        .record(Object.fromEntries(arbitraries))
        .filter((sample) => expected(sample) !== undefined);

      test(`${name} agrees with its model`, () => {
        const samples = fc.sample(valid, { seed: SEED, numRuns: SAMPLES });
        const values = valuesOf(`${header}\n${probe(inputs, expression, samples)}`);
        // Each result stands beside its sample, so that a difference shows its input.
        expect(samples.map((sample, i) => [sample, values[i]])).toEqual(
          samples.map((sample) => [sample, expected(sample)]),
        );
      });
    },

    fails(expression) {
      test(`${expression} fails`, () => {
        const { stdout, stderr } = run(printing(expression));
        expect(stdout).toBe("");
        expect(stderr).toMatch(/^MezzoFailure.*\.mz:\d+/m);
      });
    },

    rejects(name, expression) {
      test(`the checker rejects ${name}`, () => {
        const { diagnostics } = check(printing(expression));
        const errors = diagnostics.filter(({ severity }) => severity === "error");
        expect(errors.map(({ phase }) => phase)).toEqual(["type"]);
        expect(check(header).ok).toBe(true);
      });
    },
  };
}
