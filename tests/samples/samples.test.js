// A sample carries its own tests, as comments. samples/README.md describes them.
import fs from "node:fs";
import path from "node:path";
import { check, codesOf, rendered, run } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";

const OUTPUT = /(?<=^\(\* Output:\n)[^]*?(?=^\*\)\n)/m;
const MISUSE = /\(\* Misuse, `(?<code>[\w-]+)`: [^]*?\*\)\s*\(\* (?<text>[^]*?) \*\)/g;
const INDENT = "   ";

const folder = path.join(root, "samples");
const files = readFolder(folder);
const samples = Object.keys(files).filter((name) => name.endsWith(".mz"));

function misusesOf(sample) {
  return [...files[sample].matchAll(MISUSE)].map(({ 0: comments, groups, index }) => ({
    ...groups,
    mistaken: files[sample].slice(0, index) + groups.text + files[sample].slice(index + comments.length),
  }));
}

describe.each(samples.filter((sample) => OUTPUT.test(files[sample])))("%s", (sample) => {
  test("has no warning, and prints what its last comment says", () => {
    expect(rendered(check(files, sample))).toBe("");
    const { status, stdout, stderr } = run(files, { main: sample });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    const shown = files[sample].replace(OUTPUT, () => stdout.replace(/^(?=.)/gm, INDENT));
    if (process.env.UPDATE_SNAPSHOTS) fs.writeFileSync(path.join(folder, sample), shown);
    else expect(shown).toBe(files[sample]);
  });
});

describe.each(samples.filter((sample) => files[sample].includes("(* Misuse")))("%s", (sample) => {
  const misuses = misusesOf(sample);

  test("marks its misuses in the usual way", () => {
    expect(misuses).toHaveLength(files[sample].split("(* Misuse").length - 1);
  });

  test.each(misuses)("is rejected with $text", ({ code, mistaken }) => {
    const report = check({ ...files, [sample]: mistaken }, sample);
    expect({ ok: report.ok, codes: codesOf(report) }).toEqual({ ok: false, codes: [code] });
  });
});

test("every sample from a paper has an output and a misuse", () => {
  const fromPapers = samples.filter((sample) => /^(?:(?:mezzo|alias-types|affe)\/|append|bag)/.test(sample));
  expect(fromPapers.filter((one) => !OUTPUT.test(files[one]) || misusesOf(one).length === 0)).toEqual([]);
});

test("the index links to every sample, or to its folder", () => {
  const links = [...files["README.md"].matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target);
  const isListed = (sample) =>
    links.some((link) => link === sample || (link.endsWith("/") && sample.startsWith(link)));
  expect(samples.filter((sample) => !isListed(sample))).toEqual([]);
});
