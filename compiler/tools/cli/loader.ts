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

/** Each has a buffer of its own, which can be handed to another thread. */
export type CompilerFiles = readonly [bundle: Uint8Array<ArrayBuffer>, bytecode?: Uint8Array<ArrayBuffer>];

export function readCompiler(): CompilerFiles {
  return existsSync(BYTECODE) ? [readFileSync(BUNDLE), readFileSync(BYTECODE)] : [readFileSync(BUNDLE)];
}

export function loadCompiler([bundle, cachedData] = readCompiler()): Compiler {
  const code = Buffer.from(bundle.buffer, bundle.byteOffset, bundle.length).toString("latin1");
  const script = new Script(code, { filename: BUNDLE, cachedData });
  const module = { exports: {} as typeof Main };
  script.runInThisContext()(module, require, __dirname);
  return { ...module.exports, saveBytecode: () => writeFileSync(BYTECODE, script.createCachedData()) };
}
