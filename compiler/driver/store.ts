// What a session remembers from one compilation to the next.
import type { ModuleId } from "../2-resolve/types.ts";
import type { IrModule } from "../4-lower/index.ts";
import type { Contents } from "./host.ts";
import { LIBRARY_FOLDER } from "./library.ts";
import { inFolder } from "./paths.ts";
import type { Analysis, Imports } from "./pipeline.ts";

/** The pair of a `.mz` and a `.mzi`, either of which may be absent. */
export interface Module {
  readonly id: ModuleId;
  /** The path of its files, without the extension. */
  readonly stem: string;
  /** Who supplies its files. */
  readonly origin: "host" | "library";
  readonly remembered: { ".mz"?: Remembered; ".mzi"?: Remembered };
}

/** An analysis with all that it depended on. It stands for as long as these do. */
export interface Remembered {
  readonly contents: Contents;
  /** Absent when the analysis did not get as far as the imports. */
  readonly imports?: Imports;
  readonly analysis: Analysis;
  /** The lowered implementation, once a build has needed it. */
  code?: IrModule;
}

export class ModuleStore {
  readonly #modules = { host: new Map<string, Module>(), library: new Map<string, Module>() };

  /** The module whose files the host has at `stem`. */
  inHost(stem: string, id: ModuleId): Module {
    return this.#module(stem, id, "host");
  }

  inLibrary(name: string): Module {
    return this.#module(inFolder(LIBRARY_FOLDER, name), { name, library: true }, "library");
  }

  /** There is one `Module` for each stem, since the phases compare ids by identity. */
  #module(stem: string, id: ModuleId, origin: Module["origin"]): Module {
    const modules = this.#modules[origin];
    let module = modules.get(stem);
    if (module === undefined) modules.set(stem, (module = { id, stem, origin, remembered: {} }));
    return module;
  }
}
