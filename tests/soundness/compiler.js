// The compiler as one bundle in this process, perhaps with one of its rules broken.
import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { root } from "../support/files.js";

const ENTRY = `
  export { Session } from "./compiler/driver/session.ts";
  export { installedLibrary } from "./compiler/tools/node/library.ts";
`;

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

  let program;
  const host = { readFile: (path) => (path === "main.mz" ? program : undefined) };
  const session = new Session(host, { ...library, readFile });
  const on = (action) => (text) => {
    program = text;
    return session[action]("main.mz");
  };
  return { check: on("check"), build: on("build") };
}
