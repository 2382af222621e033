// On a worker thread `process.stdin` is empty, and `process.stdout` only posts to the main thread. A Mezzo
// program may reach both through `extern`, so they are replaced by streams on the real descriptors.
import { createReadStream, fstatSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import { STDERR, STDOUT, write, type Stream } from "./output.ts";
import { Status } from "./status.ts";

const STDIN = 0;

/** Each stream is made, and Node's modules for it are loaded, only when it is first used. */
export function useRealStreams(): void {
  defineLazily("stdin", input);
  defineLazily("stdout", () => output(STDOUT));
  defineLazily("stderr", () => output(STDERR));
}

function defineLazily(name: string, make: () => unknown): void {
  let stream: unknown;
  Object.defineProperty(process, name, { configurable: true, get: () => (stream ??= make()) });
}

function input(): Readable {
  const tty = process.getBuiltinModule("node:tty");
  if (tty.isatty(STDIN)) return new tty.ReadStream(STDIN);
  const kind = fstatSync(STDIN);
  if (!kind.isFIFO() && !kind.isSocket()) return createReadStream("", { fd: STDIN, autoClose: false });
  const { Socket } = process.getBuiltinModule("node:net");
  return new Socket({ fd: STDIN, readable: true, writable: false });
}

function output(fd: Stream): Writable {
  const tty = process.getBuiltinModule("node:tty");
  if (tty.isatty(fd)) return new tty.WriteStream(fd);
  const { Writable } = process.getBuiltinModule("node:stream");
  const stream = new Writable({
    write(chunk: Uint8Array, _encoding, done) {
      if (!write(fd, chunk) && fd === STDOUT) process.exit(Status.success);
      done();
    },
  });
  return Object.assign(stream, { fd });
}
