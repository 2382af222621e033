// Under Node a program ends when nothing is left to wake it. A worker never ends by itself, so this keeps
// count of the program's timers, messages to itself and fetches.

const POLL_MS = 10;

/** Starts counting. The function that it gives waits until nothing is pending. */
export function whenIdle(): () => Promise<void> {
  const { setTimeout, setInterval, clearTimeout, fetch } = globalThis;
  const { postMessage } = MessagePort.prototype;
  const pending = new Set<unknown>();
  let hasPosted = false;

  function clear(id?: number): void {
    pending.delete(id);
    clearTimeout(id);
  }
  function timer(start: typeof setTimeout, repeats: boolean) {
    return (handler: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): number => {
      const id = start(() => {
        if (!repeats) pending.delete(id);
        handler(...args);
      }, delay);
      pending.add(id);
      return id;
    };
  }
  Object.assign(globalThis, {
    setTimeout: timer(setTimeout, false),
    setInterval: timer(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
    fetch(...args: Parameters<typeof fetch>) {
      pending.add(args);
      return fetch(...args).finally(() => pending.delete(args));
    },
  });
  MessagePort.prototype.postMessage = function (...args: unknown[]) {
    hasPosted = true;
    Reflect.apply(postMessage, this, args);
  };

  return async () => {
    do {
      hasPosted = false;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (hasPosted || pending.size > 0);
  };
}
