// The output of a build as a bundler wants it: one module at a time, from memory.
import { dirname, posix, resolve } from "node:path";
import type { Output } from "../../driver/output.ts";

export function isRelative(specifier: string): boolean {
  return /^\.\.?\//.test(specifier);
}

/**
 * The `relocate` option for output that is served. An `extern` file gets its absolute path, so that the
 * `./util.mjs` beside `util.mz` is not taken for that module's own output.
 */
export function anchored(specifier: string, from: string): string {
  return isRelative(specifier) ? resolve(dirname(from), specifier) : specifier;
}

export interface ServedModule {
  /** Without the comment that links to its source map. */
  readonly code: string;
  readonly map?: string;
}

export class ServedOutput {
  readonly #texts: ReadonlyMap<string, string>;

  constructor(readonly output: Output) {
    this.#texts = new Map(output.files.map(({ path, text }) => [path, text]));
  }

  /** The output file that `importer` means by `specifier`. There is none for the module of an `extern`. */
  resolve(specifier: string, importer: string): string | undefined {
    if (!isRelative(specifier)) return undefined;
    const path = posix.join(posix.dirname(importer), decodeURIComponent(specifier));
    return this.#texts.has(path) ? path : undefined;
  }

  load(path: string): ServedModule {
    const code = (this.#texts.get(path) ?? "").replace(/^\/\/# sourceMappingURL=.*\n?$(?!\n)/m, "");
    return { code, map: this.#texts.get(`${path}.map`) };
  }
}

export function withInlineMap({ code, map }: ServedModule): string {
  if (map === undefined) return code;
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}
