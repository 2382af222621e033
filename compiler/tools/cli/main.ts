// Hands a command line to its command, and turns what is thrown into an exit status.
import manifest from "../../../package.json" with { type: "json" };
import { harmless } from "../../diagnostics/terminal.ts";
import { parseRequest } from "./arguments.ts";
import { commands } from "./commands/index.ts";
import { commandHelp, generalHelp } from "./help.ts";
import { print, printError } from "./output.ts";
import { Status, UsageError } from "./status.ts";
import { useRealStreams } from "./streams.ts";

/** Carries out a command line and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  useRealStreams();
  try {
    return await dispatch(args);
  } catch (error) {
    if (!(error instanceof UsageError)) return reportBug(error);
    printError(`error: ${harmless(error.message)}\nSee \`mezzo --help\`.`);
    return Status.usage;
  }
}

function dispatch(args: readonly string[]): number | Promise<number> {
  const { command, invocation } = parseRequest(args, commands);
  if (invocation.has("version")) {
    print(`mezzo ${manifest.version}`);
  } else if (invocation.has("help")) {
    print(command ? commandHelp(command) : generalHelp(commands));
  } else if (command) {
    return command.run(invocation);
  } else {
    printError(generalHelp(commands));
    return Status.usage;
  }
  return Status.success;
}

export function reportBug(error: unknown): number {
  printError(`internal error: ${harmless(error instanceof Error ? error.message : String(error))}`);
  if (process.env.MEZZO_DEBUG && error instanceof Error) printError(error.stack ?? "");
  else
    printError(
      "This is a bug in the compiler. Please report it, with the output of a run with MEZZO_DEBUG=1.",
    );
  return Status.bug;
}
