// Checks the standard library once and for all, and keeps its lowered code, so that no build has to.
import { readdirSync } from "node:fs";
import { render } from "../../diagnostics/render.ts";
import { freeze } from "../../driver/frozen.ts";
import { LIBRARY_FOLDER, libraryText } from "../../driver/library.ts";
import { codeOf } from "../../driver/pipeline.ts";
import { Session } from "../../driver/session.ts";
import { nodeHost } from "../node/host.ts";
import { sourceLibrary } from "./source-library.ts";

/** Files by the names that `Library.readFile` uses. */
type Files = Record<string, string>;

export interface PreparedLibrary {
  readonly sources: Files;
  /** The runtime as JavaScript, and each module's resolved interface and lowered code. */
  readonly products: Files;
  /** The modules that have errors. The others can be used all the same. */
  readonly broken: readonly string[];
}

export function prepareLibrary(): PreparedLibrary {
  const library = sourceLibrary(".");
  const read = (names: string[]) =>
    Object.fromEntries(names.map((name) => [name, libraryText(library, name) ?? ""]));
  const sources = read(readdirSync(LIBRARY_FOLDER).filter((name) => /\.mzi?$/.test(name)));
  const runtime = readdirSync("runtime").filter((name) => /(?<!\.d)\.ts$/.test(name));
  const products = read(runtime.map((name) => name.replace(/ts$/, "js")));

  const session = new Session(nodeHost, library);
  const broken: string[] = [];
  for (const name of library.names()) {
    const code = compileModule(session, name);
    if (code === undefined) broken.push(name);
    else products[`${name}.mz.json`] = code;
  }
  const graph = session.graphFrom("");
  const interfaces = library
    .names()
    .flatMap((name) => graph.analysisOf(graph.locator.inLibrary(name), ".mzi")?.exports ?? []);
  for (const [name, json] of freeze(interfaces)) products[`${name}.mzi.json`] = json;
  return { sources, products, broken };
}

function compileModule(session: Session, name: string): string | undefined {
  const path = `${LIBRARY_FOLDER}/${name}.mz`;
  try {
    const { ok, diagnostics, analysis } = session.check(path);
    if (ok && analysis) return JSON.stringify(codeOf(analysis));
    console.error(`${render(diagnostics.filter(({ severity }) => severity === "error")[0])}\n`);
  } catch (error) {
    console.error(`The compiler crashed on ${path}:`, error);
  }
  return undefined;
}
