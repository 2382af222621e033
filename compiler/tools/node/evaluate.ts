// Runs the output of a build straight from memory. Node needs `--experimental-vm-modules` for this.
import { isAbsolute, resolve } from "node:path";
import vm from "node:vm";
import type { Output } from "../../driver/output.ts";
import { ServedOutput } from "../bundling/served.ts";

/** Marks the program's own frames in a stack trace. The path of the output file follows. */
export const SCHEME = "mezzo:/";

/** Gives the main module's exports. */
export async function evaluate(output: Output): Promise<object> {
  const served = new ServedOutput(output);
  const modules = new Map<string, vm.SourceTextModule>();
  const load = (path: string) => {
    const module =
      modules.get(path) ?? new vm.SourceTextModule(served.load(path).code, { identifier: SCHEME + path });
    modules.set(path, module);
    return module;
  };
  const main = load(output.files[0].path);
  await main.link((specifier, { identifier }) => {
    const importer = identifier.slice(SCHEME.length);
    const path = served.resolve(specifier, importer);
    return path === undefined ? foreign(specifier, output.sourceOf(importer)) : load(path);
  });
  await main.evaluate();
  return main.namespace;
}

/** Imports the module of an `extern` as a file at `from` would. */
async function foreign(specifier: string, from: string): Promise<vm.Module> {
  const script = new vm.Script("(specifier) => import(specifier)", {
    filename: resolve(from),
    importModuleDynamically: vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
  const { pathToFileURL } = process.getBuiltinModule("node:url");
  const url = isAbsolute(specifier) ? pathToFileURL(specifier).href : specifier;
  const namespace: Record<string, unknown> = await script.runInThisContext()(url);
  return new vm.SyntheticModule(Object.keys(namespace), function () {
    for (const [name, value] of Object.entries(namespace)) this.setExport(name, value);
  });
}
