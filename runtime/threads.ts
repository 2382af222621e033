// The primitives of the library modules `thread` and `promise`.
import type { FunctionValue } from "./calls.ts";
import { current, launch, start, suspend, wake, wakeAfter, wakeWhen } from "./scheduler.ts";
import type { Steps } from "./thread.ts";

function stepsOf(task: FunctionValue): Steps {
  return task.$steps ? task.$steps() : plainSteps(task);
}

// eslint-disable-next-line require-yield -- a thread is made of generators, even one that never waits
function* plainSteps(task: FunctionValue): Steps {
  return task();
}

export function spawn(task: FunctionValue): void {
  launch(stepsOf(task));
}

export function giveWay(position: string): unknown {
  wake(current);
  return suspend("its turn", position);
}

export function sleep(milliseconds: number, position: string): unknown {
  wakeAfter(milliseconds, current);
  return suspend("a timer", position);
}

export function promiseOf(task: FunctionValue): Promise<unknown> {
  return start(stepsOf(task));
}

export function waitFor(promise: unknown, position: string): unknown {
  const outcome = Promise.resolve(promise).then(
    (contents) => ({ $tag: "Resolved", contents }),
    (reason: unknown) => ({ $tag: "Rejected", reason }),
  );
  wakeWhen(outcome, current);
  return suspend("a promise", position);
}

/** JavaScript can reject a promise with any value, even one that has no text. */
export function messageOf(reason: unknown): string {
  try {
    return String(Reflect.get(Object(reason), "message") ?? reason);
  } catch {
    return "an unknown error";
  }
}
