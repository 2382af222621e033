// Times whole processes, and prints tables of the results.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const TIMEOUT_MS = 300_000;
const PROBE = fileURLToPath(new URL("probe.cjs", import.meta.url));

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, x) => sum + Math.log(x), 0) / numbers.length);
}

/** Runs a command that must succeed. */
export function exec(command, args, options) {
  const result = spawnSync(command, args, {
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    maxBuffer: 1 << 28,
    ...options,
  });
  if (result.status === 0) return result;
  const why = result.error?.message ?? result.signal ?? `exit ${result.status}`;
  throw new Error(
    `${[command, ...args].join(" ")} failed (${why})\n${result.stdout ?? ""}${result.stderr ?? ""}`,
  );
}

/** One run of `node ARG...`: its wall time and, unless `bare`, its CPU time and peak memory. */
function sample({ args, expected, bare }) {
  const start = performance.now();
  const { stdout, output } = exec(process.execPath, bare ? args : ["--require", PROBE, ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  const ms = performance.now() - start;
  if (expected !== undefined && stdout !== expected) {
    throw new Error(`${args.join(" ")} printed ${JSON.stringify(stdout)}, not ${JSON.stringify(expected)}`);
  }
  return bare ? { ms } : { ms, ...JSON.parse(output[3]) };
}

/**
 * The medians `{ ms, cpuMs, megabytes }` of each job, and its `fastestMs`. A busy host only ever adds time,
 * so the last makes the steadiest ratios. The jobs take turns, so that noise falls on all alike.
 */
export function compare(jobs, runs) {
  const samples = jobs.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (let turn = 0; turn < jobs.length; turn++) {
      const index = (run + turn) % jobs.length;
      samples[index].push(sample(jobs[index]));
    }
  }
  const medianOf = (taken, key) => [key, median(taken.map((one) => one[key]))];
  return samples.map((taken) => ({
    ...Object.fromEntries(Object.keys(taken[0]).map((key) => medianOf(taken, key))),
    fastestMs: Math.min(...taken.map(({ ms }) => ms)),
  }));
}

export function row(heading, cells) {
  console.log(heading.padEnd(16) + cells.map((cell) => String(cell).padStart(14)).join(""));
}
