// Keeps a program working when another is built into its folder.
//
// The back end shapes each file for one whole program, so two programs cannot share even a module that both
// import. The one being built gets the usual places. An earlier one that loses a file to it moves, whole,
// to a folder of its own, and each of its modules whose place is still free leaves a re-export there.
import type { OutputFile } from "../../6-emit/index.ts";
import { encodePath } from "../../driver/paths.ts";

/** A program that an earlier build wrote. */
export interface Neighbour {
  /** The file that runs it. */
  readonly entry: string;
  readonly paths: readonly string[];
}

/** What is left of a program that has made way, and the files to write for that. */
export interface Move {
  readonly paths: readonly string[];
  readonly files: readonly OutputFile[];
}

/** `taken` holds every path of the new program. `read` gives nothing for a file that is gone. */
export function makeWay(
  { entry, paths }: Neighbour,
  taken: ReadonlySet<string>,
  read: (path: string) => string | undefined,
): Move {
  const home = `mezzo/program-${entry.replace(/\.mjs$/, "")}`;
  if (paths.includes(`${home}/${entry}`))
    return { paths: paths.filter((path) => !taken.has(path)), files: [] };

  const present = paths.flatMap((path) => {
    const text = read(path);
    return text === undefined ? [] : [{ path, text }];
  });
  const files = [
    ...present.map((file) => moved(file, home)),
    ...present
      .filter(({ path }) => isUserModule(path) && !taken.has(path))
      .map((file) => reExport(file, home)),
  ];
  return { paths: files.map(({ path }) => path), files };
}

function isUserModule(path: string): boolean {
  return /^[^/]+\.(mjs|d\.mts)$/.test(path);
}

/** Imports stay within the program, so only a source map points at something that does not move with it. */
function moved({ path, text }: OutputFile, home: string): OutputFile {
  if (!path.endsWith(".map")) return { path: `${home}/${path}`, text };
  const map: { sources: string[] } = JSON.parse(text);
  const sources = map.sources.map((url) => (/^(\/|\w+:)/.test(url) ? url : `../../${url}`));
  return { path: `${home}/${path}`, text: JSON.stringify({ ...map, sources }) };
}

function reExport({ path, text }: OutputFile, home: string): OutputFile {
  const specifier = JSON.stringify(`./${encodePath(`${home}/${path.replace(/d\.mts$/, "mjs")}`)}`);
  // `export *` passes over a value that is called `default`.
  const clauses = /^export \{[^}]* as default\b/m.test(text) ? ["*", "{ default }"] : ["*"];
  return { path, text: clauses.map((clause) => `export ${clause} from ${specifier};\n`).join("") };
}
