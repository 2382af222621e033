import type { ModuleId } from "../2-resolve/types.ts";
import type { Program } from "../5-optimise/index.ts";
import { emit, type OutputFile } from "../6-emit/index.ts";
import type { ProgramCode } from "./code.ts";

export interface EmitOptions {
  /** Asks for source maps. Gives the URL of a `.mz` file, as seen from the top of the output. */
  readonly sourceUrl?: (path: string) => string;
  /** Gives what the output imports for the module of an `extern` in the `.mz` file `from`. */
  readonly relocate?: (specifier: string, from: string) => string;
}

/** A compiled program. */
export class Output {
  /** The main module comes first. */
  readonly files: readonly OutputFile[];

  constructor(
    private readonly program: Program,
    private readonly code: ProgramCode,
    options: EmitOptions,
  ) {
    this.files = this.emit(options);
  }

  /** The files again, with other options. */
  emit({ sourceUrl, relocate }: EmitOptions): OutputFile[] {
    const pathOf = (id: ModuleId) => `${this.code.moduleOf(id).stem}.mz`;
    return emit(this.program, {
      runtime: (name) => this.code.runtimeModule(name),
      sourceMaps: sourceUrl && {
        sourceOf: (id) => ({ url: sourceUrl(pathOf(id)), text: this.code.textOf(id) }),
      },
      relocate: relocate && ((specifier, importer) => relocate(specifier, pathOf(importer))),
    });
  }

  /** The `.mz` file that an output file was made from. */
  sourceOf(outputPath: string): string {
    const name = outputPath.replace(/^mezzo\/|\.mjs$/g, "");
    return `${this.code.moduleOf({ name, library: outputPath.includes("/") }).stem}.mz`;
  }
}
