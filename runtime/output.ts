/**
 * Writes a line to standard output, or to the console where there is none. Under Node the write is
 * synchronous: nothing is lost when the program fails, and one that never yields sees its pipe close.
 */
export function printLine(value: number | string): void {
  const fs = globalThis.process?.getBuiltinModule?.("fs");
  if (!fs) return console.log(`${value}`);
  for (let bytes = Buffer.from(`${value}\n`); bytes.length;) {
    try {
      bytes = bytes.subarray(fs.writeSync(1, bytes));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") process.exit();
      if (code !== "EAGAIN") throw error;
    }
  }
}
