/** A call of a function that may block. */
export type Steps = Generator<unknown, unknown, unknown>;

/** One call under way. */
export class Frame {
  /** Where it last called another, or waited. */
  position = "";
  readonly depth: number;

  constructor(
    readonly steps: Steps,
    readonly caller?: Frame,
  ) {
    this.depth = caller ? caller.depth + 1 : 0;
  }
}

/** The two ends of the promise that JavaScript holds for a thread. */
export interface Client {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** A stack of generators. Only the top one is resumed, so the cost of a switch is the same at any depth. */
export class Thread {
  frame: Frame;
  /** What its `yield` gives when it next runs. */
  value: unknown = undefined;
  /** What it last waited for. */
  need = "";
  /** The thread behind it in the queue that it is in. */
  next: Thread | undefined = undefined;

  constructor(
    steps: Steps,
    readonly client?: Client,
  ) {
    this.frame = new Frame(steps);
  }

  /** The position in each call under way, latest first. */
  *positions(): Generator<string> {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) yield frame.position;
  }
}
