// The errors that only the analysis of blocking can find.
import type { Entries } from "./entry.ts";

const TIMES = 'val times: (int, int -> int) -> int = extern "./times.js" "times"\n';

export const threadCodes = {
  "blocking-callback": {
    phase: "type",
    title: "JavaScript is given a function that may block, and cannot wait for it",
    explanation:
      "A thread can wait anywhere in Mezzo code, but not in the middle of a JavaScript function. So a " +
      "callback for an `extern` must not block if JavaScript needs its result, or if it borrows a " +
      "permission that must be back when it returns. Do the waiting first, or have the callback start a " +
      "thread with `thread::spawn` or `promise::spawn`. A callback that returns `()` and borrows nothing, " +
      "such as an event handler, may block: it becomes a thread by itself. This error needs the whole " +
      "program, so `build` and `run` report it and `check` does not.",
    example:
      TIMES +
      "val steps = channel::new [int] ()\n" +
      "val total = times (3, fun (n: int): int = n + channel::receive steps)\n",
    fixed:
      TIMES +
      "val steps = channel::new [int] ()\n" +
      "val step = channel::receive steps\n" +
      "val total = times (3, fun (n: int): int = n + step)\n",
  },
} satisfies Entries;
