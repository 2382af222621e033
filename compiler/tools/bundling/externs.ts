// Brings the JavaScript files that `extern` names by a relative path into the output, so that it runs as it is.
import { existsSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import type { Plugin } from "esbuild";
import type { OutputFile } from "../../6-emit/index.ts";
import { BundlingError, GENERATED, runEsbuild, type OnRead } from "./esbuild.ts";
import { isRelative } from "./served.ts";

const FOLDER = "extern";

interface ExternModule {
  /** Of its file in the output. */
  readonly name: string;
  /** How the first `extern` names it, and in which `.mz` file. */
  readonly specifier: string;
  readonly from: string;
  /** The exports that the program uses. */
  readonly used: Set<string>;
}

export class ExternModules {
  /** By the file's absolute path. */
  readonly #modules = new Map<string, ExternModule>();

  /** For the option of that name of a build. Packages and Node's modules stay as they are. */
  readonly relocate = (specifier: string, from: string, exported: string): string => {
    if (!isRelative(specifier)) return specifier;
    const path = resolve(dirname(from), specifier);
    const module = this.#modules.get(path) ?? {
      name: this.#freshName(path),
      specifier,
      from,
      used: new Set(),
    };
    module.used.add(exported);
    this.#modules.set(path, module);
    return `./${FOLDER}/${module.name}.mjs`;
  };

  /** Each module, with the files that it imports in turn. Code that two of them share exists once. */
  async compile(folder: string, onRead: OnRead): Promise<OutputFile[]> {
    if (this.#modules.size === 0) return [];
    for (const [path, { specifier, from }] of this.#modules) {
      onRead(path);
      if (!existsSync(path))
        throw new BundlingError(`there is no file \`${specifier}\`, which an \`extern\` in ${from} names`);
    }
    const entryPoints = [...this.#modules].map(([path, { name }]) => ({ in: path, out: name }));
    const layout = { outdir: join(folder, FOLDER), outExtension: { ".js": ".mjs" }, splitting: true };
    const plugins = [this.#reExporting()];
    return runEsbuild(
      folder,
      { entryPoints, plugins, ...layout, packages: "external", platform: "neutral", sourcemap: true },
      onRead,
    );
  }

  /** Enters each file through a list of the exports in use, which a CommonJS file would otherwise lack. */
  #reExporting(): Plugin {
    return {
      name: "extern-exports",
      setup: (build) => {
        build.onResolve({ filter: /./ }, ({ kind, path }) =>
          kind === "entry-point" ? { path, namespace: GENERATED } : undefined,
        );
        build.onLoad({ filter: /./, namespace: GENERATED }, ({ path }) => {
          const names = [...(this.#modules.get(path)?.used ?? [])].map((name) => JSON.stringify(name));
          const contents = `export { ${names.join(", ")} } from ${JSON.stringify(`./${basename(path)}`)};\n`;
          return { contents, resolveDir: dirname(path) };
        });
      },
    };
  }

  /** A name that needs no escaping in a URL, and is distinct even where case does not count. */
  #freshName(path: string): string {
    const base = parse(path)
      .name.toLowerCase()
      .replace(/[^\w-]/g, "_");
    const taken = new Set([...this.#modules.values()].map(({ name }) => name));
    let name = base;
    for (let n = 2; taken.has(name); n++) name = `${base}-${n}`;
    return name;
  }
}
