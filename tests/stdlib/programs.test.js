// Programs that use the library from Mezzo: `programs/NAME.mz` must print `programs/NAME.out`.
import path from "node:path";
import { run } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";

const files = readFolder(path.join(root, "tests/stdlib/programs"));
const programs = Object.keys(files).filter((name) => name.endsWith(".mz"));

test.each(programs)("%s", (name) => {
  expect(run(files[name])).toEqual({ status: 0, stdout: files[name.replace(/mz$/, "out")], stderr: "" });
});
