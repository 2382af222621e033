import type { RunEvent } from "../messages.ts";

/** So many lines are sent at once, since the program may never pause again after printing them. */
const PROMPT_LINES = 2000;
/** From then on the page, which could not keep up with a loop, gets only the newest lines of each period. */
const PERIOD_MS = 100;
const NEWEST_LINES = 200;
const LONGEST_LINE = 2000;

// Taken before idle.ts replaces it: this timer is not the program's.
const later = setTimeout;

export class Printer {
  #lines: string[] = [];
  #skipped = 0;
  #total = 0;
  #sentAt = 0;

  constructor(private readonly send: (event: RunEvent) => void) {}

  print(text: string): void {
    this.#lines.push(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text);
    if (this.#lines.length > 2 * NEWEST_LINES) this.#skipped += this.#lines.splice(0, NEWEST_LINES).length;
    if (++this.#total <= PROMPT_LINES || Date.now() - this.#sentAt >= PERIOD_MS) this.flush();
    else if (this.#lines.length === 1) later(() => this.flush(), PERIOD_MS);
  }

  flush(): void {
    if (this.#lines.length === 0) return;
    this.send({ event: "output", lines: this.#lines, skipped: this.#skipped });
    this.#lines = [];
    this.#skipped = 0;
    this.#sentAt = Date.now();
  }
}
