// Under Node a program ends when nothing is left to wake it. A worker never ends by itself, so this keeps
// count of the program's timers, messages to itself and fetches.

const POLL_MS = 10;

/** One member for each thing that may yet wake the program. */
type Pending = Set<unknown>;

/** Starts counting. The function that it gives waits until nothing is pending. */
export function whenIdle(): () => Promise<void> {
  const { setTimeout } = globalThis;
  const pending: Pending = new Set();
  Object.assign(globalThis, countedTimers(pending), {
    MessageChannel: countedChannel(pending),
    fetch: countedFetch(pending),
  });
  return async () => {
    do await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    while (pending.size > 0);
  };
}

function countedTimers(pending: Pending) {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  function counted(start: typeof setTimeout) {
    return (handler: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): number => {
      const id = start(() => {
        if (start === setTimeout) pending.delete(id);
        handler(...args);
      }, delay);
      pending.add(id);
      return id;
    };
  }
  function clear(id?: number): void {
    pending.delete(id);
    clearTimeout(id);
  }
  return {
    setTimeout: counted(setTimeout),
    setInterval: counted(setInterval),
    clearTimeout: clear,
    clearInterval: clear,
  };
}

/** The scheduler of threads posts on `port2` to give the event loop a turn. */
function countedChannel(pending: Pending): typeof MessageChannel {
  return class extends MessageChannel {
    constructor() {
      super();
      const post = this.port2.postMessage.bind(this.port2);
      let inFlight = 0;
      this.port2.postMessage = (message: unknown) => {
        inFlight++;
        pending.add(this);
        post(message);
      };
      this.port1.addEventListener("message", () => {
        if (--inFlight === 0) pending.delete(this);
      });
    }
  };
}

function countedFetch(pending: Pending): typeof fetch {
  const { fetch } = globalThis;
  return (...args) => {
    pending.add(args);
    return fetch(...args).finally(() => pending.delete(args));
  };
}
