// Runs emitted modules in this process. Node never frees an ES module, so each becomes a function.
import path from "node:path/posix";
import vm from "node:vm";

/** Only a program that the reference has run to its end comes here, so reaching this limit is a hang. */
const TIME_LIMIT = 10_000;

const IMPORT = /^import (?:\{([^}]*)\} from )?"([^"]*)";$/gm;
const EXPORT_LIST = /^export \{([^}]*)\};$/gm;
const EXPORTED_DECLARATION = /^export (?=(?:function\*?|const|let|class) ([^\s({;]*))/gm;

function toFunction(text) {
  const exported = [];
  const body = text
    .replace(IMPORT, (_, names = "", from) => `const {${names.replaceAll(" as ", ": ")}} = $load("${from}");`)
    .replace(EXPORT_LIST, (_, names) => (exported.push(names.replace(/(\S+) as ([^\s,]+)/g, "$2: $1")), ""))
    .replace(EXPORTED_DECLARATION, (_, name) => (name && exported.push(name), ""));
  // Without a `process`, the runtime prints to the console.
  return new Function("$load", "globalThis", "console", `"use strict"; ${body}\nreturn {${exported}};`);
}

const runtime = new Map();

function compile(file) {
  if (!file.path.startsWith("mezzo/runtime/")) return toFunction(file.text);
  if (!runtime.has(file.text)) runtime.set(file.text, toFunction(file.text));
  return runtime.get(file.text);
}

const watched = vm.createContext({});
const watchdog = new vm.Script("run()");

/** Gives `output`, a line for each `print` without its blanks, and the `error` that ended the run, if any. */
export function execute(files) {
  const output = [];
  const console = { log: (line) => output.push(line.replace(/\s/g, "")) };
  const loaded = new Map();
  const load = (name) => {
    const importer = (specifier) => load(path.join(path.dirname(name), specifier));
    if (!loaded.has(name))
      loaded.set(name, compile(files.find((file) => file.path === name))(importer, {}, console));
    return loaded.get(name);
  };
  try {
    watched.run = () => load(files[0].path);
    watchdog.runInContext(watched, { timeout: TIME_LIMIT });
    return { output };
  } catch (error) {
    return { output, error };
  }
}
