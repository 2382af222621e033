import path from "node:path";
import { check, codesOf } from "../support/compile.js";
import { readFolder, temporaryFolder } from "../support/files.js";
import { errorsIn, fromList, fromOption, libraryModule } from "./support.js";

let file;
beforeAll(async () => (file = await libraryModule("file")));

function success(result) {
  expect(result.$tag).toBe("Success");
  return result.contents;
}

function linesOf(contents) {
  const handle = success(file.open_reader(path.join(temporaryFolder({ a: contents }), "a")));
  const lines = [];
  for (let line; (line = fromOption(success(file.read_line(handle)))) !== undefined;) lines.push(line);
  success(file.close(handle));
  return lines;
}

test("lines end in LF, in CRLF or in nothing", () => {
  expect(linesOf("\uFEFFone\r\n\ntwo")).toEqual(["one", "", "two"]);
  expect(linesOf("")).toEqual([]);
  expect(linesOf(Buffer.from([0x61, 0xff, 0x0a, 0xc3]))).toEqual(["a\uFFFD", "\uFFFD"]);
});

test("a character or a line ending may straddle two reads", () => {
  const lines = ["x".repeat(65535), `y${"😀".repeat(50_000)}`, "z"];
  expect(linesOf(lines.join("\r\n"))).toEqual(lines);
});

test("writing, appending, moving and removing", () => {
  const folder = temporaryFolder();
  const at = (name) => path.join(folder, name);
  success(file.make_folder(at("d/e")));
  success(file.write_text(at("d/b"), "old"));
  success(file.write_text(at("d/b"), "é\n"));
  success(file.append_text(at("d/b"), "more"));
  const handle = success(file.open_appender(at("d/c")));
  expect([file.write(handle, "c"), file.close(handle)].map(success)).toEqual([undefined, undefined]);
  success(file.rename(at("d/c"), at("d/a")));
  expect(fromList(success(file.list_folder(at("d"))))).toEqual(["a", "b", "e"]);
  expect(success(file.read_text(at("d/b")))).toBe("é\nmore");
  success(file.remove(at("d/a")));
  expect([file.exists(at("d/a")), file.exists(at("d/e"))]).toEqual([false, true]);
  expect(readFolder(folder)).toEqual({ "d/b": "é\nmore" });
});

test("a failure is a value", () => {
  const folder = temporaryFolder({ a: "" });
  const at = (name) => path.join(folder, name);
  const results = [
    file.read_text(at("missing")),
    file.read_text(folder),
    file.open_writer(at("a/b")),
    file.make_folder(at("a")),
    file.remove("nul\0"),
  ];
  const problems = results.map(({ error }) => error.problem.$tag);
  expect(problems).toEqual(["NotFound", "IsFolder", "NotFolder", "AlreadyExists", "Other"]);
  expect(file.describe(results[0].error)).toBe(`${at("missing")}: no such file or directory`);
});

test("with_reader closes the file, whatever the outcome", () => {
  const name = path.join(temporaryFolder({ a: "one\ntwo\nthree" }), "a");
  let lent;
  const rest = file.with_reader(name, (handle) => (file.read_line((lent = handle)), file.read_rest(handle)));
  expect(success(rest)).toBe("two\nthree");
  expect(file.read_rest(lent).error.reason).toBe("bad file descriptor");
});

describe("the checker", () => {
  const using = (body) => `val f (consumes h: file::handle file::reading): () = ${body}`;

  test("accepts reading and then closing", () => {
    expect(errorsIn(using("let _ = file::read_line h in let _ = file::close h in ()"))).toEqual([]);
  });

  test.each([
    ["reading after closing", "let _ = file::close h in let _ = file::read_line h in ()"],
    ["closing twice, through an alias", "let g = h in let _ = file::close h in let _ = file::close g in ()"],
  ])("rejects %s", (_, body) => expect(codesOf(check(using(body)))).toEqual(["use-after-consume"]));

  test("rejects writing to a reader", () => {
    expect(errorsIn(using('let _ = file::write (h, "x") in ()'))).toEqual(["type"]);
  });
});
