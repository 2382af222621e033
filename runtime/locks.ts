// The primitives of the library modules `lock` and `condition`, in a program that has threads.
import { Fifo } from "./fifo.ts";
import { current, suspend, wake } from "./scheduler.ts";
import type { Thread } from "./thread.ts";

interface Lock {
  held: boolean;
  /** Made when first needed: every lazy value has a lock, and few are ever contended. */
  waiters: Fifo<Thread> | undefined;
}

interface Condition {
  readonly lock: Lock;
  readonly waiters: Fifo<Thread>;
}

export function newLock(held: boolean): Lock {
  return { held, waiters: undefined };
}

export function tryAcquire(lock: Lock): boolean {
  return !lock.held && (lock.held = true);
}

export function acquire(lock: Lock, position: string): unknown {
  if (tryAcquire(lock)) return undefined;
  (lock.waiters ??= new Fifo()).add(current);
  return suspend("a lock", position);
}

/** The lock goes straight to the thread that has waited longest, so that no other can overtake it. */
export function release(lock: Lock): void {
  const heir = lock.waiters?.take();
  if (heir) wake(heir);
  else lock.held = false;
}

export function newCondition(lock: Lock): Condition {
  return { lock, waiters: new Fifo() };
}

export function wait({ lock, waiters }: Condition, position: string): unknown {
  waiters.add(current);
  release(lock);
  return suspend("a signal", position);
}

/** A thread that is signalled goes on only when it has the lock again. */
export function signalOne({ lock, waiters }: Condition): void {
  const thread = waiters.take();
  if (thread === undefined) return;
  thread.need = "a lock";
  if (tryAcquire(lock)) wake(thread);
  else (lock.waiters ??= new Fifo()).add(thread);
}

export function signalAll(condition: Condition): void {
  while (!condition.waiters.isEmpty) signalOne(condition);
}
