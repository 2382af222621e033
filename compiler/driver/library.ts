// The standard library, as the driver sees it.
import type { Contents } from "./host.ts";
import { withoutExtension } from "./paths.ts";

/** The modules that every file opens, in order. Each of them opens only those before it. */
export const PRELUDE = ["info", "bool", "physical", "int", "basics", "option", "ref", "print", "autoarray"];

/** `basics` joined the prelude after programs were written, so a user's module may keep that name. */
export function isReserved(name: string): boolean {
  return name !== "basics" && PRELUDE.includes(name);
}

/** The folder that messages and source maps show for the library's files. */
export const LIBRARY_FOLDER = "stdlib";

/** The standard library and the runtime. */
export interface Library {
  /** The names of its modules. */
  names(): readonly string[];
  /**
   * A file by its bare name. `list.mzi` and `list.mz` are sources. `list.mzi.json` and `list.mz.json` are the
   * same already processed; without them, the sources are compiled. `failure.js` is a module of the runtime.
   */
  readFile(fileName: string): Contents | undefined;
  /** Whether a path of the host is one of the library's own files, to be checked in its namespace. */
  owns?(path: string): boolean;
}

/** A library held in memory, by file name. */
export function memoryLibrary(files: Readonly<Record<string, string>>): Library {
  const held = new Map(Object.entries(files));
  return { names: () => moduleNames([...held.keys()]), readFile: (fileName) => held.get(fileName) };
}

export function moduleNames(fileNames: readonly string[]): string[] {
  return fileNames.filter((name) => name.endsWith(".mzi")).map(withoutExtension);
}

export function libraryText(library: Library, fileName: string): string | undefined {
  const contents = library.readFile(fileName);
  return typeof contents === "object" ? new TextDecoder().decode(contents) : contents;
}

/** The library without what was made of it in advance, for when its sources may have changed since. */
export function unprocessed(library: Library): Library {
  return {
    ...library,
    readFile: (fileName) => (fileName.endsWith(".json") ? undefined : library.readFile(fileName)),
  };
}
