import { atTime } from "./event-loop.ts";
import type { Schedule } from "./schedule.ts";
import { requestTurn, useSchedule } from "./scheduler.ts";
import type { Thread } from "./thread.ts";

export function seedSchedule(seed: number): void {
  useSchedule(new SeededSchedule(seed));
}

interface Sleeper {
  readonly thread: Thread;
  /** When it wakes, by the schedule's own clock and by the real one. */
  readonly tick: number;
  readonly time: number;
}

const TICKS_PER_MILLISECOND = 1000;

/**
 * Draws a thread by lot at every `yield`. For the order to depend on the seed alone, sleepers wake by a
 * clock that counts the draws. When that clock is ahead of the real one, every thread waits.
 */
class SeededSchedule implements Schedule {
  readonly quantum = 1;
  private readonly ready: Thread[] = [];
  /** By increasing `tick`. */
  private readonly sleepers: Sleeper[] = [];
  private tick = 0;

  constructor(private state: number) {}

  get isIdle(): boolean {
    return this.ready.length === 0 && this.sleepers.length === 0;
  }

  add(thread: Thread): void {
    this.ready.push(thread);
  }

  addAfter(milliseconds: number, thread: Thread): void {
    const tick = this.tick + milliseconds * TICKS_PER_MILLISECOND;
    const time = performance.now() + milliseconds;
    const place = this.sleepers.findLastIndex((other) => other.tick <= tick) + 1;
    this.sleepers.splice(place, 0, { thread, tick, time });
    atTime(time, requestTurn);
  }

  take(): Thread | undefined {
    const { ready, sleepers } = this;
    while (sleepers.length > 0 && (ready.length === 0 || sleepers[0].tick <= this.tick)) {
      const { thread, tick, time } = sleepers[0];
      if (performance.now() < time) return undefined;
      this.tick = Math.max(this.tick, tick);
      sleepers.shift();
      ready.push(thread);
    }
    if (ready.length === 0) return undefined;
    this.tick++;
    const [drawn, last] = [this.random() % ready.length, ready.length - 1];
    [ready[drawn], ready[last]] = [ready[last], ready[drawn]];
    return ready.pop();
  }

  /** SplitMix, on 32 bits: neighbouring seeds give unrelated sequences. */
  private random(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }
}
