import { SourceMapGenerator } from "source-map/lib/source-map-generator.js";
import type { ModuleId } from "../2-resolve/types.ts";
import { locate, type Program, type SourceFile } from "../5-optimise/program.ts";
import type { Marker } from "./printer.ts";

export interface SourceMapOptions {
  /** `url` is where the `.mz` file is, as seen from the map of `from`. */
  sourceOf(module: ModuleId, from: ModuleId): { url: string; text?: string };
}

/** Collects the map of one output file. Inlined code may come from several sources. */
export class SourceMap {
  readonly #generator: SourceMapGenerator;
  readonly #urls = new Map<SourceFile, string>();
  #last?: Parameters<SourceMapGenerator["addMapping"]>[0];

  constructor(
    readonly program: Program,
    readonly module: ModuleId,
    readonly options: SourceMapOptions,
  ) {
    this.#generator = new SourceMapGenerator({ file: `${module.name}.mjs`, skipValidation: true });
  }

  readonly mark: Marker = (at, line, column) => {
    // Of the nodes that start at one place, the innermost is the one that a stack trace means.
    const last = this.#last;
    if (last && (last.generated.line !== line || last.generated.column !== column))
      this.#generator.addMapping(last);
    const origin = locate(this.program, at);
    const original = { line: origin.line, column: origin.column - 1 };
    this.#last = { generated: { line, column }, original, source: this.#urlOf(origin.file) };
  };

  finish(): string {
    if (this.#last) this.#generator.addMapping(this.#last);
    return this.#generator.toString();
  }

  #urlOf(file: SourceFile): string {
    const known = this.#urls.get(file);
    if (known !== undefined) return known;
    const { url, text } = this.options.sourceOf(file.module, this.module);
    if (text !== undefined) this.#generator.setSourceContent(url, text);
    this.#urls.set(file, url);
    return url;
  }
}
