// Every diagnostic code. `mezzo explain` and docs/errors.md are made from these entries.
import type { Entry } from "./entry.ts";
import { moduleCodes } from "./module.ts";
import { ownershipCodes } from "./ownership.ts";
import { scopeCodes } from "./scope.ts";
import { syntaxCodes } from "./syntax.ts";
import { threadCodes } from "./threads.ts";
import { typeCodes } from "./type.ts";
import { warningCodes } from "./warnings.ts";

const entries = {
  ...syntaxCodes,
  ...moduleCodes,
  ...scopeCodes,
  ...ownershipCodes,
  ...typeCodes,
  ...threadCodes,
  ...warningCodes,
};

export type Code = keyof typeof entries;
export const catalogue: Readonly<Record<Code, Entry>> = entries;
