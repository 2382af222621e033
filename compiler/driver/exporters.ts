// Finds the library modules that declare a name, for the hint of an error about that name.
import { decode, parseInterface } from "../1-parse/index.ts";
import { namesOf } from "../2-resolve/index.ts";
import { Source } from "../source/source.ts";
import type { Library } from "./library.ts";

/** Nothing is read before the first question, which a correct program never asks. */
export function libraryExporters(library: Library): (name: string) => readonly string[] {
  let modules: { module: string; names: Set<string> }[] | undefined;
  return (name) => {
    modules ??= library.names().map((module) => ({ module, names: declaredNames(library, module) }));
    return modules.filter(({ names }) => names.has(name)).map(({ module }) => module);
  };
}

function declaredNames(library: Library, module: string): Set<string> {
  const contents = library.readFile(`${module}.mzi`) ?? "";
  const { file } = parseInterface(
    typeof contents === "string" ? new Source(module, contents) : decode(module, contents).source,
  );
  const outlines = file?.items.map(namesOf) ?? [];
  return new Set(
    outlines.flatMap(({ variables, constructors }) =>
      [...variables, ...constructors].map(({ name }) => name),
    ),
  );
}
