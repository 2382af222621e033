// The files of a build, and the sources that they came from.
import type { ModuleId } from "../2-resolve/types.ts";
import type { OutputFile } from "../6-emit/index.ts";
import type { ProgramCode } from "./code.ts";
import { fileNameOf } from "./paths.ts";
import type { Emitter } from "./pipeline.ts";

/** Starts the URL of a source that is to be found only inside the map, as the library's are. */
export const SOURCE_SCHEME = "mezzo:";

export interface EmitOptions {
  /** Asks for source maps. Gives the URL of a user's `.mz` file, as seen from the top of the output. */
  readonly sourceUrl?: (path: string) => string;
  /** Gives what the output imports from, when an `extern` in the `.mz` file `from` names an export of a module. */
  readonly relocate?: (specifier: string, from: string, name: string) => string;
  /** Asks for a `.d.mts` for each module. */
  readonly declarations?: boolean;
}

/** A compiled program. */
export class Output {
  /** The main module comes first. */
  readonly files: readonly OutputFile[];

  constructor(
    private readonly emitter: Emitter,
    private readonly code: ProgramCode,
    options: EmitOptions,
  ) {
    this.files = this.emit(options);
  }

  /** The files again, with other options. */
  emit({ sourceUrl, relocate, declarations }: EmitOptions): OutputFile[] {
    const sourceOf = (id: ModuleId, from: ModuleId, sourceUrl: (path: string) => string) => {
      const url = id.library ? SOURCE_SCHEME + this.#pathOf(id) : sourceUrl(this.#pathOf(id));
      // The library's output is one folder down.
      const climb = from.library && !/^(\/|\w+:)/.test(url) ? "../" : "";
      return { url: climb + url, text: this.code.textOf(id) };
    };
    return this.emitter({
      runtime: (name) => this.code.runtimeModule(name),
      sourceMaps: sourceUrl && { sourceOf: (id, from) => sourceOf(id, from, sourceUrl) },
      relocate: relocate && ((specifier, id, name) => relocate(specifier, this.#pathOf(id), name)),
      interfaceOf: declarations ? (id) => this.code.interfaceOf(id) : undefined,
    });
  }

  /** The `.mz` file that an output file was made from. */
  sourceOf(outputPath: string): string {
    return this.#pathOf({
      name: fileNameOf(outputPath).replace(/\.mjs$/, ""),
      library: outputPath.includes("/"),
    });
  }

  #pathOf(id: ModuleId): string {
    return `${this.code.moduleOf(id).stem}.mz`;
  }
}
