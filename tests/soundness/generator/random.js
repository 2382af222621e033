/** A small seeded generator (Mulberry32). Each program has its own, so any one can be made again alone. */
export class Random {
  #state;

  constructor(seed, index) {
    this.#state = Math.imul(seed, 0x9e3779b1);
    this.#state = Math.floor(this.fraction() * 2 ** 32) ^ Math.imul(index, 0x85ebca6b);
  }

  fraction() {
    let bits = (this.#state = (this.#state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both bounds included. */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  some(items, probability) {
    return items.filter(() => this.chance(probability));
  }

  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, i) => make(i));
  }

  /** Draws among `[weight, make]` pairs until a `make` gives something. */
  first(choices, ...args) {
    for (const left = choices.filter(([weight]) => weight > 0); left.length > 0;) {
      let point = this.fraction() * left.reduce((sum, [weight]) => sum + weight, 0);
      const drawn = left.findIndex(([weight]) => (point -= weight) < 0);
      const made = left.splice(drawn, 1)[0][1](...args);
      if (made) return made;
    }
    return undefined;
  }
}
