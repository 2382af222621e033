// How long `mezzo build --watch` takes to follow a change to one module of many.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { CLI } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";
import { median, row } from "./measure.js";
import { shapes } from "./shapes.js";

const MODULES = 20;
const MODULE = shapes.wide(30);

export async function watch({ runs }) {
  const names = Array.from({ length: MODULES }, (_, i) => `m${i}`);
  const folder = temporaryFolder({
    ...Object.fromEntries(names.map((name) => [`${name}.mz`, MODULE])),
    "main.mz": names.map((name) => `val () = print (${name}::use0 1)`).join("\n"),
  });
  const child = spawn(process.execPath, [CLI, "build", "main.mz", "-o", "out", "--watch"], { cwd: folder });
  const reports = readline.createInterface(child.stderr)[Symbol.asyncIterator]();
  async function nextBuild() {
    const { value } = await reports.next();
    const [, ms, files] = /^Built in (\d+) ms; checked (.*)\. Watching/.exec(value) ?? [];
    if (ms === undefined) throw new Error(`the build said: ${value}`);
    return { ms: Number(ms), checked: files.split(", ").length };
  }

  try {
    const first = await nextBuild();
    const later = [];
    for (let run = 1; run <= runs; run++) {
      fs.writeFileSync(path.join(folder, "m0.mz"), MODULE.replace("Leaf0 -> 0", `Leaf0 -> ${run}`));
      later.push(await nextBuild());
    }
    row(`${MODULES * MODULE.split("\n").length} lines`, ["ms", "files checked"]);
    row("first build", [first.ms, first.checked]);
    row("one change", [median(later.map(({ ms }) => ms)), median(later.map(({ checked }) => checked))]);
  } finally {
    child.kill();
  }
}
