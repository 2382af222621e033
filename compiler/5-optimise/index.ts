// Links a program and optimises it as a whole. Every pass takes time about linear in its size.
import type { IrModule } from "../4-lower/ir.ts";
import { cancelAdoptions } from "./adoption.ts";
import { adaptBorders } from "./borders.ts";
import { agreeOnConventions } from "./conventions.ts";
import { Flow } from "./flow.ts";
import { link, type Loader } from "./link.ts";
import { makeLoops } from "./loops.ts";
import { outline } from "./outline.ts";
import type { Program } from "./program.ts";
import { prune } from "./prune.ts";
import { dropChecks } from "./ranges.ts";
import { flattenResults } from "./results.ts";
import { takeShortcuts } from "./shortcuts.ts";
import { simplify } from "./simplify.ts";
import { allowBlocking, settleThreading } from "./threads/index.ts";
import { dropTags } from "./tags.ts";
import { blocksToVariables } from "./variables.ts";

export type { Program } from "./program.ts";

export interface OptimiseOptions {
  readonly uncheckedOverflow?: boolean;
  readonly scheduleSeed?: number;
}

/** `load` is asked for each of the user's modules, and for a library module only when its code is used. */
export function optimise(main: IrModule, load: Loader, options: OptimiseOptions = {}): Program {
  let program = settleThreading(link(main, load));
  program = prune(simplify(program));
  program = makeLoops(program);
  program = outline(program);
  program = flattenResults(program);
  program = prune(simplify(program));
  program = takeShortcuts(program);
  program = cancelAdoptions(program);
  program = adaptBorders(program);

  const flow = new Flow(program);
  program = dropTags(program, flow);
  program = agreeOnConventions(program, flow);
  program = blocksToVariables(program);
  program = allowBlocking(program, options.scheduleSeed);
  program = dropChecks(program, options.uncheckedOverflow ?? false);
  return prune(program);
}
