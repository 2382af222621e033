// Translates places in the running JavaScript back to the Mezzo source.
import type { SourceMap } from "node:module";
import { LIBRARY_FOLDER } from "../../../driver/library.ts";
import { SOURCE_SCHEME, type Output } from "../../../driver/output.ts";
import { fileNameOf, folderOf } from "../../../driver/paths.ts";
import { Source, type Span } from "../../../source/source.ts";
import { SCHEME } from "../../node/evaluate.ts";

export interface Frame {
  /** Absent at the top level of a module. */
  readonly name?: string;
  readonly span: Span;
}

const FRAME = new RegExp(
  `^ +at (?:async )?(?:(?<name>.+?) \\()?${SCHEME}(?<file>.+):(?<line>\\d+):(?<column>\\d+)\\)?$`,
  "gm",
);

export class MappedProgram {
  readonly #maps = new Map<string, SourceMap>();
  /** By URL. */
  readonly #sources = new Map<string, Source>();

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
    return [...stack.matchAll(FRAME)].flatMap(({ groups: { name, file, line, column } = {} }) => {
      const entry = this.#maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1);
      if (entry === undefined || !("originalSource" in entry)) return [];
      const source = this.#sources.get(entry.originalSource);
      return source ? [{ name, span: spanIn(source, entry.originalLine + 1, entry.originalColumn + 1) }] : [];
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
