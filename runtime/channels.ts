// The primitives of the library module `channel`.
import { Fifo } from "./fifo.ts";
import { current, suspend, wake } from "./scheduler.ts";
import type { Thread } from "./thread.ts";

/** One of the two queues is always empty. */
interface Channel {
  readonly messages: Fifo<unknown>;
  readonly receivers: Fifo<Thread>;
}

export function newChannel(): Channel {
  return { messages: new Fifo(), receivers: new Fifo() };
}

export function send({ messages, receivers }: Channel, message: unknown): void {
  const receiver = receivers.take();
  if (receiver) wake(receiver, message);
  else messages.add(message);
}

export function receive({ messages, receivers }: Channel, position: string): unknown {
  if (!messages.isEmpty) return messages.take();
  receivers.add(current);
  return suspend("a message", position);
}
