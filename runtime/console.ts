// The primitives of stdlib/console.mz. A page has the browser's console for output, and no input.
import { LineReader } from "./line-reader.ts";
import { nodeFs, writeFully } from "./output.ts";
import { option, type Option } from "./values.ts";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

export function write(text: string): void {
  const fs = nodeFs();
  if (fs) writeFully(fs, STDOUT, text);
  else console.log(text.replace(/\n$/, ""));
}

export function writeError(line: string): void {
  const fs = nodeFs();
  if (fs) writeFully(fs, STDERR, `${line}\n`);
  else console.error(line);
}

let reader: LineReader | undefined;

function input(): LineReader | undefined {
  const fs = nodeFs();
  return (reader ??= fs && new LineReader(fs, STDIN));
}

export const readLine = (): Option<string> => option(input()?.line());
export const readAll = (): string => input()?.rest() ?? "";
