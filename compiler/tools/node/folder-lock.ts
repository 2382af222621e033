// Makes builds into one folder take turns, as two under `--watch` must when a module that they share changes.
import fs from "node:fs";
import { join } from "node:path";
import { codeOf } from "./system-error.ts";

/** Holds the id of the process that is writing. */
const LOCK = ".mezzo-output.lock";
const POLL_MS = 10;
/** No build writes for this long, so an id that is still in use has passed to another process. */
const LONGEST_TURN_MS = 60_000;
/** The time allowed between making the lock and writing the id into it. */
const LONGEST_BLANK_MS = 1000;

export function withFolderLock(folder: string, write: () => void): void {
  const lock = join(folder, LOCK);
  // Where the folder is a file, making the lock gives the clearer error.
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
  while (!acquire(lock)) {
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  try {
    write();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function acquire(lock: string): boolean {
  try {
    fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

/** A build that is killed leaves its lock behind. */
function isAbandoned(lock: string): boolean {
  try {
    const found = fs.lstatSync(lock);
    const age = Math.abs(Date.now() - found.mtimeMs);
    const owner = found.isFile() ? Number(fs.readFileSync(lock, "utf8")) : 0;
    return owner > 0 ? age > LONGEST_TURN_MS || !isAnotherProcess(owner) : age > LONGEST_BLANK_MS;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return false;
    throw error;
  }
}

function isAnotherProcess(id: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return id !== process.pid && process.kill(id, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
