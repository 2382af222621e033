// The driver's entrance, for the command line, the API and the editors.
import { hasErrors, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { BrokenModule, ProgramCode } from "./code.ts";
import { ModuleGraph } from "./graph.ts";
import type { Host } from "./host.ts";
import type { Library } from "./library.ts";
import { Locator } from "./locator.ts";
import { Output, type EmitOptions } from "./output.ts";
import { folderOf } from "./paths.ts";
import { generate, type Analysis } from "./pipeline.ts";
import { engineLimit } from "./problems.ts";
import { ShippedLibrary } from "./shipped.ts";
import { blockingCallbacks } from "./refusals.ts";
import { ModuleStore } from "./store.ts";

export interface SessionOptions {
  /** Folders in which an import is sought, after the main file's own. */
  readonly include?: readonly string[];
  /** Report warnings as errors. */
  readonly denyWarnings?: boolean;
}

export interface BuildOptions extends EmitOptions {
  /** Leave out the test that an integer result is exact. */
  readonly uncheckedOverflow?: boolean;
  /** Switch threads at each synchronisation, in a pseudo-random order that this number decides. */
  readonly scheduleSeed?: number;
}

export interface Report {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The paths that were read or sought. Only a change to one of them can change the result. */
  readonly consulted: readonly string[];
  /** The host's files that were analysed afresh, rather than remembered. */
  readonly analysed: readonly string[];
}

export interface CheckReport extends Report {
  /** Of the file itself, as far as it got. */
  readonly analysis?: Analysis;
}

export type BuildReport = Report & ({ readonly ok: true; readonly output: Output } | { readonly ok: false });

/**
 * A compiler that remembers. Each request reads the host again and redoes only the files that changed,
 * and those that see an interface that changed, so there is nothing to invalidate.
 */
export class Session {
  readonly #store = new ModuleStore();
  readonly #shipped: ShippedLibrary;

  constructor(
    private readonly host: Host,
    private readonly library: Library,
    private readonly options: SessionOptions = {},
  ) {
    this.#shipped = new ShippedLibrary(library, this.#store);
  }

  /** Checks a `.mz` or `.mzi` against its imports' interfaces and its own `.mzi`. */
  check(path: string): CheckReport {
    const graph = this.graphFrom(path);
    const analysis = graph.analysisOf(graph.locator.at(path), path.endsWith(".mzi") ? ".mzi" : ".mz");
    const relevant = graph.analyses.filter((file) => file === analysis || hasErrors(file.diagnostics));
    return { ...this.#report(graph, relevant), analysis };
  }

  /** Checks a `.mz` and the implementation of every module that it needs. */
  checkProgram(path: string): Report {
    const graph = this.graphFrom(path);
    graph.programOf([graph.locator.at(path)]);
    return this.#report(graph);
  }

  /** Checks a program and compiles it. Several files of one folder make a program with several ways in. */
  build(entries: string | readonly string[], options: BuildOptions = {}): BuildReport {
    const paths = [entries].flat();
    const graph = this.graphFrom(paths[0]);
    const roots = paths.map((path) => graph.locator.at(path));
    const code = new ProgramCode(graph.programOf(roots), graph);
    let output: Output | undefined;
    try {
      if (this.#report(graph).ok) {
        const { program, emitter } = generate(code.mainOf(roots), (id) => code.codeOf(id), options);
        graph.problems.push(...blockingCallbacks(program, (id) => code.userSourceOf(id)));
        output = new Output(emitter, code, options);
      }
    } catch (error) {
      if (!(error instanceof BrokenModule)) graph.problems.push(engineLimit(error, paths[0]));
    }
    const report = this.#report(graph);
    return output && report.ok ? { ...report, ok: true, output } : { ...report, ok: false };
  }

  /** A fresh view of the files, in which imports are sought as they are for `main`. */
  graphFrom(main: string): ModuleGraph {
    const folders = [folderOf(main), ...(this.options.include ?? [])];
    return new ModuleGraph(new Locator(this.host, this.library, this.#store, folders), this.#shipped);
  }

  #report(graph: ModuleGraph, files: readonly Analysis[] = graph.analyses): Report {
    const found = [...graph.problems, ...files.flatMap(inSourceOrder)];
    const diagnostics = this.options.denyWarnings ? found.map(denyWarning) : found;
    const { analysed, locator } = graph;
    return { ok: !hasErrors(diagnostics), diagnostics, consulted: locator.consulted, analysed };
  }
}

/** The file's own diagnostics come before those that point into its interface. */
function inSourceOrder({ source, diagnostics }: Analysis): Diagnostic[] {
  const elsewhere = ({ span }: Diagnostic) => Number(span.source !== source);
  return diagnostics.toSorted((a, b) => elsewhere(a) - elsewhere(b) || a.span.start - b.span.start);
}

function denyWarning(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.severity === "warning" ? { ...diagnostic, severity: "error" } : diagnostic;
}
