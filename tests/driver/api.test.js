// The API as it is shipped.
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { check, compile, createCompiler, memoryHost } from "../../dist/lib/api.js";
import { node } from "../support/cli.js";
import { root, temporaryFolder } from "../support/files.js";

const PROGRAM = "val () = print (list::length (list::cons (1, list::nil)))\n";

test("compile gives files that run, with the library included", () => {
  const { ok, diagnostics, files } = compile("main.mz", memoryHost({ "main.mz": PROGRAM }));
  expect({ ok, diagnostics }).toEqual({ ok: true, diagnostics: [] });
  expect(files.map(({ path }) => path)).toContain("main.mjs.map");
  const folder = temporaryFolder(Object.fromEntries(files.map(({ path, text }) => [path, text])));
  expect(node([files[0].path], { cwd: folder }).stdout).toBe("1\n");
});

test("a diagnostic is plain data, with its place and its rendering", () => {
  const host = memoryHost({ "src/main.mz": "val total = 1\nval x = totl\n" });
  const { ok, diagnostics } = check("src/main.mz", host);
  expect(ok).toBe(false);
  expect(JSON.parse(JSON.stringify(diagnostics))).toMatchObject([
    {
      code: "unbound-name",
      file: "src/main.mz",
      line: 2,
      column: 9,
      endColumn: 13,
      rendered: expect.stringContaining("^^^^"),
    },
  ]);
  expect(compile("src/main.mz", host).files).toEqual([]);
});

test("a compiler follows the edits to its host", () => {
  const host = memoryHost({ "main.mz": "val x = m::x\n" });
  const compiler = createCompiler(host, { include: ["lib"], sourceMaps: false });
  expect(compiler.check("main.mz").ok).toBe(false);
  host.writeFile("lib/m.mz", new TextEncoder().encode("val x = 1\n"));
  const paths = compiler.compile("main.mz").files.map(({ path }) => path);
  expect(paths).toContain("m.mjs");
  expect(paths).not.toContain("m.mjs.map");
});

test("nesting beyond the caller's stack is a limit error", () => {
  const text = `val x = ${"(1, ".repeat(9000)}1${")".repeat(9000)}\n`;
  expect(compile("main.mz", memoryHost({ "main.mz": text })).diagnostics).toMatchObject([{ phase: "limit" }]);
});

test("it needs nothing that a browser lacks", async () => {
  const context = vm.createContext({ TextEncoder, TextDecoder, URL });
  const api = new vm.SourceTextModule(fs.readFileSync(path.join(root, "dist/lib/api.js"), "utf8"), {
    context,
  });
  await api.link((specifier) => Promise.reject(new Error(`it imports ${specifier}`)));
  await api.evaluate();
  expect(api.namespace.compile("main.mz", api.namespace.memoryHost({ "main.mz": PROGRAM })).ok).toBe(true);
});
