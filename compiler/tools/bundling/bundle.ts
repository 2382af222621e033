// `mezzo build --bundle`: hands the output to esbuild from memory.
import { dirname, join, resolve } from "node:path";
import type { Plugin } from "esbuild";
import type { OutputFile } from "../../6-emit/index.ts";
import type { Output } from "../../driver/output.ts";
import { GENERATED, runEsbuild, type OnRead } from "./esbuild.ts";
import { ServedOutput, withInlineMap } from "./served.ts";

export interface BundleOptions {
  readonly folder: string;
  /** The name of the bundle. */
  readonly entry: string;
  readonly minify: boolean;
  readonly onRead: OnRead;
}

/** The whole program in one file, with its source map beside it. Only Node's own modules stay imports. */
export function bundle(
  output: Output,
  { folder, entry, minify, onRead }: BundleOptions,
): Promise<OutputFile[]> {
  const files = {
    entryPoints: [output.files[0].path],
    outfile: join(folder, entry),
    plugins: [serving(output)],
  };
  return runEsbuild(folder, { ...files, minify, sourcemap: true }, onRead);
}

function serving(output: Output): Plugin {
  const served = new ServedOutput(output);
  return {
    name: "mezzo-output",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ kind, path, importer, namespace }) => {
        if (kind === "entry-point") return { path: output.files[0].path, namespace: GENERATED };
        const found = namespace === GENERATED ? served.resolve(path, importer) : undefined;
        return found === undefined ? undefined : { path: found, namespace };
      });
      build.onLoad({ filter: /./, namespace: GENERATED }, ({ path }) => ({
        contents: withInlineMap(served.load(path)),
        resolveDir: resolve(dirname(output.sourceOf(path))),
      }));
    },
  };
}
