// Programs run in a process of their own. `mezzo` needs `npm run build` first.
import { spawnSync } from "node:child_process";
import path from "node:path";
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
