/** A decoded file. Offsets count UTF-16 code units of `text`. */
export class Source {
  #lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get lineStarts(): readonly number[] {
    if (this.#lineStarts === undefined) {
      this.#lineStarts = [0];
      for (const ending of this.text.matchAll(/\r\n?|\n/g)) {
        this.#lineStarts.push(ending.index + ending[0].length);
      }
    }
    return this.#lineStarts;
  }

  /** The line that holds an offset, counted from 1. */
  lineAt(offset: number): number {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - this.lineStarts[line - 1] + 1 };
  }
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** From `start` up to, but excluding, `end`. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
