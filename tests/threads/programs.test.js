// Each programs/NAME.mz must print NAME.out, whatever the schedule.
import path from "node:path";
import { readFolder, root } from "../support/files.js";
import { outcomesOf, printing } from "./support.js";

const files = readFolder(path.join(root, "tests/threads/programs"));

test.each(Object.keys(files).filter((name) => name.endsWith(".mz")))("%s", (name) => {
  expect(outcomesOf(files[name])).toEqual([printing(files[name.replace(/mz$/, "out")])]);
});
