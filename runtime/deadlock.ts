import { failure, type Failure } from "./failure.ts";
import type { Thread } from "./thread.ts";

const REASON = "deadlock: the main thread is blocked, and nothing can wake it";

/** Says where each thread waits. Threads that wait at one place share a line. */
export function deadlock(main: Thread, threads: Iterable<Thread>): Failure {
  const counts = new Map<string, number>();
  for (const thread of threads) {
    if (thread !== main) counts.set(waitOf(thread), (counts.get(waitOf(thread)) ?? 0) + 1);
  }
  const lines = [
    `The main thread waits ${waitOf(main)}`,
    ...[...counts].map(
      ([wait, count]) => `${count > 1 ? `${count} threads wait` : "1 thread waits"} ${wait}`,
    ),
  ].join("\n");
  const error = failure(`${REASON}\n${lines}`, placeOf(main));
  return Object.assign(error, { message: `${REASON}\n${lines}` });
}

function waitOf(thread: Thread): string {
  return `for ${thread.need} at ${placeOf(thread)}`;
}

/** The programmer's own call tells more than the line of the library that it led to. */
function placeOf(thread: Thread): string {
  for (const position of thread.positions()) if (!position.startsWith("stdlib/")) return position;
  return thread.frame.position;
}
