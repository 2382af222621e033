// Loads the bundled compiler with the bytecode that V8 made for it at build time, which spares parsing and
// compiling it at every start. V8 ignores bytecode from another version of itself.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Main from "./main.ts";

const BUNDLE = join(__dirname, "compiler.js");
const BYTECODE = join(__dirname, "compiler.bytecode");

type Compiler = typeof Main & {
  /** Saves the bytecode of every function that has run so far. */
  saveBytecode(): void;
};

export function loadCompiler(): Compiler {
  const code = readFileSync(BUNDLE, "latin1");
  const cachedData = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  const script = new Script(code, { filename: BUNDLE, cachedData });
  const module = { exports: {} as typeof Main };
  script.runInThisContext()(module, require, __dirname);
  return { ...module.exports, saveBytecode: () => writeFileSync(BYTECODE, script.createCachedData()) };
}
