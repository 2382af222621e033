// A strict TypeScript client, in client/, is compiled against the declarations and then run.
import path from "node:path";
import { node } from "../support/cli.js";
import { build, library } from "../support/compile.js";
import { readFolder, root, temporaryFolder } from "../support/files.js";

const TSC = path.join(root, "node_modules/typescript/bin/tsc");
const STRICT = ["--strict", "--module", "nodenext", "--target", "es2022", "--lib", "es2022"];

const sources = readFolder(path.join(root, "tests/interop/client"));
const output = build(sources, { declarations: true });

test("a client type-checks, and its values are what their types say", async () => {
  const cwd = temporaryFolder({ ...sources, ...output });
  expect(node([TSC, ...STRICT, "client.mts"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  const { results } = await import(path.join(cwd, "client.mjs"));
  expect(results).toEqual(["circle 1", 6, "TOP", 3, 1, 3, "one1", "go!!", 3, 2, 3, true, 9, "default"]);
});

test.each(["main.d.mts", "shapes.d.mts", "mezzo/option.d.mts"])("%s reads well", (file) => {
  expect(output[file]).toMatchSnapshot();
});

test("every type of the library gives a valid declaration", () => {
  const values = library.names().flatMap((module) => {
    const declared = new TextDecoder().decode(library.readFile(`${module}.mzi`)).matchAll(/^val (\w+):/gm);
    return [...declared].map(([, name]) => `val ${module}_${name} = ${module}::${name}`);
  });
  const files = build(values.join("\n"), { declarations: true });
  expect(files["main.d.mts"]).toContain("function list_length<a>(arg: $list.list<a>): number;");
  const result = node([TSC, ...STRICT, "--noEmit", "main.d.mts"], { cwd: temporaryFolder(files) });
  expect(result).toMatchObject({ status: 0, stdout: "" });
});
