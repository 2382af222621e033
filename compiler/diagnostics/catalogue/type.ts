import type { Entries } from "./entry.ts";

export const typeCodes = {} satisfies Entries;
