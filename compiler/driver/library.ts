import type { Contents } from "./host.ts";

/** The modules that every file opens, in order. Each of them opens only those before it. */
export const PRELUDE = ["info", "bool", "physical", "int", "basics", "option", "ref", "print", "autoarray"];

/** `basics` joined the prelude after programs were written, so a user's module may keep that name. */
export function isReserved(name: string): boolean {
  return name !== "basics" && PRELUDE.includes(name);
}

/** The folder that messages and source maps show for the library's files. */
export const LIBRARY_FOLDER = "stdlib";

/** The standard library. */
export interface Library {
  /** The names of its modules. */
  names(): readonly string[];
  /** A file by its bare name, such as `list.mzi`. */
  readFile(fileName: string): Contents | undefined;
  /** Whether a path of the host is one of the library's own files, to be checked in its namespace. */
  owns?(path: string): boolean;
}
