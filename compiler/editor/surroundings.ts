// The other modules, as a draft sees them. One that has errors still gives what can be made of it.
import { decode } from "../1-parse/index.ts";
import type { Interface } from "../2-resolve/tree.ts";
import type { ModuleId } from "../2-resolve/types.ts";
import { checkImplementation } from "../3-check/index.ts";
import type { ModuleGraph } from "../driver/graph.ts";
import type { Extension } from "../driver/locator.ts";
import type { Module } from "../driver/store.ts";
import type { Source } from "../source/source.ts";
import { focusedOn } from "./checking.ts";
import { Draft, type Surroundings } from "./draft.ts";

export class GraphSurroundings implements Surroundings {
  readonly module: ModuleId;
  readonly prelude: readonly Interface[];

  constructor(
    private readonly graph: ModuleGraph,
    private readonly owner: Module,
    private readonly extension: Extension,
    /** The interfaces made from drafts so far. One that is still being made is absent, which ends a cycle. */
    private readonly drafted = new Map<Module, Interface | undefined>([[owner, undefined]]),
  ) {
    this.module = owner.id;
    this.prelude = graph.preludeOf(owner) ?? [];
  }

  ownFile(): Source | undefined {
    return this.#read(this.owner, this.extension);
  }

  counterpart(): Source | undefined {
    return this.#read(this.owner, this.extension === ".mz" ? ".mzi" : ".mz");
  }

  fileOf(name: string): Source | undefined {
    const module = this.graph.locator.find(name, this.module);
    return module && this.#read(module, this.#publicExtension(module));
  }

  interfaceOf(name: string): Interface | undefined {
    const module = this.graph.locator.find(name, this.module);
    if (!module) return undefined;
    if (this.drafted.has(module)) return this.drafted.get(module);
    const extension = this.#publicExtension(module);
    return this.graph.analysisOf(module, extension)?.exports ?? this.#draftInterface(module, extension);
  }

  moduleNames(): string[] {
    const names = new Set(this.graph.locator.available());
    return [...names].filter((name) => name !== this.module.name && /^[a-z_][\w']*$/.test(name));
  }

  #draftInterface(module: Module, extension: Extension): Interface | undefined {
    this.drafted.set(module, undefined);
    const source = this.#read(module, extension);
    if (!source) return undefined;
    const surroundings = new GraphSurroundings(this.graph, module, extension, this.drafted);
    const { signature, implementation, file } = new Draft(source, surroundings);
    const exports = implementation
      ? checkImplementation(focusedOn(implementation, file.faults, 0)).exports
      : signature;
    this.drafted.set(module, exports);
    return exports;
  }

  #publicExtension(module: Module): Extension {
    return this.graph.locator.read(module, ".mzi") ? ".mzi" : ".mz";
  }

  #read(module: Module, extension: Extension): Source | undefined {
    const reading = this.graph.locator.read(module, extension);
    if (!reading || "failure" in reading) return undefined;
    const { contents } = reading;
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    return decode(module.stem + extension, bytes).source;
  }
}
