import { dirname, join, resolve } from "node:path";
import type { Library } from "../../driver/library.ts";
import { withoutExtension } from "../../driver/paths.ts";
import { nodeHost } from "./host.ts";

/** The library as the sources in a folder. */
export function sourceLibrary(folder: string): Library {
  const interfaces = () => nodeHost.listFolder(folder).filter((name) => name.endsWith(".mzi"));
  return {
    names: () => interfaces().map(withoutExtension),
    readFile: (fileName) => nodeHost.readFile(join(folder, fileName)),
    owns: (path) => dirname(resolve(path)) === resolve(folder),
  };
}
