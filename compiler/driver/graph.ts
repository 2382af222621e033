// Follows the imports from one file, analysing each file that it needs unless a remembered analysis stands.
import type { Interface } from "../2-resolve/tree.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { libraryExporters } from "./exporters.ts";
import type { Span } from "../source/source.ts";
import { sameContents, type Contents } from "./host.ts";
import { isReserved, PRELUDE } from "./library.ts";
import type { Extension, Locator } from "./locator.ts";
import { analyse, type Analysis, type Imports, type Mention } from "./pipeline.ts";
import * as problems from "./problems.ts";
import type { ShippedLibrary } from "./shipped.ts";
import type { Module, Remembered } from "./store.ts";
import { keepIfUnchanged } from "./unchanged.ts";

/** A module whose imports are being followed, with the mention being followed now. */
interface Step {
  readonly module: Module;
  readonly mention: Mention;
}

export class ModuleGraph {
  /** The files reached so far, each after those that it imports. */
  readonly analyses: Analysis[] = [];
  /** The faults that belong to no one file's analysis. */
  readonly problems: Diagnostic[] = [];
  /** The host's files that had to be analysed afresh. */
  readonly analysed: string[] = [];
  readonly #visited = {
    ".mz": new Map<Module, Analysis | undefined>(),
    ".mzi": new Map<Module, Analysis | undefined>(),
  };
  readonly #faulted = new Set<Span>();
  readonly #trail: Step[] = [];

  constructor(
    readonly locator: Locator,
    readonly library: ShippedLibrary,
  ) {}

  /** Gives nothing, and records why, when the file cannot be analysed at all. */
  analysisOf(module: Module, extension: Extension): Analysis | undefined {
    const visited = this.#visited[extension];
    if (!visited.has(module)) {
      const isShipped = module.origin === "library" && extension === ".mzi";
      const shipped = isShipped ? this.library.interfaceOf(module.id.name) : undefined;
      const analysis = shipped ?? this.#visit(module, extension);
      visited.set(module, analysis);
      if (analysis) this.analyses.push(analysis);
    }
    return visited.get(module);
  }

  /** Checks the implementation of each root and of every user module that they need, and lists them. */
  programOf(roots: readonly Module[]): Module[] {
    const reached = new Set<Module>();
    const reach = (module: Module): void => {
      reached.add(module);
      const files = [this.analysisOf(module, ".mz"), this.#visited[".mzi"].get(module)];
      for (const mention of files.flatMap((file) => file?.mentions ?? [])) {
        const imported = this.locator.find(mention.name, module.id);
        if (imported === undefined || imported.origin === "library") continue;
        this.#follow({ module, mention }, imported, () => {
          if (reached.has(imported)) return;
          if (this.locator.read(imported, ".mz")) return reach(imported);
          reached.add(imported);
          this.problems.push(problems.missingImplementation(mention, imported));
        });
      }
    };
    for (const root of roots) if (!reached.has(root)) reach(root);
    return [...reached];
  }

  #visit(module: Module, extension: Extension): Analysis | undefined {
    const path = module.stem + extension;
    const reading = this.locator.read(module, extension) ?? { failure: "there is no such file" };
    if ("failure" in reading) return this.#fail(problems.unreadableFile(path, reading.failure));
    if (extension === ".mz" && !module.id.library && isReserved(module.id.name)) {
      return this.#fail(problems.reservedName(module));
    }
    try {
      const remembered = this.#refresh(module, extension, reading.contents);
      module.remembered[extension] = remembered;
      return remembered.analysis;
    } catch (error) {
      return this.#fail(problems.engineLimit(error, path));
    }
  }

  /** Analyses a file, unless it and the interfaces that it sees are just as they were last time. */
  #refresh(module: Module, extension: Extension, contents: Contents): Remembered {
    const earlier = module.remembered[extension];
    let imports: Imports | undefined;
    let importer = (mentions: readonly Mention[]) => (imports = this.#importsOf(module, extension, mentions));
    if (earlier && sameContents(earlier.contents, contents)) {
      const { mentions } = earlier.analysis;
      if (mentions === undefined || sameImports(earlier.imports, importer(mentions))) return earlier;
      importer = () => imports;
    }
    const path = module.stem + extension;
    const analysis = analyse(path, contents, module.id, importer);
    if (module.origin === "host") this.analysed.push(path);
    const [before, now] = [earlier?.analysis.exports, analysis.exports];
    if (
      !before ||
      !now ||
      imports?.signature ||
      extension === ".mzi" ||
      !sameImports(earlier?.imports, imports)
    ) {
      return { contents, imports, analysis };
    }
    return { contents, imports, analysis: { ...analysis, exports: keepIfUnchanged(before, now, path) } };
  }

  #importsOf(module: Module, extension: Extension, mentions: readonly Mention[]): Imports | undefined {
    const prelude = this.preludeOf(module);
    const modules = new Map<string, Interface>();
    for (const mention of mentions) {
      const exports = this.#import({ module, mention });
      if (exports) modules.set(mention.name, exports);
    }
    const declared = extension === ".mz" && this.locator.read(module, ".mzi") !== undefined;
    const signature = declared ? this.analysisOf(module, ".mzi")?.exports : undefined;
    const complete = prelude && modules.size === mentions.length && (signature || !declared);
    return complete
      ? { prelude, modules, signature, exportersOf: libraryExporters(this.library.files) }
      : undefined;
  }

  preludeOf({ id }: Module): Interface[] | undefined {
    const place = id.library ? PRELUDE.indexOf(id.name) : -1;
    const names = place < 0 ? PRELUDE : PRELUDE.slice(0, place);
    const prelude = names.flatMap((name) => this.exportsOf(this.locator.inLibrary(name)) ?? []);
    return prelude.length === names.length ? prelude : undefined;
  }

  #import(step: Step): Interface | undefined {
    const imported = this.locator.find(step.mention.name, step.module.id);
    if (imported === undefined) return this.#fail(problems.moduleNotFound(step.mention, this.locator));
    return this.#follow(step, imported, () => this.exportsOf(imported));
  }

  exportsOf(module: Module): Interface | undefined {
    const declared = module.origin === "library" || this.locator.read(module, ".mzi") !== undefined;
    return this.analysisOf(module, declared ? ".mzi" : ".mz")?.exports;
  }

  /** Takes one step along an import, unless that closes a cycle. */
  #follow<Result>(step: Step, imported: Module, proceed: () => Result): Result | undefined {
    const { name, library } = imported.id;
    this.#trail.push(step);
    try {
      const start = this.#trail.findIndex(({ module: { id } }) => id.name === name && id.library === library);
      if (start < 0) return proceed();
      const cycle = this.#trail.slice(start).map(({ mention }) => mention);
      return this.#fail(problems.importCycle(cycle, !library && this.library.files.names().includes(name)));
    } finally {
      this.#trail.pop();
    }
  }

  #fail(problem: Diagnostic): undefined {
    // The walk over implementations meets the cycles among interfaces again.
    if (!this.#faulted.has(problem.span)) this.problems.push(problem);
    this.#faulted.add(problem.span);
  }
}

function sameImports(a: Imports | undefined, b: Imports | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return (
    a.signature === b.signature &&
    a.modules.size === b.modules.size &&
    a.prelude.every((opened, index) => opened === b.prelude[index]) &&
    [...a.modules].every(([name, exports]) => exports === b.modules.get(name))
  );
}
