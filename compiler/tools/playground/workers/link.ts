import type { OutputFile } from "../../../6-emit/index.ts";
import { folderOf, inFolder, normalise } from "../../../driver/paths.ts";

/** A text literal has no line break, so what starts a line is code. */
const RELATIVE_IMPORT = /^((?:import|export)\s(?:[^";]*\sfrom\s+)?)"(\.\.?\/[^"]+)"/gm;

/**
 * Gives the URL of the first module. A `blob:` URL has no folder for an import to start from, and a worker
 * has no import map, so each module is made after those that it imports, with their URLs written into it.
 */
export function link(modules: readonly OutputFile[]): string {
  const urls = new Map<string, string>();
  function urlOf(path: string): string {
    const known = urls.get(path);
    if (known !== undefined) return known;
    const module = modules.find((one) => one.path === path);
    if (!module) throw new Error(`the playground has no JavaScript module ${path}`);
    const text = module.text.replace(
      RELATIVE_IMPORT,
      (_, head: string, specifier: string) =>
        `${head}"${urlOf(normalise(inFolder(folderOf(path), specifier)))}"`,
    );
    const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
    urls.set(path, url);
    return url;
  }
  return urlOf(modules[0].path);
}
