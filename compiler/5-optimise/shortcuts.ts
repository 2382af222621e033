// A region that yields `true` on one path and `false` on another, only to have the answer tested, gives way
// to its body: each path goes straight on to its own branch. An option passed in pieces leaves such a flag.
import type * as Ir from "../4-lower/ir.ts";
import type { Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { countJumps } from "./walk.ts";

export function takeShortcuts(program: Program): Program {
  return new Shortener(program.variables).program(program);
}

/** Where a jump to a dissolved region goes on, and the values that variables have there. */
interface Shortcut {
  readonly branch: Ir.Block;
  readonly bindings: readonly (readonly [Ir.Variable, Ir.Atom])[];
}

class Shortener extends Rewriter {
  readonly #shortcuts = new Map<Ir.Exit, Shortcut>();
  readonly #values = new Map<Ir.Atom, Ir.Atom>();

  override atom(atom: Ir.Atom): Ir.Atom {
    return this.#values.get(atom) ?? atom;
  }

  override contents(block: Ir.Block): Ir.Exit {
    const { steps, exit } = block;
    const region = exit.form === "if" ? this.#plan(steps, exit) : undefined;
    for (const step of steps) {
      if (step === region) return this.contents(region.body);
      this.step(step);
    }
    const shortcut = this.#shortcuts.get(exit);
    if (shortcut === undefined) return this.exit(exit);
    for (const [variable, value] of shortcut.bindings) {
      this.#values.set(variable, this.atom(value));
      this.bequeath(variable, this.atom(value));
    }
    return this.contents(shortcut.branch);
  }

  /** Notes the two shortcuts through the region that decides this test, if there are two and no other way. */
  #plan(steps: readonly Ir.Step[], { test, then, otherwise }: Ir.If): Ir.Region | undefined {
    const negated = operandOfNot(steps.at(-1), test);
    const region = steps.at(negated === undefined ? -1 : -2);
    if (typeof test !== "number" || region?.form !== "region") return undefined;
    const index = region.results.findIndex((result) => result === (negated ?? test));
    if (index < 0) return undefined;

    const jumps = endings(region.body).filter(({ label }) => label === region.label);
    const flags = jumps.map(({ args }) => (typeof args[index] === "number" ? undefined : args[index].value));
    if (jumps.length !== 2 || !flags.includes(true) || !flags.includes(false)) return undefined;
    if (countJumps(region.body, region.label) !== 2) return undefined;

    jumps.forEach((jump, i) => {
      const value = flags[i] === (negated === undefined);
      const results = region.results.map((result, j) => [result, jump.args[j]] as const);
      this.#shortcuts.set(jump, {
        branch: value ? then : otherwise,
        bindings: [...results, [test, { value }]],
      });
    });
    return region;
  }
}

function operandOfNot(step: Ir.Step | undefined, result: Ir.Atom): Ir.Atom | undefined {
  if (step?.form !== "let" || step.result !== result) return undefined;
  return step.operation.kind === "primitive" && step.operation.name === "not" ? step.args[0] : undefined;
}

/** The jumps that a block reaches through `if`s alone. Code put there is no deeper in the output. */
function endings(block: Ir.Block): Ir.Jump[] {
  const jumps: Ir.Jump[] = [];
  const exits = [block.exit];
  for (const exit of exits) {
    if (exit.form === "jump") jumps.push(exit);
    else if (exit.form === "if") exits.push(exit.then.exit, exit.otherwise.exit);
  }
  return jumps;
}
