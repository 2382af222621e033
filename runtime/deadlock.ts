import { failure, type Failure } from "./failure.ts";
import type { Thread } from "./thread.ts";

const REASON = "deadlock: the main thread is blocked, and nothing can wake it";

/** Says where each thread waits. Threads that wait at one place share a line. */
export function deadlock(main: Thread, threads: Iterable<Thread>): Failure {
  const counts = new Map<string, number>();
  for (const thread of threads) {
    const wait = waitOf(thread);
    if (thread !== main) counts.set(wait, (counts.get(wait) ?? 0) + 1);
  }
  const lines = [
    `The main thread waits ${waitOf(main)}`,
    ...[...counts].map(
      ([wait, count]) => `${count > 1 ? `${count} threads wait` : "1 thread waits"} ${wait}`,
    ),
  ].join("\n");
  const error = failure(`${REASON}\n${lines}`, placesOf(main)[0]);
  return Object.assign(error, { message: `${REASON}\n${lines}` });
}

function waitOf(thread: Thread): string {
  return `for ${thread.need} at ${placesOf(thread).join(", called from ")}`;
}

/** The programmer's two latest calls tell more than the line of the library that they led to. */
function placesOf(thread: Thread): string[] {
  const places = [...new Set(thread.positions())].filter((position) => !position.startsWith("stdlib/"));
  return places.length > 0 ? places.slice(0, 2) : [thread.frame.position];
}
