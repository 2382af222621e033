// The public API: what `import { compile } from "mezzo"` gives, in Node and in browsers alike.
import libraryFiles from "#library";
import { toJson, type JsonDiagnostic } from "../diagnostics/json.ts";
import { render } from "../diagnostics/render.ts";
import type { Host } from "./host.ts";
import { memoryLibrary } from "./library.ts";
import { encodePath } from "./paths.ts";
import { Session, type Report } from "./session.ts";

export { memoryHost, type Contents, type Host, type MemoryHost } from "./host.ts";

export interface Options {
  /** Folders in which an import is sought, after the main file's own. */
  readonly include?: readonly string[];
  /** Report warnings as errors. */
  readonly denyWarnings?: boolean;
  /** Leave out the test that an integer result is exact. */
  readonly uncheckedOverflow?: boolean;
  /** Give each module a source map, with the source inside it. On unless it is `false`. */
  readonly sourceMaps?: boolean;
  /** Give each module a `.d.mts` for TypeScript. On unless it is `false`. */
  readonly declarations?: boolean;
}

export interface Diagnostic extends JsonDiagnostic {
  /** As the command line shows it, with its excerpt and without colour. */
  readonly rendered: string;
}

export interface CheckResult {
  /** No diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface CompileResult extends CheckResult {
  /** What `mezzo build` would write, the main module first. Empty unless `ok`. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
}

/** Reads the host again at each request, and checks again only what a change affects. */
export interface Compiler {
  /** Checks a `.mz` or `.mzi` against its imports' interfaces and its own `.mzi`. */
  check(path: string): CheckResult;
  /** Checks a program and every module that it imports, and compiles them to ES modules. */
  compile(path: string): CompileResult;
}

export function createCompiler(host: Host, options: Options = {}): Compiler {
  const session = new Session(host, memoryLibrary(libraryFiles), options);
  const sourceUrl = options.sourceMaps === false ? undefined : encodePath;
  return {
    check: (path) => resultOf(session.check(path)),
    compile(path) {
      const { uncheckedOverflow, declarations = true } = options;
      const report = session.build(path, { uncheckedOverflow, sourceUrl, declarations });
      return { ...resultOf(report), files: report.ok ? report.output.files : [] };
    },
  };
}

/** `Compiler.check`, for one use. */
export function check(path: string, host: Host, options?: Options): CheckResult {
  return createCompiler(host, options).check(path);
}

/** `Compiler.compile`, for one use. */
export function compile(path: string, host: Host, options?: Options): CompileResult {
  return createCompiler(host, options).compile(path);
}

function resultOf({ ok, diagnostics }: Report): CheckResult {
  return { ok, diagnostics: diagnostics.map((found) => ({ ...toJson(found), rendered: render(found) })) };
}
