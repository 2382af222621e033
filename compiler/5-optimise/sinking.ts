// Moves a constructor into the branches that compute its field, where that brings it next to a recursive
// call: `Cons { head; tail = if c then f xs else Nil }` then has a tail site like any other.
import type * as Ir from "../4-lower/ir.ts";
import { Rewriter } from "./rewriter.ts";
import { calleeOf, effectOf, walk } from "./walk.ts";

/** The most steps that are copied into each branch. */
const MAX_STEPS = 6;

/** `group` has the functions that are defined with this one. */
export function sinkConstructors(
  lambda: Ir.Lambda,
  group: ReadonlyMap<Ir.Variable | undefined, unknown>,
  variables: Ir.VariableInfo[],
): Ir.Lambda {
  return new Sinker(variables, lambda.label, group).lambda(lambda, lambda.variable);
}

/** What follows a region, up to the return. */
interface Sequel {
  readonly result: Ir.Variable;
  readonly steps: readonly Ir.Let[];
  readonly exit: Ir.Jump;
}

class Sinker extends Rewriter {
  /** By the label of the region that is being dissolved. */
  readonly #sequels = new Map<Ir.Label, Sequel>();

  constructor(
    variables: Ir.VariableInfo[],
    readonly returns: Ir.Label,
    readonly group: ReadonlyMap<Ir.Variable | undefined, unknown>,
  ) {
    super(variables);
  }

  override functions(group: Ir.Functions): void {
    this.steps.push(group);
  }

  override contents(block: Ir.Block): Ir.Exit {
    const { steps, exit } = block;
    if (exit.form !== "jump") return super.contents(block);
    const sequel = this.#sequels.get(exit.label);
    if (sequel) return this.contents(this.#joined(steps, exit.args[0], sequel));

    const index = steps.findLastIndex((step) => step.form !== "let" || effectOf(step.operation) !== "pure");
    const [region, after] = [steps[index], steps.slice(index + 1).filter((step) => step.form === "let")];
    const wraps = after.length <= MAX_STEPS && after.some(({ operation }) => operation.kind === "construct");
    if (exit.label !== this.returns || index < 0 || region.form !== "region" || !wraps)
      return super.contents(block);
    if (region.results.length !== 1 || !this.#recurses(region.body)) return super.contents(block);
    this.#sequels.set(region.label, { result: region.results[0], steps: after, exit });
    for (const step of steps.slice(0, index)) this.step(step);
    return this.contents(region.body);
  }

  /** Some steps, and then a copy of the sequel. */
  #joined(steps: readonly Ir.Step[], value: Ir.Atom, sequel: Sequel): Ir.Block {
    const renaming = new Map<Ir.Atom | undefined, Ir.Atom>([[sequel.result, value]]);
    const rename = (atoms: readonly Ir.Atom[]) => atoms.map((atom) => renaming.get(atom) ?? atom);
    const copies = sequel.steps.map((step) => {
      const result = step.result === undefined ? this.fresh() : this.like(step.result);
      renaming.set(step.result, result);
      return { ...step, result, args: rename(step.args) };
    });
    return { steps: [...steps, ...copies], exit: { ...sequel.exit, args: rename(sequel.exit.args) } };
  }

  #recurses(block: Ir.Block): boolean {
    let found = false;
    walk(block, { step: (step) => (found ||= step.form === "let" && this.group.has(calleeOf(step))) });
    return found;
  }
}
