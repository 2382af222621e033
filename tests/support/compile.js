// The compiler, run in this process on files in memory. A program is the text of `main.mz`, or several
// files by name.
import path from "node:path";
import { render } from "../../compiler/diagnostics/render.ts";
import { memoryHost } from "../../compiler/driver/host.ts";
import { Session } from "../../compiler/driver/session.ts";
import { sourceLibrary } from "../../compiler/tools/node/source-library.ts";
import { filesOf, root } from "./files.js";

export const library = sourceLibrary(path.join(root, "stdlib"));

// One session serves a whole test file, so that the library is checked once.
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

export function codesOf({ diagnostics }) {
  return diagnostics.map(({ code }) => code);
}

/** The diagnostics as the terminal shows them. */
export function rendered({ diagnostics }) {
  return diagnostics.map((diagnostic) => render(diagnostic)).join("\n\n");
}
