// What the bundler plugins share: `.mz` files as modules that a bundler can resolve and load.
//
// The back end optimises a program as a whole, yet a bundler asks for one file at a time. So that two files
// which JavaScript imports agree on their values and share their modules' state, all the accepted `.mz`
// files of a folder are compiled as one program. Only those that are imported are ever loaded.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { encodePath, fileNameOf, folderOf, inFolder, withoutExtension } from "../../driver/paths.ts";
import { Session, type BuildReport } from "../../driver/session.ts";
import { anchored, ServedOutput, type ServedModule } from "../bundling/served.ts";
import { nodeHost, portable } from "../node/host.ts";
import { installedLibrary } from "../node/library.ts";
import type { PluginOptions } from "./options.ts";

/** The plugins run as bundles in dist/lib/. */
const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A module's id is the path of its `.mz` file, or this, the program's folder and a path in its output. */
export const VIRTUAL = "mezzo:";
const SEPARATOR = "/.mezzo/";

export interface Loaded {
  /** Absent when the diagnostics hold an error. */
  readonly module?: ServedModule;
  readonly diagnostics: readonly Diagnostic[];
  /** The files whose change calls for loading it again. */
  readonly consulted: readonly string[];
}

interface Program {
  readonly report: BuildReport;
  readonly served?: ServedOutput;
}

export class Programs {
  readonly #session: Session;
  readonly #byFolder = new Map<string, Program>();

  constructor(private readonly options: PluginOptions) {
    const include = options.include?.map((folder) => portable(resolve(folder)));
    this.#session = new Session(nodeHost, installedLibrary(PACKAGE_ROOT), { ...options, include });
  }

  /** To be called when files may have changed. */
  forget(): void {
    this.#byFolder.clear();
  }

  /** The id of the module that `importer` means by `specifier`, unless that comes from an `extern`. */
  resolve(specifier: string, importer: string): string | undefined {
    const { folder, path } = unitOf(importer);
    const served = this.#programIn(folder).served;
    const found = served?.resolve(specifier, path);
    if (served === undefined || found === undefined) return undefined;
    const source = served.output.sourceOf(found);
    return folderOf(source) === folder ? source : VIRTUAL + folder + SEPARATOR + found;
  }

  /** The `.mz` file that a module was made from, where its `extern` modules are sought. */
  sourceOf(id: string): string {
    const { folder, path } = unitOf(id);
    return this.#programIn(folder).served?.output.sourceOf(path) ?? id;
  }

  load(id: string): Loaded {
    const own = id.startsWith(VIRTUAL) ? undefined : this.#session.checkProgram(id);
    if (own?.ok === false) return own;
    const { folder, path } = unitOf(id);
    const { served, report } = this.#programIn(folder);
    if (served === undefined) return report;
    // Each module tells only of its own warnings, so that none is told twice.
    const stem = withoutExtension(this.sourceOf(id));
    const diagnostics = report.diagnostics.filter(({ span }) => withoutExtension(span.source.path) === stem);
    return { module: served.load(path), diagnostics, consulted: report.consulted };
  }

  #programIn(folder: string): Program {
    const program = this.#byFolder.get(folder) ?? this.#compile(folder);
    this.#byFolder.set(folder, program);
    return program;
  }

  #compile(folder: string): Program {
    const names = nodeHost.listFolder(folder).filter((name) => name.endsWith(".mz"));
    const files = names.sort().map((name) => inFolder(folder, name));
    const accepted = files.filter((file) => this.#session.checkProgram(file).ok);
    if (accepted.length === 0)
      return { report: { ok: false, diagnostics: [], consulted: files, analysed: [] } };
    const report = this.#session.build(accepted, {
      ...this.options,
      sourceUrl: encodePath,
      relocate: anchored,
    });
    return { report, served: report.ok ? new ServedOutput(report.output) : undefined };
  }
}

/** The program that a module belongs to, and its path in that program's output. */
function unitOf(id: string): { folder: string; path: string } {
  if (!id.startsWith(VIRTUAL))
    return { folder: folderOf(id), path: `${withoutExtension(fileNameOf(id))}.mjs` };
  const split = id.lastIndexOf(SEPARATOR);
  return { folder: id.slice(VIRTUAL.length, split), path: id.slice(split + SEPARATOR.length) };
}
