import fs from "node:fs";
import path from "node:path";
import { mezzo, until } from "../support/cli.js";
import { root, writeFolder } from "../support/files.js";
import { Editor } from "./client.js";

let editor;
afterEach(() => editor?.child.kill());

const USE_AFTER_CONSUME = `val eat (consumes r: ref int): () = ()
val f (consumes r: ref int): () =
  eat r;
  incr r`;

describe("diagnostics", () => {
  test("come while typing, with their related places, and go with the cure", async () => {
    editor = await Editor.start({ files: { "main.mz": "val saved = 1" } });
    await editor.type("main.mz", USE_AFTER_CONSUME);
    const [found] = await editor.diagnostics("main.mz", 1);
    expect(found).toMatchObject({
      code: "use-after-consume",
      severity: 1,
      source: "mezzo",
      range: { start: { line: 3 } },
    });
    expect(found.message).toMatch(/\nhint: /);
    expect(found.relatedInformation[0].location).toMatchObject({
      uri: editor.uriOf("main.mz"),
      range: { start: { line: 2 } },
    });

    await editor.edit(
      "main.mz",
      { start: { line: 2, character: 2 }, end: { line: 2, character: 5 } },
      "decr",
    );
    expect(await editor.diagnostics("main.mz", 0)).toEqual([]);
  });

  test("have the columns of the editor, and their severity", async () => {
    editor = await Editor.start();
    await editor.type(
      "a b#é.mz",
      'val f (o: option int): () = match o with None -> () end\r\nval t = ("😀", oops)',
    );
    const [warning, error] = await editor.diagnostics("a b#é.mz", 2);
    expect(warning.severity).toBe(2);
    expect(editor.show({ uri: editor.uriOf("a b#é.mz"), range: error.range })).toBe(
      'a b#é.mz: val t = ("😀", «oops»)',
    );
  });

  test("follow an unsaved change to an import, and its closing", async () => {
    editor = await Editor.start({ files: { "other.mz": "val n = 1" } });
    await editor.type("main.mz", "val m = other::n + 1");
    await editor.diagnostics("main.mz", 0);
    await editor.type("other.mz", "val n = true");
    expect((await editor.diagnostics("main.mz", 1))[0].severity).toBe(1);
    await editor.close("other.mz");
    expect(await editor.diagnostics("main.mz", 0)).toEqual([]);
  });

  test("follow a change on disk", async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    editor = await Editor.start({ capabilities });
    await editor.type("main.mz", "val m = other::n");
    await editor.diagnostics("main.mz", 1);
    expect((await until(() => editor.registrations[0])).method).toBe("workspace/didChangeWatchedFiles");
    writeFolder(editor.folder, { "other.mz": "val n = 1" });
    await editor.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: editor.uriOf("other.mz"), type: 1 }],
    });
    expect(await editor.diagnostics("main.mz", 0)).toEqual([]);
  });

  test("show the error of an import once, where it is imported", async () => {
    editor = await Editor.start({ files: { "other.mz": "val () = info 1\nval a = oops\nval b = oops" } });
    await editor.type("main.mz", "\nval m = other::a");
    const [{ range, message, relatedInformation }] = await editor.diagnostics("main.mz", 1);
    expect(editor.show({ uri: editor.uriOf("main.mz"), range })).toBe("main.mz: val m = «other»::a");
    expect(message).toMatch(/^In other\.mz: /);
    expect(editor.show(relatedInformation[0].location)).toBe("other.mz: val a = «oops»");
  });

  test("show what an interface declares in vain", async () => {
    editor = await Editor.start({ files: { "main.mzi": "val wanted: int" } });
    await editor.type("main.mz", "val other = 1");
    expect((await editor.diagnostics("main.mz", 1))[0].message).toContain("`wanted`");
  });

  test("are withdrawn when a file is closed", async () => {
    editor = await Editor.start();
    await editor.type("main.mz", "val (");
    await editor.diagnostics("main.mz", 1);
    await editor.close("main.mz");
    expect(await editor.diagnostics("main.mz", 0)).toEqual([]);
  });

  test("honour -I", async () => {
    editor = await Editor.start({ files: { "vendor/extra.mz": "val n = 1" }, args: ["-I", "vendor"] });
    await editor.type("src/main.mz", "val m = extra::n");
    expect(await editor.diagnostics("src/main.mz", 0)).toEqual([]);
  });

  test("work in a buffer that has no file, and in the library", async () => {
    editor = await Editor.start();
    await editor.type("untitled:Untitled-1", USE_AFTER_CONSUME);
    const [{ relatedInformation }] = await editor.diagnostics("untitled:Untitled-1", 1);
    expect(relatedInformation[0].location.uri).toBe("untitled:Untitled-1");
    const library = path.join(root, "stdlib/ref.mz");
    await editor.type(library, fs.readFileSync(library, "utf8"));
    expect(await editor.diagnostics(library, 0)).toEqual([]);
  });
});

describe("document symbols", () => {
  const PROGRAM = `data tree = Leaf | Node { left, right: tree }
val broken (n: int): int = (n +
alias forest = tree
val a, b = 1, 2
val`;
  const KINDS = { 8: "field", 10: "type", 12: "function", 13: "value", 22: "constructor" };
  const show = ({ name, kind, children }) => [`${KINDS[kind]} ${name}`, ...children.map(show)];

  test("nest, and survive a syntax error", async () => {
    editor = await Editor.start();
    expect((await editor.ask("documentSymbol", PROGRAM)).map(show)).toEqual([
      ["type tree", ["constructor Leaf"], ["constructor Node", ["field left"], ["field right"]]],
      ["function broken"],
      ["type forest"],
      ["value a"],
      ["value b"],
    ]);
  });

  test("are flat for a client that wants them so", async () => {
    editor = await Editor.start({ capabilities: {} });
    const symbols = await editor.ask("documentSymbol", PROGRAM);
    expect(symbols.find(({ name }) => name === "left")).toMatchObject({
      containerName: "Node",
      location: {},
    });
  });
});

describe("the process", () => {
  test("ends with status 0 after `shutdown`, having written nothing else", async () => {
    editor = await Editor.start();
    expect(editor.greeting.serverInfo.name).toBe("mezzo");
    expect(await editor.stop()).toBe(0);
    expect(editor.stderr).toBe("");
  });

  test("ends when the editor goes away", async () => {
    editor = await Editor.start();
    editor.child.stdin.end();
    expect(await editor.ended).toBe(1);
  });

  test("answers on a file past the limits, and on one that is not open", async () => {
    editor = await Editor.start();
    expect(await editor.ask("hover", `val ‸x = ${"(".repeat(20_000)}`)).toBeNull();
    expect((await editor.diagnostics("main.mz", 1))[0].code).toBe("nesting-too-deep");
    const place = { textDocument: { uri: editor.uriOf("closed.mz") }, position: { line: 0, character: 0 } };
    expect(await editor.request("textDocument/hover", place)).toBeNull();
  });

  test("takes no file", () => {
    expect(mezzo(["lsp", "main.mz"]).status).toBe(2);
  });
});
