// Runs emitted modules in this process. Node never frees an ES module, so each becomes a function.
import path from "node:path/posix";

/** Far more than a program can need that the reference has run to its end. */
const ITERATION_LIMIT = 1_000_000;

const IMPORT = /^import (?:\{([^}]*)\} from )?"([^"]*)";$/gm;
const EXPORT_LIST = /^export \{([^}]*)\};$/gm;
const EXPORTED_DECLARATION = /^export (?=(?:function\*?|const|let|class) ([^\s({;]*))/gm;
const LOOP_TEST = /\b(while \(|for \((?![^;]* of )[^;\n]*; ?)(;?)/g;

/** `a, b as c` gives `[["a", "a"], ["b", "c"]]`. */
function renamings(list = "") {
  return [...list.matchAll(/([^\s,]+)(?: as ([^\s,]+))?/g)].map(([, from, to]) => [from, to ?? from]);
}

/** Gives `imports`, and `evaluate`, which takes them in a scope and gives a getter for each export. */
function translate(text) {
  const [imports, exported] = [[], []];
  const body = text
    .replace(IMPORT, (_, names, specifier) => (imports.push({ specifier, names: renamings(names) }), ""))
    .replace(EXPORT_LIST, (_, names) => (exported.push(...renamings(names)), ""))
    .replace(EXPORTED_DECLARATION, (_, name) => (name && exported.push([name, name]), ""))
    .replace(LOOP_TEST, (_, opening, noTest) => `${opening}$iterate()${noTest || ", "}`);
  const getters = exported.map(([local, name]) => `${name}: () => ${local}`);
  // `with` keeps an imported variable live, as it is between modules.
  const code = `with (scope) return (async () => { "use strict"; ${body}\nreturn {${getters}}; })();`;
  return { imports, evaluate: new Function("scope", code) };
}

const runtime = new Map();

function compile(file) {
  if (!file.path.startsWith("mezzo/runtime/")) return translate(file.text);
  if (!runtime.has(file.text)) runtime.set(file.text, translate(file.text));
  return runtime.get(file.text);
}

/** Gives `output`, a line for each `print` without its blanks, and the `error` that ended the run, if any. */
export async function execute(files) {
  const output = [];
  const console = { log: (line) => output.push(line.replace(/\s/g, "")) };
  let iterations = 0;
  const iterate = () => {
    if (++iterations > ITERATION_LIMIT) throw new Error("a loop does not end");
    return true;
  };
  const loaded = new Map();
  const load = async (name) => {
    const { imports, evaluate } = compile(files.find((file) => file.path === name));
    // Without a `process`, the runtime prints to the console.
    const scope = { __proto__: null, globalThis: {}, console, $iterate: iterate };
    for (const { specifier, names } of imports) {
      const other = path.join(path.dirname(name), specifier);
      if (!loaded.has(other)) loaded.set(other, await load(other));
      for (const [from, to] of names) Object.defineProperty(scope, to, { get: loaded.get(other)[from] });
    }
    return evaluate(scope);
  };
  try {
    await load(files[0].path);
    return { output };
  } catch (error) {
    return { output, error };
  }
}
