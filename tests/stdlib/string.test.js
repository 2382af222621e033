import fc from "fast-check";
import { arrays, between, lexicographic, sequences, suite } from "./expressions.js";

const { agrees, fails } = suite("open string");

const s = arrays();
const c = between(0, 5);
const short = arrays(sequences(3, 1));
const spaced = arrays(fc.array(fc.constantFrom(9, 10, 11, 12, 13, 32, 97), { maxLength: 8 }));
const indexFrom = (s, i, c) => (s.includes(c, i) ? s.indexOf(c, i) : s.length);

agrees("cmp and eq", { s: short, t: short }, "cmp (s, t), eq (s, t)", ({ s, t }) => [
  lexicographic(s, t),
  s.join() === t.join(),
]);
agrees("searching the whole", { s, c }, "index (s, c), rindex (s, c), contains (s, c)", ({ s, c }) => [
  indexFrom(s, 0, c),
  s.lastIndexOf(c),
  s.includes(c),
]);
agrees(
  "searching from a position",
  { s, c, i: between(0, 6) },
  "index_from (s, i, c), rindex_from (s, i, c), contains_from (s, i, c)",
  ({ s, c, i }) => (i < s.length ? [indexFrom(s, i, c), s.lastIndexOf(c, i), s.includes(c, i)] : undefined),
);
agrees("trim", { s: spaced }, "trim [mut, immut] s", ({ s }) => {
  const trimmed = String.fromCharCode(...s).replace(/^[\t\n\f\r ]+|[\t\n\f\r ]+$/g, "");
  return [...Buffer.from(trimmed)];
});

fails("index_from (array::create [char, mut] (2, 97), 3, 97)");
fails("rindex_from (array::create [char, mut] (2, 97), 2, 97)");
