// The output for each file in cases/, to be reviewed as a reader would see it.
import path from "node:path";
import { build } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";

test.each(Object.entries(readFolder(path.join(root, "tests/emit/cases"))))("%s", (_, program) => {
  expect(build(program)["main.mjs"]).toMatchSnapshot();
});
