import { decode, parseImplementation } from "../../compiler/1-parse/index.ts";
import { shapeOf, summaryOf } from "./support.js";

const parseBytes = (bytes) => parseImplementation(decode("main.mz", bytes).source);
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();

const savings = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => utf16be(`\ufeff${text}`),
  "UTF-16LE with no mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE with no mark": utf16be,
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  tabs: (text) => Buffer.from(text.replaceAll(" ", "\t")),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};

describe.each(Object.entries(savings))("a file saved with %s", (_, save) => {
  test("gives the same tree", () => {
    const text = "val x = (* café *) 1\n\nval y = x\n";
    expect(shapeOf(parseBytes(save(text)).file)).toEqual(shapeOf(parseBytes(Buffer.from(text)).file));
  });

  test("gives the same columns", () => {
    const text = "val x = )\nval y = (* «é» déjà *) )\n";
    expect(summaryOf(parseBytes(save(text)))).toEqual(["1:9 unexpected-token", "2:24 unexpected-token"]);
  });
});

test("an empty file is an empty module", () => {
  expect(parseBytes(new Uint8Array()).file.items).toEqual([]);
});

test("a Latin-1 comment does not spoil the UTF-8 around it", () => {
  const bytes = Buffer.concat([Buffer.from("(* é *)\n", "latin1"), Buffer.from('val α = "é\ufffd"')]);
  const [{ pattern, value, doc }] = parseBytes(bytes).file.items[0].bindings;
  expect([pattern.name.name, value.value, doc]).toEqual(["α", "é\ufffd", "\ufffd"]);
});

test("Latin-1 in a text is refused rather than guessed", () => {
  const result = parseBytes(Buffer.from('val x = "café"', "latin1"));
  expect(summaryOf(result)).toEqual(["1:13 stray-character"]);
  expect(result.diagnostics[0].message).toMatch("UTF-8");
});
