// Each case comes as twins: NAME_ok must be accepted, and NAME_bad, which differs in one point, must be
// rejected, on the line marked `(* error here *)` if there is one. `rules` has a pair for each typing
// rule, and `inference` one for each heuristic. A case is a file, or a folder with a `main.mz`.
import fs from "node:fs";
import path from "node:path";
import { check, rendered } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";

const cases = ["rules", "inference", "modules"].flatMap((group) => {
  const folder = path.join(root, "tests/check", group);
  return fs.readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const place = path.join(folder, entry.name);
    const files = entry.isDirectory() ? readFolder(place) : { "main.mz": fs.readFileSync(place, "utf8") };
    return { name: `${group}/${entry.name.replace(/\.mz$/, "")}`, files };
  });
});

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

test.each(cases.filter(({ name }) => name.endsWith("_ok")))("$name", ({ files }) => {
  expect(rendered({ diagnostics: errorsOf(check(files)) })).toBe("");
});

test.each(cases.filter(({ name }) => name.endsWith("_bad")))("$name", ({ files }) => {
  const [error] = errorsOf(check(files));
  expect(["scope", "type"]).toContain(error?.phase);
  const marked = files["main.mz"].split("\n").findIndex((line) => line.includes("(* error here *)")) + 1;
  if (marked > 0) expect(error.span.source.lineAt(error.span.start)).toBe(marked);
});

test("every case has its twin", () => {
  const stems = (suffix) =>
    cases.filter(({ name }) => name.endsWith(suffix)).map(({ name }) => name.slice(0, -suffix.length));
  expect(stems("_ok").sort()).toEqual(stems("_bad").sort());
  expect(stems("_ok").length * 2).toBe(cases.length);
});
