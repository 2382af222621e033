// Reads the command line. Options may stand anywhere, even before the command.
import { parseArgs } from "node:util";
import { closest } from "../../diagnostics/suggest.ts";
import { Invocation, type Command, type Options } from "./command.ts";
import { UsageError } from "./status.ts";

export const COMMON_OPTIONS: Options = {
  include: { short: "I", value: "DIR", help: "Seek modules in this folder too; may repeat" },
  help: { short: "h", help: "Show this help" },
  version: { short: "V", help: "Show the version" },
};

export interface Request {
  readonly command?: Command;
  readonly invocation: Invocation;
}

export function parseRequest(args: readonly string[], commands: readonly Command[]): Request {
  if (args[0] === "help") return parseRequest(["--help", ...args.slice(1)], commands);
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const known = [COMMON_OPTIONS, ...commands.map(({ options }) => options)].flatMap(Object.entries);
  const { tokens, positionals } = tokenise(args.slice(0, end), Object.fromEntries(known));
  const command = positionals.length > 0 ? commandNamed(positionals[0], commands) : undefined;
  const allowed = new Map(Object.entries({ ...COMMON_OPTIONS, ...command?.options }));
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const option = allowed.get(name);
    if (option === undefined) {
      const subject = command ? `\`mezzo ${command.name}\` has` : "there is";
      throw new UsageError(`${subject} no option \`${rawName}\`${suggestion("--", name, allowed.keys())}`);
    }
    const swallowedOption = !token.inlineValue && value?.startsWith("-");
    if (option.value && (!value || swallowedOption)) {
      throw new UsageError(`\`${rawName}\` needs a value: \`${rawName} ${option.value}\``);
    }
    if (!option.value && value !== undefined) throw new UsageError(`\`${rawName}\` takes no value`);
    given.set(name, [...(given.get(name) ?? []), value ?? ""]);
  }
  return { command, invocation: new Invocation(given, positionals.slice(1), args.slice(end + 1)) };
}

function tokenise(args: string[], known: Options) {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { short, value }]) => {
      return [name, { type: value ? "string" : "boolean", ...(short && { short }) }] as const;
    }),
  );
  return parseArgs({ args, options, strict: false, tokens: true });
}

function commandNamed(name: string, commands: readonly Command[]): Command {
  const command = commands.find((command) => command.name === name);
  if (command) return command;
  const names = commands.map(({ name }) => name);
  const advice = name.endsWith(".mz") ? `; did you mean \`mezzo run ${name}\`?` : suggestion("", name, names);
  throw new UsageError(`there is no command \`${name}\`${advice}`);
}

export function suggestion(prefix: string, name: string, candidates: Iterable<string>): string {
  const guess = closest(name, candidates);
  return guess === undefined ? "" : `; did you mean \`${prefix}${guess}\`?`;
}
