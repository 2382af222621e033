// A block needs its tag only if something can read it: a test, `print`, a tag update, or JavaScript.
// The choice is made for each constructor, so that all its blocks keep one shape.
import type * as Ir from "../4-lower/ir.ts";
import type { Flow, ValueClass } from "./flow.ts";
import type { Program } from "./program.ts";
import { walkProgram } from "./walk.ts";

export function dropTags(program: Program, flow: Flow): Program {
  const made: [Ir.Constructor, ValueClass][] = [];
  const read = new Set(flow.visible.map(({ root }) => root));
  /** Everything inside these can be read too. */
  const exposed = new Set(flow.exposed.map(({ root }) => root));
  walkProgram(program, {
    step(step) {
      if (step.form !== "let") return;
      const { operation, args, result } = step;
      if (operation.kind === "construct" && result !== undefined)
        made.push([operation.ctor, flow.classOf(result)]);
      else if (readsTag(operation)) read.add(flow.classOf(args[0]));
      else if (operation.kind === "primitive" && !KEEPS_SECRETS.test(operation.name)) {
        for (const arg of args) exposed.add(flow.classOf(arg));
      }
    },
  });
  for (const value of exposed) for (const part of value.parts) exposed.add(part.root);

  const untagged = new Set(made.filter(([{ fields }]) => fields.length > 0).map(([{ key }]) => key));
  for (const [{ key }, value] of made) if (read.has(value) || exposed.has(value)) untagged.delete(key);
  return { ...program, untagged };
}

/** The primitives that never look inside a block. */
const KEEPS_SECRETS =
  /^((int|float|text|array)_.*|same|not_same|not|add|subtract|plain_zero|clear_zero_sign)$/;

function readsTag(operation: Ir.Operation): boolean {
  if (operation.kind === "is") return operation.witness === undefined;
  return operation.kind === "tag" || operation.kind === "retag";
}
