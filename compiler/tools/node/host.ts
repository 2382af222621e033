import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { sep } from "node:path";
import { MAX_FILE_BYTES } from "../../1-parse/index.ts";
import type { Host } from "../../driver/host.ts";
import { codeOf, reasonOf } from "./system-error.ts";

/** The real file system. */
export const nodeHost: Required<Host> = {
  readFile(path) {
    try {
      return readSource(path);
    } catch (error) {
      if (codeOf(error) === "ENOTDIR" || codeOf(error) === "ENAMETOOLONG") return undefined;
      throw new Error(reasonOf(error), { cause: error });
    }
  },
  listFolder(path) {
    try {
      return readdirSync(path || ".");
    } catch {
      // The names serve only for a suggestion.
      return [];
    }
  },
};

function readSource(path: string): Uint8Array | undefined {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined) return undefined;
  // A device or a pipe may never end.
  if (!found.isFile()) throw new Error(found.isDirectory() ? "it is a folder" : "it is not an ordinary file");
  if (found.size <= MAX_FILE_BYTES) return readFileSync(path);
  // One byte too many is enough for the parser's verdict.
  const start = new Uint8Array(MAX_FILE_BYTES + 1);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, start);
    return start;
  } finally {
    closeSync(descriptor);
  }
}

/** A path of this system as the driver wants it. */
export function portable(path: string): string {
  return path.replaceAll(sep, "/");
}
