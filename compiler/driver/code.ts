// Supplies the back end with the code of each module as it asks for it.
import type { Interface } from "../2-resolve/tree.ts";
import type { ModuleId } from "../2-resolve/types.ts";
import type { IrModule } from "../4-lower/index.ts";
import type { Source } from "../source/source.ts";
import type { ModuleGraph } from "./graph.ts";
import { libraryText } from "./library.ts";
import { codeOf } from "./pipeline.ts";
import type { Module } from "./store.ts";

const ENTRIES: ModuleId = { name: ".entries", library: false };

/** A library module that was compiled from source has errors. The graph holds them. */
export class BrokenModule extends Error {}

/** The modules of one program, whose user modules have all been checked. */
export class ProgramCode {
  readonly #users: ReadonlyMap<string, Module>;

  constructor(
    modules: readonly Module[],
    private readonly graph: ModuleGraph,
  ) {
    this.#users = new Map(modules.map((module) => [module.id.name, module]));
  }

  moduleOf({ name, library }: ModuleId): Module {
    const user = this.#users.get(name);
    return user?.id.library === library ? user : this.graph.locator.inLibrary(name);
  }

  /** Several roots are joined under a module that only imports them. */
  mainOf(roots: readonly Module[]): IrModule {
    const first = this.codeOf(roots[0].id);
    if (roots.length === 1) return first;
    return {
      ...first,
      module: ENTRIES,
      imports: roots.map(({ id }) => id),
      externals: [],
      items: [],
      exports: [],
    };
  }

  runtimeModule(name: string): string {
    const text = libraryText(this.graph.library.files, `${name}.js`);
    if (text === undefined) throw new Error(`the runtime has no module \`${name}\``);
    return text;
  }

  codeOf(id: ModuleId): IrModule {
    const module = this.moduleOf(id);
    const shipped = module.origin === "library" ? this.graph.library.codeOf(id.name) : undefined;
    return shipped ?? this.#lowered(module);
  }

  interfaceOf(id: ModuleId): Interface {
    const module = this.moduleOf(id);
    const exports = this.graph.exportsOf(module);
    if (exports === undefined) throw new BrokenModule(module.stem);
    return exports;
  }

  textOf(id: ModuleId): string | undefined {
    const module = this.moduleOf(id);
    if (module.origin === "library") return libraryText(this.graph.library.files, `${id.name}.mz`);
    return this.graph.analysisOf(module, ".mz")?.source.text;
  }

  userSourceOf(id: ModuleId): Source | undefined {
    const module = id.library ? undefined : this.#users.get(id.name);
    return module && this.graph.analysisOf(module, ".mz")?.source;
  }

  #lowered(module: Module): IrModule {
    const remembered = this.graph.analysisOf(module, ".mz") && module.remembered[".mz"];
    const code = remembered && (remembered.code ??= codeOf(remembered.analysis));
    if (code === undefined) throw new BrokenModule(module.stem);
    return code;
  }
}
