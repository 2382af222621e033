// The primitives of stdlib/process.mz.
import { list, option, type List, type Option } from "./values.ts";

function node(): NodeJS.Process {
  if (!globalThis.process?.argv) throw Error("the module `process` works only under Node");
  return globalThis.process;
}

export const commandLine = (): List<string> => list(node().argv.slice(2));

export function environment(name: string): Option<string> {
  const { env } = node();
  return option(Object.hasOwn(env, name) ? env[name] : undefined);
}

export function setExitStatus(status: number): void {
  node().exitCode = status;
}

export function exit(): void {
  node().exit();
}
