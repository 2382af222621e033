// Makes a checkout ready to use: installs what is missing, and builds if a source is newer than the build.
// It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

const SOURCE_FOLDERS = ["compiler", "runtime", "stdlib"];
/** The last file that a build writes. */
export const BUILT = "dist/compiler.bytecode";

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, "node_modules", name)));
}

export function timeOf(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function isBuilt() {
  const within = (folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const built = timeOf(BUILT);
  return ["package.json", ...SOURCE_FOLDERS, ...SOURCE_FOLDERS.flatMap(within)].every(
    (path) => timeOf(path) <= built,
  );
}

export function npm(command) {
  // Standard output is kept for the program that `npm start` runs.
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) npm("ci --include=dev --ignore-scripts --no-audit --no-fund");
if (!isBuilt()) npm("run --silent build");
