// Programs run in a process of their own. `mezzo` needs `npm run build` first.
import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "./files.js";

export const CLI = path.join(root, "dist/cli.js");

/** Gives `{ status, stdout, stderr }`. The options are those of `spawnSync`, such as `cwd` and `input`. */
export function execute(command, args, options = {}) {
  const settings = { encoding: "utf8", timeout: 100_000, maxBuffer: 1 << 28, ...options };
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, settings);
  if (error) throw error;
  return { status: status ?? signal, stdout, stderr };
}

export function node(args, options) {
  return execute(process.execPath, args, options);
}

export function mezzo(args, options) {
  return node([CLI, ...args], options);
}

/** Starts `mezzo` and leaves it running. `seen` gathers what it prints, and `ended` gives its status. */
export function startMezzo(args, options) {
  const child = spawn(process.execPath, [CLI, ...args], options);
  const seen = { stdout: "", stderr: "" };
  for (const name in seen) child[name].setEncoding("utf8").on("data", (text) => (seen[name] += text));
  const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve(status ?? signal)));
  return { child, seen, ended };
}

/** Waits until `condition` gives something true, and gives that. */
export async function until(condition) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(20)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`still waiting for ${condition}`);
}
