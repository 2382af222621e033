// Every Mezzo example in the docs is compiled, and every output is real. examples.js has the convention.
import fs from "node:fs";
import path from "node:path";
import { mezzo } from "../support/cli.js";
import { check, compile, rendered, run } from "../support/compile.js";
import { root, temporaryFolder } from "../support/files.js";
import { examplesOf } from "./examples.js";
import { pages, textOf } from "./pages.js";

/** An example that is not checked can go stale, so each needs a reason that a whole program cannot meet. */
const MOST_FRAGMENTS = 3;

/** The same as `mezzo run` would show. Only a failure needs the command itself, for its report. */
function shownFor({ marks, files, main }, report) {
  if (!report.ok) return `${rendered(report)}\n`;
  const { status, stdout, stderr } = marks.fails
    ? mezzo(["run", main], { cwd: temporaryFolder(files) })
    : run(files, { main });
  expect({ status, stderr }).toMatchObject({ status: marks.fails ? 3 : 0 });
  return `${[rendered(report), stdout + stderr].filter(Boolean).join("\n\n").trimEnd()}\n`;
}

/** Replaces the first such block after the example. */
function rewriteOutput(page, { raw, output }, shown) {
  const text = textOf(page);
  const start = text.indexOf(output.raw, text.indexOf(raw));
  const block = output.raw.replace(/(?<=^.*\n)[^]*(?=```\s*$)/, () => shown);
  fs.writeFileSync(
    path.join(root, page),
    text.slice(0, start) + block + text.slice(start + output.raw.length),
  );
}

describe.each(pages)("%s", (page) => {
  for (const example of examplesOf(page).filter(({ marks }) => !marks.fragment)) {
    const { title, marks, files, main, output } = example;
    test(title, () => {
      const report = main === "main.mz" ? compile(files) : check(files, main);
      const problems = report.diagnostics.filter(({ severity }) => severity !== "info");
      const expected = marks.error ?? marks.warning;
      expect(rendered({ diagnostics: problems.filter(({ code }) => code !== expected) })).toBe("");
      expect({ ok: report.ok, isClean: problems.length === 0 }).toEqual({
        ok: !marks.error,
        isClean: !expected,
      });
      if (!output && !marks.fails) return;
      const shown = shownFor(example, report);
      if (output && process.env.UPDATE_SNAPSHOTS) rewriteOutput(page, example, shown);
      else if (output) expect(shown).toBe(output.text);
    });
  }
});

test("fragments are rare", () => {
  const fragments = pages.flatMap(examplesOf).filter(({ marks }) => marks.fragment);
  expect(fragments.map(({ title }) => title).slice(MOST_FRAGMENTS)).toEqual([]);
});
