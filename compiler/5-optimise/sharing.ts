// Each of these returns the very node that it is given when nothing has changed. Most passes change
// little, and copying the program for each would leave the garbage collector with most of the work.
import type * as Ir from "../4-lower/ir.ts";

export function mapSharing<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  let copy: T[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = change(items[i], i);
    if (item !== items[i]) (copy ??= items.slice())[i] = item;
  }
  return copy ?? items;
}

export function withContents(block: Ir.Block, steps: readonly Ir.Step[], exit: Ir.Exit): Ir.Block {
  let same = exit === block.exit && steps.length === block.steps.length;
  for (let i = 0; same && i < steps.length; i++) same = steps[i] === block.steps[i];
  // An array that has grown has room to spare, and its copy does not.
  return same ? block : { steps: steps.slice(), exit };
}

export function withOperands(
  step: Ir.Let,
  result: Ir.Variable | undefined,
  args: readonly Ir.Atom[],
  at: Ir.Offset,
): Ir.Let {
  if (result === step.result && args === step.args && at === step.at) return step;
  return { form: "let", result, operation: step.operation, args, at };
}

export function withTarget(jump: Ir.Jump, label: Ir.Label, args: readonly Ir.Atom[], at: Ir.Offset): Ir.Jump {
  return label === jump.label && args === jump.args && at === jump.at
    ? jump
    : { form: "jump", label, args, at };
}

export function withBranches(
  exit: Ir.If,
  test: Ir.Atom,
  then: Ir.Block,
  otherwise: Ir.Block,
  at: Ir.Offset,
): Ir.If {
  if (test === exit.test && then === exit.then && otherwise === exit.otherwise && at === exit.at) return exit;
  return { form: "if", test, then, otherwise, at };
}
