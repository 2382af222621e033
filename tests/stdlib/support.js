// Calling the compiled library from JavaScript, and comparing it with a model.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { check, load } from "../support/compile.js";
import { root } from "../support/files.js";

/** Enough to overflow the stack, if an operation were to use a frame for each element. */
export const million = 1_000_000;

/** Matches the error that a Mezzo program stops with. */
export const failure = expect.objectContaining({ name: "MezzoFailure" });

const read = (...parts) => fs.readFileSync(path.join(root, ...parts), "utf8");

/** The values of a library module, as a program that exports them all shows them to JavaScript. */
export function libraryModule(module) {
  const names = read("stdlib", `${module}.mzi`).match(/(?<=^val )\w+/gm);
  return load(names.map((name) => `val ${name} = ${module}::${name}\n`).join(""));
}

/** The exports of `fixtures/NAME.mz`. */
export function fixture(name) {
  return load(read("tests/stdlib/fixtures", `${name}.mz`));
}

/** The phase of each error in a program: `[]` if it is accepted, `["type"]` for one type error. */
export function errorsIn(program) {
  const errors = check(program).diagnostics.filter(({ severity }) => severity === "error");
  return errors.map(({ phase }) => phase);
}

/**
 * Runs random sequences of operations, the same ones every time. `start` makes a state that holds both the
 * real thing and its model. Each operation receives that state and three natural numbers below 1000, acts on
 * both, and compares the results. `agree` compares the two after each step.
 */
export function compareWithModel({ start, operations, agree = () => {} }) {
  const number = fc.noBias(fc.nat(999));
  const step = fc.tuple(fc.noBias(fc.constantFrom(...Object.keys(operations))), number, number, number);
  const property = fc.property(fc.array(step, { maxLength: 300, size: "max" }), (steps) => {
    const state = start();
    for (const [name, ...numbers] of steps) {
      operations[name](state, ...numbers);
      agree(state);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
}

/** The integers from 0 to `n - 1`. */
export const range = (n) => Array.from({ length: n }, (_, i) => i);

/** On the side of the models, `undefined` stands for `None`. */
export const toOption = (x) => (x === undefined ? { $tag: "None" } : { $tag: "Some", contents: x });
export const fromOption = (option) => (option.$tag === "Some" ? option.contents : undefined);

export const toList = (array) =>
  array.reduceRight((tail, head) => ({ $tag: "Cons", head, tail }), { $tag: "Nil" });

export function fromList(list) {
  const array = [];
  for (let cell = list; cell.$tag === "Cons"; cell = cell.tail) array.push(cell.head);
  return array;
}

/** The arguments of each call that `traverse` makes to the callback it is given. */
export function callsOf(traverse, result) {
  const calls = [];
  traverse((...args) => {
    calls.push(args.length === 1 ? args[0] : args);
    return result;
  });
  return calls;
}
