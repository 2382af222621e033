import { memoryHost } from "../../compiler/driver/host.ts";
import { Session } from "../../compiler/driver/session.ts";
import { codesOf, library } from "../support/compile.js";

/** A session that has built a program once. `edit` changes files and builds again. */
function project() {
  const host = memoryHost({
    "main.mz": "val () = print (a::x + b::x)\n",
    "a.mzi": "val x: int\n",
    "a.mz": "val x = 1\n",
    "b.mz": "val x = 2\n",
  });
  const session = new Session(host, library);
  expect(session.build("main.mz").analysed).toEqual(["a.mzi", "b.mz", "main.mz", "a.mz"]);
  const edit = (files) => {
    for (const [path, text] of Object.entries(files)) {
      if (text === undefined) host.removeFile(path);
      else host.writeFile(path, text);
    }
    return session.build("main.mz");
  };
  return { session, edit };
}

test.each([
  ["nothing", {}, []],
  ["a file saved unchanged", { "a.mz": "val x = 1\n" }, []],
  ["the main file", { "main.mz": "val () = print (a::x - b::x)\n" }, ["main.mz"]],
  ["the code behind an interface", { "a.mz": "val x = 10\n" }, ["a.mz"]],
  [
    "an interface",
    { "a.mzi": "val x: int\n\n" + "abstract t\n", "a.mz": "val x = 1\nalias t = int\n" },
    ["a.mzi", "main.mz", "a.mz"],
  ],
  ["what a module without an interface exports", { "b.mz": "val x = 2\nval y = 3\n" }, ["b.mz", "main.mz"]],
])("a change to %s redoes only what it affects", (_name, files, analysed) => {
  expect(project().edit(files)).toMatchObject({ ok: true, analysed });
});

describe("a module without an interface", () => {
  const LEAF =
    "data t = A | B { n: int }\nval make (n: int) : t = B { n }\nval id [a] (consumes x: a) : a = x\nval k = 1\n";

  function afterEdit(from, to) {
    const host = memoryHost({ "main.mz": "val x = m::id (m::make m::k)\n", "m.mz": LEAF });
    const session = new Session(host, library);
    session.check("main.mz");
    host.writeFile("m.mz", LEAF.replace(from, to));
    return { host, session, ...session.check("main.mz") };
  }

  test.each([
    ["B { n }", "if n > 0 then B { n } else A"],
    ["k = 1", "k = 1 + 1"],
    ["val make", "(** Makes one. *)\nval make"],
  ])("leaves its importers alone when `%s` becomes `%s`", (from, to) => {
    expect(afterEdit(from, to)).toMatchObject({ ok: true, analysed: ["m.mz"] });
  });

  test.each([
    ["data t", "data mutable t"],
    ["A |", "C |"],
    ["k = 1", "k = true"],
    ["(consumes x: a) : a = x", "(x: a) : () = ()"],
    ["val k", "val j"],
  ])("has them checked again when `%s` becomes `%s`", (from, to) => {
    expect(afterEdit(from, to).analysed).toEqual(["m.mz", "main.mz"]);
  });

  test("has its declarations at their new places", () => {
    const { analysis } = afterEdit("val make", "\n\nval make");
    const { span } = analysis.implementation.imports.at(-1).names.variables.get("make");
    expect(span.source.positionAt(span.start)).toEqual({ line: 4, column: 5 });
  });
});

test("a remembered module is never stale", () => {
  const { edit } = project();
  expect(edit({ "b.mz": "val x = true\n" }).ok).toBe(false);
  expect(codesOf(edit({ "b.mz": undefined }))).toEqual(["module-not-found"]);
  expect(edit({ "b.mz": "val x = 3\n" }).ok).toBe(true);
  expect(edit({ "b.mzi": "" }).ok).toBe(false);
});

test("an error is reported again while it stands", () => {
  const { edit } = project();
  const first = edit({ "a.mz": "val x = \n" });
  expect(first.ok).toBe(false);
  expect(edit({})).toMatchObject({ diagnostics: first.diagnostics, analysed: [] });
});

test("files checked one after another share the interfaces that they import", () => {
  const host = memoryHost({ "one/x.mz": "open m\n", "two/y.mz": "open m\n", "lib/m.mzi": "" });
  const session = new Session(host, library, { include: ["lib"] });
  expect(session.check("one/x.mz").analysed).toEqual(["lib/m.mzi", "one/x.mz"]);
  expect(session.check("two/y.mz").analysed).toEqual(["two/y.mz"]);
});

test("an unsaved buffer covers the file beneath it, until it is removed", () => {
  const buffers = memoryHost({}, memoryHost({ "main.mz": "val x = 1\n" }));
  const session = new Session(buffers, library);
  buffers.writeFile("./main.mz", "val x = y\n");
  expect(codesOf(session.check("main.mz"))).toEqual(["unbound-name"]);
  buffers.removeFile("main.mz");
  expect(codesOf(session.check("main.mz"))).toEqual([]);
});
