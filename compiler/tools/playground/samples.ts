// The menu of samples: every program under samples/ that needs nothing of Node or of a page.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseImplementation, parseInterface } from "../../1-parse/index.ts";
import { fileNameOf, folderOf, inFolder, withoutExtension } from "../../driver/paths.ts";
import { Source } from "../../source/source.ts";
import { portable } from "../node/host.ts";
import type { Sample } from "./messages.ts";

/** The library modules that cannot work in a worker. */
const NEEDS_HOST = ["canvas", "dom", "file", "process"];

type Files = ReadonlyMap<string, string>;

export function readSamples(welcome: string, folder: string): Sample[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map(portable).sort();
  const sources = paths.filter((path) => /\.mzi?$/.test(path) && !path.includes("node_modules/"));
  const files = new Map(sources.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
  const helpers = new Set(
    [...files].flatMap(([path, text]) =>
      mentionsOf(text).map((name) => inFolder(folderOf(path), `${name}.mz`)),
    ),
  );
  const programs = sources.filter((path) => path.endsWith(".mz") && !helpers.has(path));
  return [
    { name: "welcome", text: readFileSync(welcome, "utf8"), imports: {} },
    ...programs.flatMap((path) => sampleAt(path, files) ?? []),
  ];
}

function sampleAt(path: string, files: Files): Sample | undefined {
  const text = files.get(path) ?? "";
  const imports: Record<string, string> = {};
  const texts = [text];
  for (const importer of texts) {
    // The module of an `extern` is either Node's or a file beside the sample.
    if (/\bextern\s+"[^"]*"\s+"/.test(importer)) return undefined;
    for (const name of mentionsOf(importer)) {
      const own = [".mz", ".mzi"]
        .map((end) => inFolder(folderOf(path), name + end))
        .filter((one) => files.has(one));
      if (own.length === 0 && NEEDS_HOST.includes(name)) return undefined;
      for (const file of own.filter((one) => !(fileNameOf(one) in imports))) {
        texts.push((imports[fileNameOf(file)] = files.get(file) ?? ""));
      }
    }
  }
  return { name: withoutExtension(path), text, imports };
}

function mentionsOf(text: string): string[] {
  const source = new Source("", text);
  const file = parseImplementation(source).file ?? parseInterface(source).file;
  return file?.dependencies.map(({ name }) => name) ?? [];
}
