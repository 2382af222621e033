// The compiler, run in this process on files in memory. A program is the text of `main.mz`, or several
// files by name.
import path from "node:path";
import { render } from "../../compiler/diagnostics/render.ts";
import { memoryHost } from "../../compiler/driver/host.ts";
import { encodePath } from "../../compiler/driver/paths.ts";
import { Session } from "../../compiler/driver/session.ts";
import { sourceLibrary } from "../../compiler/tools/build/source-library.ts";
import { node } from "./cli.js";
import { filesOf, root, temporaryFolder } from "./files.js";

export const library = sourceLibrary(root);

// One session serves a whole test file, so that each library module is checked once.
let current = memoryHost();
const host = {
  readFile: (file) => current.readFile(file),
  listFolder: (folder) => current.listFolder(folder),
};
const session = new Session(host, library);

/** Gives `{ ok, diagnostics, analysis }`. */
export function check(program, main = "main.mz") {
  current = memoryHost(filesOf(program));
  return session.check(main);
}

/** Gives `{ ok, diagnostics, output }`. The options are `main`, and those of `Session.build`. */
export function compile(program, { main = "main.mz", ...options } = {}) {
  current = memoryHost(filesOf(program));
  return session.build(main, { sourceUrl: encodePath, ...options });
}

/** The text of each output file by its path, the main module first. Throws if the program is rejected. */
export function build(program, options) {
  const report = compile(program, options);
  if (!report.ok) throw new Error(`the program is rejected:\n\n${rendered(report)}`);
  return Object.fromEntries(report.output.files.map(({ path, text }) => [path, text]));
}

/** Writes the output beside the program's own files in a new folder, and gives the main module's path. */
export function buildOnDisk(program, options) {
  const files = build(program, options);
  return path.join(temporaryFolder({ ...filesOf(program), ...files }), Object.keys(files)[0]);
}

/** Runs a program under plain `node`, and gives `{ status, stdout, stderr }`. */
export function run(program, { args = [], input, ...options } = {}) {
  return node([buildOnDisk(program, options), ...args], { input });
}

/** Imports a program into this process, and gives its exports. */
export function load(program, options) {
  return import(buildOnDisk(program, options));
}

export function codesOf({ diagnostics }) {
  return diagnostics.map(({ code }) => code);
}

/** The diagnostics as the terminal shows them. */
export function rendered({ diagnostics }) {
  return diagnostics.map((diagnostic) => render(diagnostic)).join("\n\n");
}
