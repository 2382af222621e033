import type { Entries } from "./entry.ts";

export const scopeCodes = {} satisfies Entries;
