// An object that is taken and soon given back to the same adopter, with nothing in between that could
// look at adopters, never has to change hands: the test that `take` makes is all that remains.
import type * as Ir from "../4-lower/ir.ts";
import type { Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";

export function cancelAdoptions(program: Program): Program {
  return program.linked.has("take") ? new Canceller(program.variables).program(program) : program;
}

/** The operations that may run code or concern adopters. */
const OBSERVERS = new Set<Ir.Operation["kind"]>(["call", "give", "take", "adopts"]);

class Canceller extends Rewriter {
  override let(step: Ir.Let): void {
    const { steps } = this;
    if (step.operation.kind === "give") {
      const index = steps.findLastIndex(
        (other) => other.form !== "let" || OBSERVERS.has(other.operation.kind),
      );
      const take = steps[index];
      if (index >= 0 && take.form === "let" && take.operation.kind === "take" && !take.operation.keeps) {
        if (take.args.every((arg, i) => arg === step.args[i])) {
          steps[index] = { ...take, operation: { kind: "take", keeps: true } };
          return;
        }
      }
    }
    steps.push(step);
  }
}
