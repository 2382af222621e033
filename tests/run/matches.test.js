// Random matches against a model that tries the arms in order.
import fc from "fast-check";
import { build, load } from "../support/compile.js";

const TYPES = "data t = A | B | C { l: t; r: t } | D { o: option t }\n";
const MAX_DEPTH = 2;

/** Values or, with `holes`, patterns, in which `undefined` stands for a wildcard. */
function terms(holes, depth = 0) {
  const hole = holes ? [fc.constant(undefined)] : [];
  const leaves = [fc.constant({ $tag: "A" }), fc.constant({ $tag: "B" }), ...hole, ...hole];
  if (depth === MAX_DEPTH) return fc.oneof(...leaves);
  const inner = terms(holes, depth + 1);
  const tagged = ($tag, fields) => fc.record({ $tag: fc.constant($tag), ...fields });
  const option = fc.oneof(tagged("None"), tagged("Some", { contents: inner }), ...hole);
  return fc.oneof(...leaves, tagged("C", { l: inner, r: inner }), tagged("D", { o: option }));
}

function show(pattern) {
  if (pattern === undefined) return "_";
  const { $tag, ...fields } = pattern;
  return `${$tag} { ${Object.entries(fields)
    .map(([name, field]) => `${name} = ${show(field)}`)
    .join("; ")} }`;
}

function fits(pattern, value) {
  if (typeof pattern !== "object") return pattern === undefined || pattern === value;
  return Object.keys(pattern).every((key) => fits(pattern[key], value[key]));
}

const triples = (holes) => fc.tuple(terms(holes), terms(holes), terms(holes));

test("the first arm that fits is chosen", async () => {
  const matches = fc.sample(fc.array(triples(true), { minLength: 4, maxLength: 30, size: "max" }), {
    seed: 2,
    numRuns: 25,
  });
  const define = (arms, i) => {
    const cases = arms.map((arm, n) => `| ${arm.map(show).join(", ")} -> k + ${n}`);
    return `val f${i} (x: t, y: t, z: t, k: int) : int = match x, y, z with ${cases.join("\n")} | _ -> -1 end`;
  };
  const module = await load(TYPES + matches.map(define).join("\n"));
  const subjects = fc.sample(triples(false), { seed: 3, numRuns: 400 });
  matches.forEach((arms, i) => {
    const chosen = subjects.map((subject) => module[`f${i}`](...subject, 0));
    expect(chosen).toEqual(subjects.map((subject) => arms.findIndex((arm) => fits(arm, subject))));
  });
});

test("a match whose decision tree would be exponential stays small", () => {
  const size = 24;
  const columns = Array.from({ length: 2 * size }, (_, i) => i);
  const arm = (n) => `| ${columns.map((i) => (i % size === n ? "True" : "_")).join(", ")} -> print ${n}`;
  const arms = columns.slice(0, size).map(arm);
  const parameters = columns.map((i) => `b${i}: bool`).join(", ");
  const subject = columns.map((i) => `b${i}`).join(", ");
  const output = build(`val f (${parameters}) : () = match ${subject} with ${arms.join("\n")} | _ -> () end`);
  expect(output["main.mjs"].length).toBeLessThan(50_000);
});

test.each(["Some", "3", '"B"', "True"])(
  "a dead arm that tests for %s, of another type, does not disturb the others",
  async (stranger) => {
    const { two, three } = await load(`data ab = A | B
      data cde = C | D | E
      val two (y: ab) : int =
        match None, y with _, A -> 1 | Some, ${stranger} -> 2 | _, B -> 3 | _ -> 4 end
      val three (y: cde) : int =
        match None, y with _, C -> 1 | Some, ${stranger} -> 2 | _, D -> 3 | _ -> 4 end`);
    expect(["A", "B"].map(($tag) => two({ $tag }))).toEqual([1, 3]);
    expect(["C", "D", "E"].map(($tag) => three({ $tag }))).toEqual([1, 3, 4]);
  },
);
