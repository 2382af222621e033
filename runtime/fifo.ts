interface Cell<T> {
  readonly item: T;
  next: Cell<T> | undefined;
}

/** A first-in, first-out queue. It is linked, since most are empty and a few are very long. */
export class Fifo<T> {
  private first: Cell<T> | undefined = undefined;
  private last: Cell<T> | undefined = undefined;

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  add(item: T): void {
    const cell = { item, next: undefined };
    if (this.last) this.last.next = cell;
    else this.first = cell;
    this.last = cell;
  }

  take(): T | undefined {
    const cell = this.first;
    if (cell === undefined) return undefined;
    this.first = cell.next;
    if (cell.next === undefined) this.last = undefined;
    return cell.item;
  }
}
