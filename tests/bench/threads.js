// Threads and channels, against the same programs written with `async` functions and a promise queue.
import path from "node:path";
import { CLI } from "../support/cli.js";
import { root, temporaryFolder } from "../support/files.js";
import { compare, exec, row } from "./measure.js";

const FOLDER = path.join(root, "tests/bench/threads");
const OUTPUTS = { ping_pong: "5000000\n", ring: "1000000\n" };

export function threads({ only, runs }) {
  row("workload", ["async ms", "mezzo ms", "ratio", "CPU ratio", "async MB", "mezzo MB"]);
  for (const [name, expected] of Object.entries(OUTPUTS).filter(([name]) => name.includes(only))) {
    const out = temporaryFolder();
    exec(process.execPath, [CLI, "build", path.join(FOLDER, `${name}.mz`), "-o", out]);
    const jobs = [FOLDER, out].map((folder) => ({ args: [path.join(folder, `${name}.mjs`)], expected }));
    const results = compare(jobs, runs);
    const both = (key) => results.map((result) => result[key].toFixed(0));
    const ratio = (key) => (results[1][key] / results[0][key]).toFixed(2);
    row(name, [...both("fastestMs"), ratio("fastestMs"), ratio("cpuMs"), ...both("megabytes")]);
  }
}
