import type * as Fs from "node:fs";

const CHUNK_BYTES = 1 << 16;
const RETRY_MS = 5;

/** Reads UTF-8 text from a file descriptor, waiting for it if need be. */
export class LineReader {
  readonly #decoder = new TextDecoder();
  readonly #bytes = new Uint8Array(CHUNK_BYTES);
  /** What has been decoded and not yet given out. */
  #pending = "";

  constructor(
    readonly fs: typeof Fs,
    readonly fd: number,
  ) {}

  /** The next line without its ending, or nothing at the end of the input. */
  line(): string | undefined {
    for (let line = ""; ;) {
      const end = this.#pending.indexOf("\n");
      if (end >= 0) {
        line += this.#pending.slice(0, end);
        this.#pending = this.#pending.slice(end + 1);
        return line.endsWith("\r") ? line.slice(0, -1) : line;
      }
      line += this.#pending;
      if (!this.#refill()) return line === "" ? undefined : line;
    }
  }

  rest(): string {
    let text = this.#pending;
    while (this.#refill()) text += this.#pending;
    return text;
  }

  /** Replaces what is pending, and tells whether there was more. */
  #refill(): boolean {
    const count = this.#read();
    this.#pending = this.#decoder.decode(this.#bytes.subarray(0, count), { stream: count > 0 });
    return count > 0 || this.#pending !== "";
  }

  #read(): number {
    for (;;) {
      try {
        return this.fs.readSync(this.fd, this.#bytes);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        // Windows reports the end of a pipe as an error.
        if (code === "EOF") return 0;
        if (code !== "EAGAIN") throw error;
        // The descriptor is non-blocking, and has nothing yet.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
      }
    }
  }
}
