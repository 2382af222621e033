// Each cases/NAME.mz holds many independent mistakes, and NAME.txt what the compiler says about them.
// `npm test -- -u` rewrites the texts: read the difference as a newcomer would.
import fs from "node:fs";
import path from "node:path";
import { render } from "../../compiler/diagnostics/render.ts";
import { check, rendered } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";

const ORDINARY_LINES = 25;
const folder = path.join(root, "tests/messages/cases");
const files = readFolder(folder);

test.each(Object.keys(files).filter((name) => name.endsWith(".mz")))("%s", (name) => {
  const report = check(files, name);
  for (const diagnostic of report.diagnostics) {
    expect(render(diagnostic).split("\n").length).toBeLessThanOrEqual(ORDINARY_LINES);
  }
  const [text, expected] = [`${rendered(report)}\n`, name.replace(/mz$/, "txt")];
  if (process.env.UPDATE_SNAPSHOTS) fs.writeFileSync(path.join(folder, expected), text);
  else expect(text).toBe(files[expected]);
});
