import type { Entries } from "./entry.ts";

export const syntaxCodes = {} satisfies Entries;
