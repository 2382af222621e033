import { existsSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Job } from "../building.ts";
import type { Command, Invocation } from "../command.ts";
import { BUILDING_OPTIONS, mainFile } from "../compiling.ts";
import { UsageError } from "../status.ts";

export const build: Command = {
  name: "build",
  usage: "FILE -o DIR",
  summary: "Check a program and write it as JavaScript modules",
  options: {
    out: {
      short: "o",
      value: "DIR",
      help: "The folder to write to; with --bundle, a .js or .mjs file will do",
    },
    bundle: { help: 'Write one file, for a <script type="module">' },
    minify: { help: "Make the bundle small" },
    watch: { short: "w", help: "Build again whenever a source changes" },
    ...BUILDING_OPTIONS,
  },
  async run(invocation) {
    const job = jobOf(invocation);
    // Loaded only now, since the parts of Node that it needs would slow the start of every other command.
    const { perform } = await import("../building.ts");
    return perform(job);
  },
};

function jobOf(invocation: Invocation): Job {
  const file = mainFile(invocation);
  const out = invocation.value("out");
  if (out === undefined) throw new UsageError("name the folder to write to, as in `-o out`");
  if (invocation.rest.length > 0) throw new UsageError("only `mezzo run` takes arguments after `--`");
  if (invocation.has("minify") && !invocation.has("bundle"))
    throw new UsageError("`--minify` needs `--bundle`");
  const isScript = /\.m?js$/.test(out) && !(existsSync(out) && statSync(out).isDirectory());
  if (isScript && !invocation.has("bundle"))
    throw new UsageError(`\`-o\` names a folder; add \`--bundle\` to write the one file \`${out}\``);
  return isScript
    ? { invocation, file, folder: dirname(out), entry: basename(out) }
    : { invocation, file, folder: out, entry: `${basename(file, ".mz")}.mjs` };
}
