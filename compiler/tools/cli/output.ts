// The command works on a thread of its own, where `process.stdout` would only post messages to the main
// thread. Writing to the descriptors keeps all output in order, and complete when the process ends.
import { writeSync } from "node:fs";
import { codeOf, reasonOf } from "../node/system-error.ts";
import { UsageError } from "./status.ts";

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

/** Returns false when nobody reads the stream any more. */
export function write(stream: Stream, data: string | Uint8Array): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(stream, bytes, written);
    } catch (error) {
      if (codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET") return false;
      if (codeOf(error) !== "EAGAIN") throw error;
      // The pipe is full and does not block: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}

export function print(line: string): void {
  try {
    write(STDOUT, `${line}\n`);
  } catch (error) {
    throw new UsageError(`cannot write to standard output: ${reasonOf(error)}`, { cause: error });
  }
}

export function printError(line: string): void {
  try {
    write(STDERR, `${line}\n`);
  } catch {
    // There is nowhere left to say so. The exit status still tells the verdict.
  }
}

/** Colour is for terminals only, and https://no-color.org turns it off there too. */
export function wantsColour(stream: Stream): boolean {
  const { NO_COLOR, TERM } = process.env;
  return !NO_COLOR && TERM !== "dumb" && process.getBuiltinModule("node:tty").isatty(stream);
}
