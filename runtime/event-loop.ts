// How the scheduler shares time with the host.

/** Half a frame of a page. */
const SLICE_MILLISECONDS = 8;
const MAX_STRIDE = 32;

/** A stretch of time in which threads run and the event loop waits. */
export class Slice {
  private readonly began = Date.now();
  private lastReading = this.began;
  /** Reading the clock costs more than a switch, so quick turns share a reading. */
  private stride = 1;
  private untilReading = 1;

  /** Called after each turn of a thread. */
  isOver(): boolean {
    if (--this.untilReading > 0) return false;
    const now = Date.now();
    this.stride = now === this.lastReading ? Math.min(2 * this.stride, MAX_STRIDE) : 1;
    this.untilReading = this.stride;
    this.lastReading = now;
    return Math.abs(now - this.began) >= SLICE_MILLISECONDS;
  }
}

let messages: InstanceType<typeof MessageChannel> | undefined;

/** Browsers have no `setImmediate`, and hold back a chain of timers, but not one of messages. */
export function afterEvents(action: () => void): void {
  if (typeof setImmediate === "function") return void setImmediate(action);
  messages ??= new MessageChannel();
  Object.assign(messages.port1, { onmessage: action });
  messages.port2.postMessage(undefined);
}

/** Timers take a longer delay for none at all. */
const MAX_DELAY = 0x7fffffff;

/** A timer counts from the start of the event loop's turn, and so may fire early. This one never does. */
export function atTime(time: number, action: () => void): void {
  const fire = () => (performance.now() < time ? atTime(time, action) : action());
  setTimeout(fire, Math.min(Math.max(0, Math.ceil(time - performance.now())), MAX_DELAY));
}
