// Writes to standard output, or to the console of a page.
import type * as Fs from "node:fs";

/** Node's file system, if this is Node. It is not imported, so that the same code loads in a page. */
export function nodeFs(): typeof Fs | undefined {
  return globalThis.process?.getBuiltinModule?.("fs");
}

/** Writes a line to standard output, or to the console where there is none. */
export function printLine(value: number | string): void {
  const fs = nodeFs();
  if (fs) writeFully(fs, 1, `${value}\n`);
  else console.log(`${value}`);
}

/** Synchronous, so nothing is lost when the program fails, and one that never yields sees its pipe close. */
export function writeFully(fs: typeof Fs, fd: number, text: string): void {
  for (let bytes = Buffer.from(text); bytes.length;) {
    try {
      bytes = bytes.subarray(fs.writeSync(fd, bytes));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") process.exit();
      if (code !== "EAGAIN") throw error;
    }
  }
}
