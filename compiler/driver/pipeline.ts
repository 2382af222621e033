// The phases, in order: parse, resolve and check each file; lower each module; optimise and emit the program
// as a whole. Each runs only if those before it left something sound to work on.
import { decode, parseImplementation, parseInterface } from "../1-parse/index.ts";
import { resolveImplementation, resolveInterface, type Context } from "../2-resolve/index.ts";
import type { Implementation, Interface } from "../2-resolve/tree.ts";
import type { ModuleId } from "../2-resolve/types.ts";
import { checkImplementation, checkInterface } from "../3-check/index.ts";
import type { CheckResult } from "../3-check/result.ts";
import { lower, type IrModule } from "../4-lower/index.ts";
import { optimise, type OptimiseOptions, type Program } from "../5-optimise/index.ts";
import { emit, type EmitOptions, type OutputFile } from "../6-emit/index.ts";
import { hasErrors, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../source/source.ts";
import type { Contents } from "./host.ts";

/** A module that a file names, at its first mention. */
export interface Mention {
  readonly name: string;
  readonly span: Span;
}

/** The interfaces that a file is checked against. */
export interface Imports extends Context {
  /** For a `.mz`, its own `.mzi`. */
  readonly signature?: Interface;
}

/** Gives nothing when an import is missing or wrong, which it reports itself. */
export type Importer = (mentions: readonly Mention[]) => Imports | undefined;

/** What the front end made of one file. A part is absent when an error came before it. */
export interface Analysis {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
  readonly mentions?: readonly Mention[];
  /** What importers see. Absent when the file has errors. */
  readonly exports?: Interface;
  readonly implementation?: Implementation;
  readonly checked?: CheckResult;
}

function analyseImplementation(source: Source, module: ModuleId, importer: Importer): Analysis {
  const parsed = parseImplementation(source);
  const mentions = parsed.file?.dependencies;
  const imports = mentions && importer(mentions);
  if (!parsed.file || !imports) return { source, mentions, diagnostics: parsed.diagnostics };
  const { implementation, ...resolved } = resolveImplementation(parsed.file, module, imports);
  const checked = checkImplementation(implementation, imports.signature);
  const diagnostics = [...parsed.diagnostics, ...resolved.diagnostics, ...checked.diagnostics];
  const exports = hasErrors(diagnostics) ? undefined : checked.exports;
  return { source, mentions, diagnostics, exports, implementation, checked };
}

function analyseInterface(source: Source, module: ModuleId, importer: Importer): Analysis {
  const parsed = parseInterface(source);
  const mentions = parsed.file?.dependencies;
  const imports = mentions && importer(mentions);
  if (!parsed.file || !imports) return { source, mentions, diagnostics: parsed.diagnostics };
  const { signature, ...resolved } = resolveInterface(parsed.file, module, imports);
  const diagnostics = [...parsed.diagnostics, ...resolved.diagnostics];
  if (!hasErrors(diagnostics)) diagnostics.push(...checkInterface(signature));
  return { source, mentions, diagnostics, exports: hasErrors(diagnostics) ? undefined : signature };
}

/** Decodes a `.mz` or `.mzi` and takes it through the front end. */
export function analyse(path: string, contents: Contents, module: ModuleId, importer: Importer): Analysis {
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  const { source, diagnostics } = decode(path, bytes);
  if (hasErrors(diagnostics)) return { source, diagnostics };
  const analysis = (path.endsWith(".mzi") ? analyseInterface : analyseImplementation)(
    source,
    module,
    importer,
  );
  return { ...analysis, diagnostics: [...diagnostics, ...analysis.diagnostics] };
}

/** Erases the types of an accepted `.mz`. A file with errors has no code. */
export function codeOf({ implementation, checked, diagnostics }: Analysis): IrModule | undefined {
  return implementation && checked && !hasErrors(diagnostics) ? lower(implementation, checked) : undefined;
}

/** Writes a program's files, as often as they are wanted with different options. */
export type Emitter = (options: EmitOptions) => OutputFile[];

export function generate(
  main: IrModule,
  load: (id: ModuleId) => IrModule,
  options: OptimiseOptions,
): { program: Program; emitter: Emitter } {
  const program = optimise(main, load, options);
  return { program, emitter: (emitOptions) => emit(program, emitOptions) };
}
