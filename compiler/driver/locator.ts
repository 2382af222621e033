// Finds the files of a module.
import type { ModuleId } from "../2-resolve/types.ts";
import type { Contents, Host } from "./host.ts";
import { isReserved, type Library } from "./library.ts";
import { fileNameOf, inFolder, withoutExtension } from "./paths.ts";
import type { Module, ModuleStore } from "./store.ts";

export type Extension = ".mz" | ".mzi";

/** What came of reading a file that exists. */
export type Reading = { readonly contents: Contents } | { readonly failure: string };

/** One view of the files: each is read at most once, so an edit in mid-compilation cannot be half seen. */
export class Locator {
  readonly #readings = new Map<string, Reading | undefined>();

  constructor(
    private readonly host: Host,
    private readonly library: Library,
    private readonly store: ModuleStore,
    /** Where a user's import is sought before the library. */
    readonly folders: readonly string[],
  ) {}

  /** Every path that was asked of the host, found or not: a change to any other affects nothing. */
  get consulted(): string[] {
    return [...this.#readings.keys()];
  }

  /** The module of a file that the user names. */
  at(path: string): Module {
    const stem = withoutExtension(path);
    return this.store.inHost(stem, { name: fileNameOf(stem), library: this.library.owns?.(path) ?? false });
  }

  inLibrary(name: string): Module {
    return this.store.inLibrary(name);
  }

  /** The module that `importer` means by `name`. */
  find(name: string, importer: ModuleId): Module | undefined {
    const folders = importer.library || isReserved(name) ? [] : this.folders;
    for (const folder of folders) {
      const module = this.store.inHost(inFolder(folder, name), { name, library: false });
      if (this.#exists(module)) return module;
    }
    const module = this.inLibrary(name);
    return this.#exists(module) ? module : undefined;
  }

  /** The names that `find` would succeed with. */
  available(): string[] {
    const files = this.folders.flatMap((folder) => this.host.listFolder?.(folder) ?? []);
    return [...files.filter((file) => /\.mzi?$/.test(file)).map(withoutExtension), ...this.library.names()];
  }

  read(module: Module, extension: Extension): Reading | undefined {
    if (module.origin === "library") return attempt(() => this.library.readFile(module.id.name + extension));
    const path = module.stem + extension;
    if (!this.#readings.has(path)) {
      this.#readings.set(
        path,
        attempt(() => this.host.readFile(path)),
      );
    }
    return this.#readings.get(path);
  }

  #exists(module: Module): boolean {
    return this.read(module, ".mzi") !== undefined || this.read(module, ".mz") !== undefined;
  }
}

function attempt(read: () => Contents | undefined): Reading | undefined {
  try {
    const contents = read();
    return contents === undefined ? undefined : { contents };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}
