import type { Entries } from "./entry.ts";

export const moduleCodes = {} satisfies Entries;
