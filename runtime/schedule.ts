import { Fifo } from "./fifo.ts";
import type { Thread } from "./thread.ts";

/** Decides which thread runs next. */
export interface Schedule {
  /** How many times a thread may `yield` before its turn ends. */
  readonly quantum: number;
  /** No thread is ready, and none will become so by the mere passing of time. */
  readonly isIdle: boolean;
  add(thread: Thread): void;
  addAfter(milliseconds: number, thread: Thread): void;
  take(): Thread | undefined;
}

/** Timers take a longer delay for none at all. */
const MAX_DELAY = 0x7fffffff;

/** A timer counts from the start of the event loop's turn, and so may fire early. This one never does. */
export function atTime(time: number, action: () => void): void {
  const fire = () => (performance.now() < time ? atTime(time, action) : action());
  setTimeout(fire, Math.min(Math.max(0, Math.ceil(time - performance.now())), MAX_DELAY));
}

/** Threads take turns in the order in which they became ready. */
export class RoundRobin implements Schedule {
  readonly quantum = 32;
  private readonly ready = new Fifo<Thread>();
  private sleepers = 0;

  /** `alarm` is called when a sleeper has become ready. */
  constructor(private readonly alarm: () => void) {}

  get isIdle(): boolean {
    return this.ready.isEmpty && this.sleepers === 0;
  }

  add(thread: Thread): void {
    this.ready.add(thread);
  }

  addAfter(milliseconds: number, thread: Thread): void {
    this.sleepers++;
    atTime(performance.now() + milliseconds, () => {
      this.sleepers--;
      this.ready.add(thread);
      this.alarm();
    });
  }

  take(): Thread | undefined {
    return this.ready.take();
  }
}
