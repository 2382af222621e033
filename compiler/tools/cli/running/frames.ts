// Translates places in the running JavaScript back to the Mezzo source.
import type { SourceMap } from "node:module";
import { LIBRARY_FOLDER } from "../../../driver/library.ts";
import { SOURCE_SCHEME, type Output } from "../../../driver/output.ts";
import { fileNameOf, folderOf } from "../../../driver/paths.ts";
import { Outlines } from "../../../editor/outline.ts";
import { Source, type Span } from "../../../source/source.ts";
import { SCHEME } from "../../node/evaluate.ts";

export interface Frame {
  /** A function's name, or a few words in its stead. */
  readonly name: string;
  readonly span: Span;
}

export const TOP_LEVEL = "the top level";

/** V8 writes `at Object.name [as field] (FILE:LINE:COLUMN)`, or as little as `at FILE:LINE:COLUMN`. */
const FRAME = new RegExp(
  `^ +at (?:async )?(?:(?:\\S*\\.)?(?<name>[^ .]+)(?: \\[as .*\\])? \\()?${SCHEME}(?<file>.+):(?<line>\\d+):(?<column>\\d+)\\)?$`,
);

export class MappedProgram {
  readonly #maps = new Map<string, SourceMap>();
  /** By URL. */
  readonly #sources = new Map<string, Source>();
  readonly #outlines = new Outlines();

  /** A program runs without source maps. They are made now, when they are needed. */
  constructor(output: Output) {
    const { SourceMap } = process.getBuiltinModule("node:module");
    for (const { path, text } of output.emit({ sourceUrl: (path) => SOURCE_SCHEME + path })) {
      if (!path.endsWith(".mjs.map")) continue;
      const map = new SourceMap(JSON.parse(text));
      const { sources, sourcesContent } = map.payload;
      this.#maps.set(path.replace(/\.map$/, ""), map);
      sources.forEach((url, index) => {
        this.#sources.set(url, new Source(url.slice(SOURCE_SCHEME.length), sourcesContent[index]));
      });
    }
  }

  /** The frames of a JavaScript stack trace that belong to Mezzo code. */
  framesOf(stack: string): Frame[] {
    const lines = stack.split("\n");
    return lines.flatMap((text, index) => {
      const { name, file, line, column } = FRAME.exec(text)?.groups ?? {};
      const entry = this.#maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1);
      if (entry === undefined || !("originalSource" in entry)) return [];
      const source = this.#sources.get(entry.originalSource);
      if (source === undefined) return [];
      const span = spanIn(source, entry.originalLine + 1, entry.originalColumn + 1);
      if (name !== undefined && name !== "<anonymous>") return [{ name: withoutSuffix(name), span }];
      const caller = lines.at(index + 1) ?? "";
      return [{ name: caller.includes("Module.evaluate") ? TOP_LEVEL : "a `fun`", span }];
    });
  }

  /** `position` is `FILE:LINE:COLUMN`, where a user's file goes without its folder. */
  spanAt(position: string): Span | undefined {
    const [, file, line, column] = /^(.*):(\d+):(\d+)$/s.exec(position) ?? [];
    const source = [...this.#sources.values()].find((source) => {
      return file === (isInLibrary(source) ? source.path : fileNameOf(source.path));
    });
    return source && spanIn(source, Number(line), Number(column));
  }

  /** The top-level function around a place. */
  definitionAt(span: Span): string {
    const entry = this.#outlines.around(span);
    return entry?.sort === "function" ? entry.name : TOP_LEVEL;
  }
}

/** The emitter adds `$` to a word that JavaScript reserves, and `$2` to a name that is taken. */
function withoutSuffix(name: string): string {
  return name.replace(/(\$\d*)+$/, "");
}

export function isInLibrary({ path }: Source): boolean {
  return folderOf(path) === LIBRARY_FOLDER;
}

/** Only the start of an expression is known, so its first word or symbol stands for it. */
function spanIn(source: Source, line: number, column: number): Span {
  const start = source.lineStarts[line - 1] + column - 1;
  const [word = ""] = /^[\w':]+/.exec(source.text.slice(start, start + 100)) ?? [];
  return { source, start, end: start + word.length };
}
