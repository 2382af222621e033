// Makes the code that may block able to. A program without threads passes through unchanged.
import type { Program } from "../program.ts";
import { Blocking } from "./blocking.ts";
import { Crossings } from "./crossings.ts";
import { makeGenerators } from "./generators.ts";
import { awaitTopLevel } from "./top-level.ts";

export { settleThreading } from "./operations.ts";

export function allowBlocking(program: Program, scheduleSeed: number | undefined): Program {
  if (!program.threaded) return program;
  const { blocking, crossings } = analyse(program, scheduleSeed !== undefined);
  const { refusals, hasCallbacks } = crossings;
  const generators = makeGenerators(program, blocking, crossings);
  return { ...awaitTopLevel(generators, { hasCallbacks, scheduleSeed }), refusals };
}

/** A seeded schedule also switches threads at `send` and `release`, unless JavaScript could not bear that. */
function analyse(program: Program, seeded: boolean): { blocking: Blocking; crossings: Crossings } {
  const blocking = new Blocking(program, seeded);
  const crossings = new Crossings(program, blocking);
  return seeded && crossings.refusals.length > 0 ? analyse(program, false) : { blocking, crossings };
}
