import { dirname, join, resolve } from "node:path";
import { moduleNames, type Library } from "../../driver/library.ts";
import { nodeHost } from "./host.ts";

/** The library of the package at `root`: its sources in stdlib/, and what the build made in dist/library/. */
export function installedLibrary(root: string): Library {
  const sources = resolve(root, "stdlib");
  const folderOf = (fileName: string) => (/\.mzi?$/.test(fileName) ? sources : join(root, "dist/library"));
  return {
    names: () => moduleNames(nodeHost.listFolder(sources)),
    readFile: (fileName) => nodeHost.readFile(join(folderOf(fileName), fileName)),
    owns: (path) => dirname(resolve(path)) === sources,
  };
}
