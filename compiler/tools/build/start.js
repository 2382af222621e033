// `npm start [-- FILE.mz]`: runs a file, or else a sample.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./setup.js";

const args = process.argv.length > 2 ? process.argv.slice(2) : [join(root, "samples/bag.mz")];
const command = [join(root, "dist/cli.js"), "run", ...args];
// npm moves to the package's root, but the user's paths start where the user is.
const { status } = spawnSync(process.execPath, command, { cwd: process.env.INIT_CWD, stdio: "inherit" });
process.exitCode = status ?? 1;
