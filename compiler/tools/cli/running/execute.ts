// Runs a compiled program for `mezzo run`.
import type { Output } from "../../../driver/output.ts";
import { evaluate } from "../../node/evaluate.ts";
import { codeOf } from "../../node/system-error.ts";
import { printError, STDERR, wantsColour } from "../output.ts";
import { Status } from "../status.ts";
import { describeFailure } from "./failure.ts";

/** Enough to see past a few rounds of a recursion. */
const STACK_FRAMES = 100;

/** Runs a program on this thread, which then lives for as long as the program has timers or input to wait for. */
export async function execute(output: Output): Promise<number> {
  const fail = (error: unknown) => {
    // Whoever read the output has seen enough.
    if (codeOf(error) === "EPIPE") process.exit(Status.success);
    printError(describeFailure(error, output, { colour: wantsColour(STDERR) }));
    process.exit(Status.failed);
  };
  Error.stackTraceLimit = STACK_FRAMES;
  process.on("uncaughtException", fail).on("unhandledRejection", fail);
  await evaluate(output).catch(fail);
  return Status.success;
}

export function reportExhaustion(): number {
  printError("run-time error: the program ran out of memory");
  return Status.failed;
}
