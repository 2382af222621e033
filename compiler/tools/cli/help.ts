import { COMMON_OPTIONS } from "./arguments.ts";
import type { Command, Options } from "./command.ts";

export function generalHelp(commands: readonly Command[]): string {
  return [
    "Mezzo, an ML whose types are permissions, compiled to JavaScript.",
    "Usage: mezzo COMMAND [OPTION...]",
    table(
      "Commands:",
      commands.map(({ name, usage, summary }) => [`${name} ${usage}`, summary]),
    ),
    optionTable(COMMON_OPTIONS),
    "`mezzo COMMAND --help` lists the options of a command.",
  ].join("\n\n");
}

export function commandHelp({ name, usage, summary, options }: Command): string {
  const all = { ...options, ...COMMON_OPTIONS };
  return [`${summary}.`, `Usage: mezzo ${name} ${usage}`, optionTable(all)].join("\n\n");
}

function optionTable(options: Options): string {
  const rows = Object.entries(options).map(([name, { short, value = "", help }]) => {
    return [`${short ? `-${short},` : "   "} --${name} ${value}`.trimEnd(), help];
  });
  return table("Options:", rows);
}

function table(heading: string, rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [heading, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join("\n");
}
