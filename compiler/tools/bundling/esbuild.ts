// Runs esbuild for the command line, which writes the files itself.
import { relative, resolve } from "node:path";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import type { OutputFile } from "../../6-emit/index.ts";
import { portable } from "../node/host.ts";
import { nodeModules } from "./node-modules.ts";

/** JavaScript that the program names is missing or wrong. The message has a line for each fault. */
export class BundlingError extends Error {}

/** Where the plugins keep the code that the compiler made. */
export const GENERATED = "mezzo";

/** Is told of each JavaScript file before it is read. */
export type OnRead = (path: string) => void;

export async function runEsbuild(
  folder: string,
  options: BuildOptions,
  onRead: OnRead,
): Promise<OutputFile[]> {
  // Most builds need no esbuild, and should not wait for it to load.
  const { build } = await import("esbuild");
  const plugins = [noticing(onRead), ...(options.plugins ?? []), nodeModules];
  try {
    const { outputFiles } = await build({
      ...options,
      plugins,
      bundle: true,
      format: "esm",
      write: false,
      logLevel: "silent",
    });
    return outputFiles.map(({ path, text }) => ({ path: portable(relative(resolve(folder), path)), text }));
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (errors === undefined) throw error;
    throw new BundlingError(errors.map(describe).join("\n"), { cause: error });
  }
}

function noticing(onRead: OnRead): Plugin {
  return {
    name: "notice-reads",
    setup: (build) => build.onLoad({ filter: /./, namespace: "file" }, ({ path }) => void onRead(path)),
  };
}

function describe({ text, location }: Message): string {
  if (location === null) return text;
  const { file, line, column } = location;
  // A place in generated code would mean nothing to the reader.
  if (file.startsWith(`${GENERATED}:`)) return `in an \`extern\`: ${text}`;
  return `${file}:${line}:${column + 1}: ${text}`;
}
