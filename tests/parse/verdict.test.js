// Whatever the input, the first two phases give a tree or located errors: never an exception or a hang.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { decode } from "../../compiler/1-parse/index.ts";
import { TERMINALS } from "../../compiler/1-parse/parser.generated.js";
import { render } from "../../compiler/diagnostics/render.ts";
import { resolve } from "../resolve/support.js";
import { root } from "../support/files.js";
import { parse } from "./support.js";

/** Set `FUZZ_RUNS` for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const forAll = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 2013, numRuns: RUNS });

function expectVerdict(text, name = "main.mz") {
  const { implementation, signature, diagnostics } = resolve(text, { name });
  const isWhole = signature !== undefined || implementation?.items.every(({ form }) => form !== "broken");
  if (!isWhole) expect(diagnostics).not.toEqual([]);
  for (const diagnostic of diagnostics) {
    const { start, end } = diagnostic.span;
    expect(0 <= start && start <= end && end <= text.length).toBe(true);
    expect(render(diagnostic)).not.toMatch(/undefined|NaN/);
  }
}

const EXAMPLES = [
  "x",
  "a",
  "int",
  "option",
  "Some",
  "K",
  "contents",
  "value",
  "1",
  "2.5",
  '"s"',
  "!",
  "&&",
  "\n",
  "(*",
  "*)",
];
const token = fc.constantFrom(
  ...TERMINALS.filter((terminal) => !/^<\w+>$/.test(terminal)),
  ...EXAMPLES,
  ...EXAMPLES,
);

test("random bytes", () => {
  forAll(fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) =>
    expectVerdict(decode("main.mz", bytes).source.text),
  );
});

test("token soup", () => {
  const start = fc.constantFrom("", "val x =", "val f (", "alias t =", "data t =", "val x = match x with");
  forAll(fc.tuple(start, fc.array(token)), ([first, rest]) => expectVerdict([first, ...rest].join(" ")));
});

test("damaged library modules", () => {
  const folder = path.join(root, "stdlib");
  const samples = ["list.mz", "list.mzi", "iterator.mz", "hashtable.mz", "nest.mzi", "doublylinked.mz"].map(
    (name) => ({
      name,
      words: fs
        .readFileSync(path.join(folder, name), "utf8")
        .slice(0, 6000)
        .split(/\n\n/)
        .slice(0, -1)
        .join("\n\n")
        .match(/\s*(\w+|\S+?)/g),
    }),
  );
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.array(token, { maxLength: 2 }));
  forAll(
    fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 2 })),
    ([{ name, words }, edits]) => {
      const damaged = [...words];
      for (const [place, removed, added] of edits)
        damaged.splice(place % words.length, removed, ` ${added.join(" ")} `);
      expectVerdict(damaged.join(""), name);
    },
  );
});

// A parser that tried any level twice would need 2^40 steps for these.
describe("nests of forty levels end, whether or not the innermost parses", () => {
  const nest = (layers, core) => layers.reduce((inner, layer) => layer.replace("…", () => inner), core);
  const expectEnd = (prefix, layers) => {
    for (const kinds of layers.flatMap((outer) => layers.map((inner) => [inner, outer]))) {
      const repeated = Array(20).fill(kinds).flat();
      expect(parse(prefix + nest(repeated, "x")).diagnostics).toEqual([]);
      expect(parse(prefix + nest(repeated, "x ] x")).diagnostics).toHaveLength(1);
    }
  };

  test("in expressions", () => {
    expectEnd("val it = ", [
      ...[
        "(…)",
        "(a, …)",
        "((…), a)",
        "(a; …)",
        "f (…)",
        "a + (…)",
        "(…).f <- a",
        "a.f <- b.f <- (…)",
        "((…) : t)",
      ],
      ...["if a then if b then c else (…)", "if a then if b then c, (…)", "while a do while b do (…)"],
      ...["let x = … in x", "let x = a in a; …", "(fun () : t = fun () : t = a; …)", "K { f = (…) }"],
      "match a with A -> a | B -> … end",
    ]);
  });

  test("in types", () => {
    expectEnd("alias it = ", [
      ...["(…)", "(x: (…))", "((…), t)", "(…) -> t", "t -> t -> (…)", "t (…)", "x @ (…)", "[a] (…)"],
      ...["K { f: (…) }", "K { f: (…) } adopts t", "K adopts K adopts (…)", "K { | (…) }"],
      ...["(t | duplicable (…))", "duplicable (…) => t -> t", "(t | duplicable (…) => t)"],
    ]);
  });
});
