// Writes an optimised program as ES modules.
import type { Interface } from "../2-resolve/tree.ts";
import type { ModuleId } from "../2-resolve/types.ts";
import { moduleKey, type Program } from "../5-optimise/program.ts";
import { emitDeclarations } from "./declarations/index.ts";
import { assemble } from "./module.ts";
import { print } from "./printer.ts";
import { SourceMap, type SourceMapOptions } from "./source-map.ts";
import { modulePath, runtimePath, Unit, type Linkage } from "./unit.ts";
import { Usage } from "./usage.ts";

export interface OutputFile {
  /** Relative to the output folder, with `/` between its parts. */
  readonly path: string;
  readonly text: string;
}

export interface EmitOptions {
  /** The JavaScript for `runtime/NAME.ts`. */
  readonly runtime: (name: string) => string;
  readonly sourceMaps?: SourceMapOptions;
  /** The specifier to import, given the one that a user's `extern` names. */
  readonly relocate?: Linkage["relocate"];
  /** Asks for declaration files. */
  readonly interfaceOf?: (module: ModuleId) => Interface;
}

/** The main module's file comes first. */
export function emit(program: Program, options: EmitOptions): OutputFile[] {
  const units = new Map<string, Unit>();
  const linkage = {
    usage: new Usage(program),
    units,
    runtime: new Set<string>(),
    relocate: options.relocate,
  };
  for (const module of program.modules.toReversed()) {
    if (!module.id.library || module.steps.length > 0)
      units.set(moduleKey(module.id), new Unit(module, linkage));
  }
  const files = [...units.values()].flatMap((unit) => moduleFiles(unit, program, options));
  const declarations = options.interfaceOf ? emitDeclarations(program, options.interfaceOf) : [];
  return [...files, ...runtimeFiles(linkage.runtime, options), ...declarations];
}

function moduleFiles(unit: Unit, program: Program, { sourceMaps }: EmitOptions): OutputFile[] {
  const { id } = unit.module;
  const path = modulePath(id);
  const map = sourceMaps && new SourceMap(program, id, sourceMaps);
  const text = print(assemble(unit), map?.mark);
  if (map === undefined) return [{ path, text }];
  return [
    { path, text: `${text}//# sourceMappingURL=${encodeURIComponent(id.name)}.mjs.map\n` },
    { path: `${path}.map`, text: map.finish() },
  ];
}

/** The files in use, and those that they import. */
function runtimeFiles(names: Set<string>, { runtime }: EmitOptions): OutputFile[] {
  const files: OutputFile[] = [];
  for (const name of names) {
    const text = runtime(name).replace(/\bfrom "\.\/([\w-]+)\.ts"/g, (_, imported: string) => {
      names.add(imported);
      return `from "./${imported}.mjs"`;
    });
    files.push({ path: runtimePath(name), text });
  }
  return files;
}
