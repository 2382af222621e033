import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import type { Host } from "../../driver/host.ts";
import { codeOf, reasonOf } from "./system-error.ts";

/** The real file system. */
export const nodeHost: Required<Host> = {
  readFile(path) {
    try {
      return readFileSync(path);
    } catch (error) {
      if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(codeOf(error) ?? "")) return undefined;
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

/** A path of this system as the driver wants it. */
export function portable(path: string): string {
  return path.replaceAll(sep, "/");
}
