import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 100;

/** What a file looks like from outside. It differs after a write, a replacement or a removal. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

/**
 * Notices changes to the files that a build read or sought. It polls: a program has few files, and this
 * sees what the system's notifications miss, such as folders that come and go, links and network drives.
 */
export class Watcher {
  readonly #stamps = new Map<string, string>();

  /** Call it before reading the file, so that an edit made during the build is not lost. */
  add(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }

  /** Waits until a file has changed and then stayed still for a moment, and forgets them all. */
  async nextChange(): Promise<void> {
    while (!this.#poll()) await sleep(POLL_MS);
    do await sleep(POLL_MS / 4);
    while (this.#poll());
    this.#stamps.clear();
  }

  #poll(): boolean {
    let changed = false;
    for (const [path, before] of this.#stamps) {
      const now = stampOf(path);
      changed ||= now !== before;
      this.#stamps.set(path, now);
    }
    return changed;
  }
}
