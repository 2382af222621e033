// How long the compiler takes: to start, and as programs grow.
import path from "node:path";
import { CLI } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";
import { compare, exec, row } from "./measure.js";
import { shapes } from "./shapes.js";

const LARGEST = { wide: 3000, merges: 3000, branches: 3000, nested: 1000 };
const ONE_LINE = "val () = print 42\n";

function buildJob(text) {
  const folder = temporaryFolder({ "main.mz": text });
  const script = path.join(folder, "out/main.mjs");
  const args = [CLI, "build", path.join(folder, "main.mz"), "-o", path.dirname(script)];
  return { args, script, lines: text.split("\n").length };
}

export function compile({ only, runs }) {
  console.log("`mezzo build`. Growth is from a tenth of the size, less the cost of a one-line program.");
  row("program", ["lines", "fastest ms", "median ms", "CPU ms", "MB", "time growth", "memory growth"]);
  for (const [shape, size] of Object.entries(LARGEST).filter(([shape]) => shape.includes(only))) {
    const jobs = [ONE_LINE, shapes[shape](size / 10), shapes[shape](size)].map(buildJob);
    const [least, tenth, whole] = compare(jobs, runs);
    const { lines, script } = jobs[2];
    exec(process.execPath, [script]);
    const amounts = [lines, whole.fastestMs, whole.ms, whole.cpuMs, whole.megabytes];
    const growth = (key) => ((whole[key] - least[key]) / (tenth[key] - least[key])).toFixed(1);
    row(`${shape} ${size}`, [...amounts.map(Math.round), growth("fastestMs"), growth("megabytes")]);
  }
}

export function startup({ runs }) {
  const folder = temporaryFolder({ "main.mz": ONE_LINE, "empty.cjs": "" });
  const main = path.join(folder, "main.mz");
  const commands = {
    node: { args: [path.join(folder, "empty.cjs")] },
    "mezzo check": { args: [CLI, "check", main] },
    "mezzo run": { args: [CLI, "run", main], expected: "42\n" },
  };
  // These are short, so more runs cost little and the noise needs them.
  const results = compare(
    Object.values(commands).map((job) => ({ ...job, bare: true })),
    runs * 8,
  );
  row("one line", ["fastest ms", "times node"]);
  Object.keys(commands).forEach((name, index) => {
    const { fastestMs } = results[index];
    row(name, [fastestMs.toFixed(1), (fastestMs / results[0].fastestMs).toFixed(2)]);
  });
}
