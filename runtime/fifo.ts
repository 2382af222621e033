export interface Linked<T> {
  next: T | undefined;
}

/** A first-in, first-out queue. Its items carry the links, so a thread changes queues without allocating. */
export class Fifo<T extends Linked<T>> {
  private first: T | undefined = undefined;
  private last: T | undefined = undefined;

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  /** The item must be in no other queue. */
  add(item: T): void {
    if (this.last === undefined) this.first = item;
    else this.last.next = item;
    this.last = item;
  }

  take(): T | undefined {
    const item = this.first;
    if (item === undefined) return undefined;
    this.first = item.next;
    if (item.next === undefined) this.last = undefined;
    else item.next = undefined;
    return item;
  }
}
