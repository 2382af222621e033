// The whole program, which each pass takes and gives.
import type { ModuleId } from "../2-resolve/types.ts";
import type { Export, IrModule, Offset, Operation, Step, VariableInfo } from "../4-lower/ir.ts";

/** The linked modules. A top-level variable is in scope in every later module. */
export interface Program {
  /** Each after those it needs, so the main module is last. */
  readonly modules: readonly Module[];
  /** Shared by all the passes, which add to it. */
  readonly variables: VariableInfo[];
  /** By increasing `start`. */
  readonly files: readonly SourceFile[];
  readonly shapes: IrModule["shapes"];
  /** The kinds of operation in the code as it was linked. Without the one that it is about, a pass need not look. */
  readonly linked: ReadonlySet<Operation["kind"]>;
  /** The keys of the constructors whose blocks need no tag. */
  readonly untagged?: ReadonlySet<string>;
  /** It starts a thread, or waits for something that only another thread or JavaScript can bring about. */
  readonly threaded?: boolean;
  /** If there is any, the program must not run. */
  readonly refusals?: readonly Refusal[];
}

/** A function that may block is given to JavaScript code that cannot wait for it. */
export interface Refusal {
  readonly passed: Offset;
  readonly defined: Offset;
  /** The call in it that may block. */
  readonly blocks: Offset;
}

export interface Module {
  readonly id: ModuleId;
  /** The user's modules that must run first, in order. */
  readonly imports: readonly ModuleId[];
  readonly steps: readonly Step[];
  /** What JavaScript can import. Empty in the library. */
  readonly exports: readonly Export[];
}

export interface SourceFile {
  readonly module: ModuleId;
  readonly path: string;
  /** The offset of its first character. */
  readonly start: Offset;
  readonly lineStarts: readonly number[];
}

/** The line and the column count from 1. */
export function locate({ files }: Program, at: Offset): { file: SourceFile; line: number; column: number } {
  const file = files[lastAtMost(files.length, (i) => files[i].start, at)];
  const { start, lineStarts } = file;
  const line = lastAtMost(lineStarts.length, (i) => start + lineStarts[i], at);
  return { file, line: line + 1, column: at - start - lineStarts[line] + 1 };
}

function lastAtMost(length: number, valueAt: (index: number) => number, limit: number): number {
  let low = 0;
  let high = length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= limit) low = middle;
    else high = middle;
  }
  return low;
}

export function moduleKey({ name, library }: ModuleId): string {
  return library ? `/${name}` : name;
}
