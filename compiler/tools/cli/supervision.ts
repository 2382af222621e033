// What the thread that does the work and the thread that launched it tell each other.
import { parentPort, workerData } from "node:worker_threads";

/** Where a command has got to. The steps are the command's own to number. */
export interface Progress {
  readonly step: number;
  /** The exit status so far. */
  readonly status: number;
}

interface WorkerData {
  readonly exhausted?: Progress;
  /** Its one cell is 1 while files are being replaced. */
  readonly busy: Int32Array;
}

const LONGEST_WAIT_MS = 5000;

export function newWorkerData(exhausted?: Progress): WorkerData {
  return { exhausted, busy: new Int32Array(new SharedArrayBuffer(4)) };
}

const own = (): WorkerData => workerData as WorkerData;

/** Should memory now run out, the command is started again, and `exhaustedAt` gives it `progress`. */
export function announce(progress: Progress): void {
  parentPort?.postMessage(progress);
}

export function exhaustedAt(): Progress | undefined {
  return own().exhausted;
}

/** Holds back Ctrl-C until `action` is done. */
export function uninterrupted(action: () => void): void {
  const { busy } = own();
  occupy(busy);
  try {
    action();
  } finally {
    Atomics.store(busy, 0, 0);
    Atomics.notify(busy, 0);
  }
}

/** Returns when no uninterrupted action is under way, and keeps another from starting. */
export function awaitQuietMoment({ busy }: WorkerData): void {
  occupy(busy);
}

function occupy(busy: Int32Array): void {
  while (Atomics.compareExchange(busy, 0, 0, 1) === 1) {
    if (Atomics.wait(busy, 0, 1, LONGEST_WAIT_MS) === "timed-out") return;
  }
}
