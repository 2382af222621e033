// The speed, memory and size of emitted code, against the same algorithms written by hand in JavaScript.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { CLI } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";
import { availableCompilers, WORKLOADS } from "./compilers.js";
import { compare, exec, geometricMean, row } from "./measure.js";

function workloadNames(only) {
  const names = fs.readdirSync(WORKLOADS).flatMap((file) => /^(.*)\.mz$/.exec(file)?.[1] ?? []);
  const chosen = names.sort().filter((name) => name.includes(only));
  if (chosen.length === 0) throw new Error(`no workload has "${only}" in its name`);
  return chosen;
}

export function code({ only, runs, peers }) {
  const compilers = availableCompilers(peers);
  // Everything is built first, so that no compiler runs while a program is timed.
  const workloads = workloadNames(only).map((name) => {
    const built = Object.values(compilers).map((compile) => compile(name, temporaryFolder()));
    const expected = fs.readFileSync(path.join(WORKLOADS, `${name}.out`), "utf8");
    const scripts = [path.join(WORKLOADS, `${name}.mjs`), ...built];
    return { name, jobs: scripts.map((script) => ({ args: [script], expected })) };
  });

  console.log(
    "Fastest times and median memory. A compiler's columns are ratios to the hand-written JavaScript.",
  );
  const columns = (suffix) => Object.keys(compilers).map((name) => `${name} ${suffix}`);
  const show = (name, cells) =>
    row(
      name,
      cells.map((cell, index) => cell.toFixed(index < 2 ? 0 : 2)),
    );
  row("workload", ["js ms", "js MB", ...columns("time"), ...columns("RSS")]);
  const table = workloads.map(({ name, jobs }) => {
    const [js, ...others] = compare(jobs, runs);
    const ratios = (key) => others.map((other) => other[key] / js[key]);
    const cells = [js.fastestMs, js.megabytes, ...ratios("fastestMs"), ...ratios("megabytes")];
    show(name, cells);
    return cells;
  });
  show(
    "geometric mean",
    table[0].map((_, column) => geometricMean(table.map((cells) => cells[column]))),
  );
}

export function size({ only }) {
  row("workload", ["minified bytes", "gzipped"]);
  for (const name of workloadNames(only)) {
    const out = temporaryFolder();
    exec(process.execPath, [
      CLI,
      "build",
      path.join(WORKLOADS, `${name}.mz`),
      "-o",
      out,
      "--bundle",
      "--minify",
    ]);
    const bundle = fs.readFileSync(path.join(out, `${name}.mjs`));
    row(name, [bundle.length, gzipSync(bundle).length]);
  }
}
