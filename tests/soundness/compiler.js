// The compiler as one bundle in this process, perhaps with one of its rules broken.
import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { root } from "../support/files.js";

const ENTRY = `
  export { Session } from "./compiler/driver/session.ts";
  export { installedLibrary } from "./compiler/tools/node/library.ts";
`;

const OPENING = /^open lib$/m;

function bundle() {
  const stdin = { contents: ENTRY, resolveDir: root };
  const options = { stdin, bundle: true, write: false, platform: "node", external: ["esbuild"] };
  return buildSync(options).outputFiles[0].text;
}

/** Puts the statement `first` at the start of the function or method `name`. */
function sabotage(code, { name, first }) {
  const header = new RegExp(`^(function |  )${name}\\(.*\\) \\{$`, "gm");
  const count = code.match(header)?.length ?? 0;
  if (count !== 1) throw new Error(`the compiler has ${count} functions called ${name}`);
  return code.replace(header, (found) => `${found} ${first}`);
}

/** Gives `check` and `build`, which take the text of a program. */
export function loadCompiler(brokenRule) {
  const code = brokenRule ? sabotage(bundle(), brokenRule) : bundle();
  const module = {};
  new Function("module", "require", code)(module, createRequire(import.meta.url));
  const { Session, installedLibrary } = module.exports;

  // The library does not change during a run, and reading it again would take most of the time.
  const library = installedLibrary(root);
  const files = new Map();
  const readFile = (name) => (files.has(name) ? files : files.set(name, library.readFile(name))).get(name);

  let sources;
  const session = new Session({ readFile: (path) => sources[path] }, { ...library, readFile });
  return {
    /** Gives a report with the resolved `modules`, in the order in which they run. */
    check(text) {
      // A session keeps an interface that has not changed, and the reference needs the new one.
      sources = { "lib.mz": "" };
      if (OPENING.test(text)) session.check("lib.mz");
      sources = filesOf(text);
      const reports = Object.keys(sources).map((path) => session.check(path));
      return { ...reports.at(-1), modules: reports.map(({ analysis }) => analysis?.implementation) };
    },
    build(text) {
      sources = filesOf(text);
      return session.build("main.mz");
    },
  };
}

/** A program is one text. What stands above a line `open lib` is that module. */
function filesOf(text) {
  const start = text.search(OPENING);
  return start < 0 ? { "main.mz": text } : { "lib.mz": text.slice(0, start), "main.mz": text.slice(start) };
}
