// The primitives of the library module `channel`.
import { Fifo, type Linked } from "./fifo.ts";
import { current, suspend, wake } from "./scheduler.ts";
import type { Thread } from "./thread.ts";

interface Envelope extends Linked<Envelope> {
  readonly message: unknown;
}

/** One of the two queues is always empty. */
interface Channel {
  readonly messages: Fifo<Envelope>;
  readonly receivers: Fifo<Thread>;
}

export function newChannel(): Channel {
  return { messages: new Fifo(), receivers: new Fifo() };
}

export function send({ messages, receivers }: Channel, message: unknown): void {
  const receiver = receivers.take();
  if (receiver) wake(receiver, message);
  else messages.add({ message, next: undefined });
}

export function receive({ messages, receivers }: Channel, position: string): unknown {
  const envelope = messages.take();
  if (envelope) return envelope.message;
  receivers.add(current);
  return suspend("a message", position);
}
