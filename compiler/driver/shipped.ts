// What the package's build made of the library, read on demand and kept for the session.
import type { Interface } from "../2-resolve/tree.ts";
import type { IrModule } from "../4-lower/index.ts";
import { Source } from "../source/source.ts";
import { thaw, type Table } from "./frozen.ts";
import { libraryText, type Library } from "./library.ts";
import type { Analysis } from "./pipeline.ts";
import type { ModuleStore } from "./store.ts";

/** Each method gives nothing for a module that comes only as source. */
export class ShippedLibrary {
  readonly #tables = new Map<string, Table>();
  readonly #code = new Map<string, IrModule>();

  constructor(
    readonly files: Library,
    private readonly store: ModuleStore,
  ) {}

  interfaceOf(name: string): Analysis | undefined {
    const table = this.#tableOf(name);
    if (table.length === 0) return undefined;
    const source = table.find((object) => object instanceof Source) ?? new Source(`${name}.mzi`, "");
    return { source, diagnostics: [], exports: table[0] as Interface };
  }

  codeOf(name: string): IrModule | undefined {
    const json = this.#code.has(name) ? undefined : libraryText(this.files, `${name}.mz.json`);
    if (json !== undefined) this.#code.set(name, JSON.parse(json) as IrModule);
    return this.#code.get(name);
  }

  #tableOf(name: string): Table {
    let table = this.#tables.get(name);
    if (table === undefined) {
      const json = libraryText(this.files, `${name}.mzi.json`);
      table =
        json === undefined ? [] : thaw(json, this.store.inLibrary(name).id, (other) => this.#tableOf(other));
      this.#tables.set(name, table);
    }
    return table;
  }
}
