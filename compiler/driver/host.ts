// How files reach the compiler.
import { fileNameOf, folderOf, normalise } from "./paths.ts";

/** All that the compiler knows of the world outside. */
export interface Host {
  /** A file's bytes or text, or nothing when there is no such file. Throws when it cannot be read. */
  readFile(path: string): Contents | undefined;
  /** The names in a folder. They serve only to suggest a module for a misspelt one. */
  listFolder?(path: string): readonly string[];
}

export type Contents = Uint8Array | string;

/** A host whose files can be edited, such as an editor's unsaved buffers. */
export interface MemoryHost extends Host {
  writeFile(path: string, contents: Contents): void;
  /** Uncovers the file of that path in the host beneath, if there is one. */
  removeFile(path: string): void;
}

/** Holds `files` by path. Any other file is sought in `beneath`. */
export function memoryHost(files: Readonly<Record<string, Contents>> = {}, beneath?: Host): MemoryHost {
  const held = new Map(Object.entries(files).map(([path, contents]) => [normalise(path), contents]));
  return {
    readFile: (path) => held.get(normalise(path)) ?? beneath?.readFile(path),
    writeFile: (path, contents) => void held.set(normalise(path), contents),
    removeFile: (path) => void held.delete(normalise(path)),
    listFolder: (folder) => [
      ...[...held.keys()].filter((path) => folderOf(path) === normalise(folder)).map(fileNameOf),
      ...(beneath?.listFolder?.(folder) ?? []),
    ],
  };
}

export function sameContents(a: Contents, b: Contents): boolean {
  if (typeof a === "string" || typeof b === "string") return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
