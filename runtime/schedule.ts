import { atTime } from "./event-loop.ts";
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
