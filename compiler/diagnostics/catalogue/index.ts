import type { Entry } from "./entry.ts";
import { moduleCodes } from "./module.ts";
import { scopeCodes } from "./scope.ts";
import { syntaxCodes } from "./syntax.ts";
import { threadCodes } from "./threads.ts";
import { typeCodes } from "./type.ts";

const entries = { ...syntaxCodes, ...moduleCodes, ...scopeCodes, ...typeCodes, ...threadCodes };

export type Code = keyof typeof entries;
export const catalogue: Readonly<Record<Code, Entry>> = entries;
