// Folders of test cases, and folders to work in.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A program is the text of `main.mz`, or several files by name. */
export function filesOf(program) {
  return typeof program === "string" ? { "main.mz": program } : program;
}

/** The text of every file under a folder, by its path from there. */
export function readFolder(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

export function writeFolder(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
}

/** One `{ name, folder, files }` for each subfolder of `parent`, a path from the project's root. */
export function caseFolders(parent) {
  const entries = fs.readdirSync(path.join(root, parent), { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory() && entry.name !== "__snapshots__")
    .map(({ name }) => ({ name, folder: path.join(root, parent, name) }))
    .map((found) => ({ ...found, files: readFolder(found.folder) }));
}

const made = [];
const removeAll = () =>
  made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true }));
if (globalThis.afterAll) afterAll(removeAll);
else process.on("exit", removeAll);

/** A new folder holding `files`. It is removed when the test file ends. */
export function temporaryFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "mezzo-test-")));
  made.push(folder);
  writeFolder(folder, files);
  return folder;
}
