import fc from "fast-check";
import { failure, fromList, fromOption, libraryModule, million, range, toList } from "./support.js";

let text, buffer;
beforeAll(async () => {
  text = await libraryModule("text");
  buffer = await libraryModule("buffer");
});

/** Short texts over few characters, so that matches are common. */
const texts = fc.string({ unit: fc.constantFrom("a", "b", "É", " ", "$", "&", "😀"), maxLength: 6 });
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 500 });
const position = (index) => (index < 0 ? undefined : index);

test("comparing and searching agree with JavaScript", () => {
  holds(texts, texts, (a, b) => {
    expect([text.length(a), text.is_empty(a), text.equal(a, b)]).toEqual([a.length, a === "", a === b]);
    expect(text.compare(a, b)).toBe(Number(a > b) - Number(a < b));
    expect(fromOption(text.find(a, b))).toBe(position(a.indexOf(b)));
    expect(fromOption(text.find_last(a, b))).toBe(position(a.lastIndexOf(b)));
    expect(fromOption(text.find_from(`x${a}`, b, 1))).toBe(position(`x${a}`.indexOf(b, 1)));
    const tests = [text.contains(a, b), text.starts_with(a, b), text.ends_with(a, b)];
    expect(tests).toEqual([a.includes(b), a.startsWith(b), a.endsWith(b)]);
  });
});

test("a text is the sum of its parts", () => {
  holds(texts, texts, fc.integer({ min: -2, max: 14 }), (a, b, n) => {
    expect(text.join(text.split(a, b), b)).toBe(a);
    expect(text.concat(text.characters(a))).toBe(a);
    expect(text.prefix(a, n) + text.drop(a, n)).toBe(a);
    expect(text.prefix(a, n)).toHaveLength(Math.max(0, Math.min(n, a.length)));
  });
});

test.each([
  ["sub", ["hello", 1, 3], "ell"],
  ["sub", ["hello", 5, 0], ""],
  ["code_at", ["é", 0], 0xe9],
  ["trim", [" \ta b\n"], "a b"],
  ["trim_start", [" a "], "a "],
  ["trim_end", [" a "], " a"],
  ["lowercase", ["ÉA"], "éa"],
  ["uppercase", ["éß"], "ÉSS"],
  ["repeat", ["ab", 2], "abab"],
  ["pad_start", ["7", 3, "0"], "007"],
  ["pad_start", ["1234", 3, "0"], "1234"],
  ["pad_end", ["a", 4, "😀"], "a😀"],
  ["pad_end", ["a", 4, ""], "a"],
  ["replace", ["a.b.c", ".", "$&"], "a$&b$&c"],
  ["replace", ["a😀", "", "-"], "a-😀"],
  ["is_letters", ["ne\u0301e"], true],
  ["is_letters", ["a1"], false],
  ["is_letters", [""], false],
  ["is_digits", ["042"], true],
  ["is_digits", ["4\n"], false],
  ["is_blank", [" \n"], true],
  ["of_code_point", [0x1f600], "😀"],
  ["of_int", [-9007199254740991], "-9007199254740991"],
  ["of_float", [0.1], "0.1"],
  ["of_float_fixed", [2.345, 1], "2.3"],
  ["of_bool", [false], "false"],
])("%s %j is %j", (name, args, expected) => expect(text[name](...args)).toBe(expected));

test.each([
  ["split", ["a,,b,", ","], ["a", "", "b", ""]],
  ["split", ["", ","], [""]],
  ["characters", ["a😀"], ["a", "😀"]],
  ["lines", ["a\r\n\nb\n"], ["a", "", "b"]],
  ["lines", [""], []],
  ["words", ["  one\ttwo \n"], ["one", "two"]],
  ["words", [" "], []],
])("%s %j lists %j", (name, args, expected) => expect(fromList(text[name](...args))).toEqual(expected));

test.each([
  ["code_at", ["a", 1]],
  ["code_at", ["a", -1]],
  ["sub", ["abc", 2, 2]],
  ["sub", ["abc", -1, 1]],
  ["sub", ["abc", 1, -1]],
  ["find_from", ["abc", "", 4]],
  ["repeat", ["a", -1]],
  ["of_code_point", [0x110000]],
  ["of_float_fixed", [1, 101]],
])("%s %j fails", (name, args) => expect(() => text[name](...args)).toThrow(failure));

test("only a whole number in range is an int", () => {
  const read = (...inputs) => inputs.map((input) => fromOption(text.to_int(input)));
  expect(read("42", "+7", "-0", "-9007199254740991")).toEqual([42, 7, 0, -9007199254740991]);
  const wrong = ["", " 1", "1\n", "1.0", "1e3", "0x10", "12a", "-", "9007199254740992"];
  expect(read(...wrong)).toEqual(wrong.map(() => undefined));
});

test("a float survives being written and read", () => {
  holds(fc.double(), (x) => expect(fromOption(text.to_float(text.of_float(x)))).toBe(x + 0));
  for (const wrong of ["", " 1", "0x10", "1e", ".", "1,5"]) expect(text.to_float(wrong).$tag).toBe("None");
});

test("code_point reads a whole character", () => {
  expect([fromOption(text.code_point("😀!")), fromOption(text.code_point(""))]).toEqual([0x1f600, undefined]);
});

test("hashes are 32-bit, and spread similar texts over the buckets of a table", () => {
  const hashes = range(4096).map((i) => text.hash(`key${i}`));
  expect(hashes.every((hash) => hash === hash >>> 0)).toBe(true);
  expect(new Set(hashes.map((hash) => hash & 4095)).size).toBeGreaterThan(2400);
});

test("a million pieces can be joined and split", () => {
  const joined = text.join(toList(range(million).map(String)), " ");
  expect(fromList(text.words(joined))).toHaveLength(million);
});

test("a buffer gathers what is added", () => {
  const b = buffer.create();
  buffer.add(b, "a");
  const early = buffer.contents(b);
  buffer.add_int(b, -1);
  buffer.add_float(b, 0.5);
  buffer.add_line(b, "!");
  expect([early, buffer.contents(b), buffer.length(b)]).toEqual(["a", "a-10.5!\n", 8]);
  buffer.clear(b);
  expect(buffer.contents(b)).toBe("");
});
