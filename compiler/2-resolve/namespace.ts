/** The meaning of a name whose definition has an error. Whatever mentions it is skipped in silence. */
export const BROKEN = Symbol("broken");

/** One table for a whole file: a binding hides the previous one, and a trail brings that back. */
export class Namespace<Value> {
  readonly #table = new Map<string, Value | typeof BROKEN | undefined>();
  readonly #trail: { name: string; hidden: Value | typeof BROKEN | undefined }[] = [];

  get(name: string): Value | typeof BROKEN | undefined {
    return this.#table.get(name);
  }

  bind(name: string, value: Value | typeof BROKEN): void {
    this.#trail.push({ name, hidden: this.#table.get(name) });
    this.#table.set(name, value);
  }

  get mark(): number {
    return this.#trail.length;
  }

  /** Undoes the bindings made since `mark`. */
  restore(mark: number): void {
    while (this.#trail.length > mark) {
      const entry = this.#trail.pop();
      if (entry !== undefined) this.#table.set(entry.name, entry.hidden);
    }
  }

  /** Makes the bindings so far permanent. */
  commit(): void {
    this.#trail.length = 0;
  }

  *entries(): Iterable<[string, Value]> {
    for (const [name, value] of this.#table) if (value !== undefined && value !== BROKEN) yield [name, value];
  }
}
