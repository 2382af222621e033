// JavaScript engines parse by recursion, and refuse code that is nested a thousand deep. So a block
// that is too deep moves to a top-level function, which takes the block's free variables.
import { jump, switchOnIndex } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";

import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { boundBy, walk, walkSteps } from "./walk.ts";

const MAX_HEIGHT = 64;

export function outline(program: Program): Program {
  return new Outliner(program.variables).program(program);
}

/** What is known of some code, from the inside out. */
interface Extent {
  /** How deeply its JavaScript nests. A chain of `if`s costs nothing, as the emitter can lay it flat. */
  height: number;
  /** One jump for each outer label that it goes to. */
  readonly jumps: Map<Ir.Label, Ir.Jump>;
}

class Outliner extends Rewriter {
  readonly #topLevel = new Set<Ir.Variable>();

  /** The functions cut out of the current top-level step. */
  #parts: Ir.Lambda[] = [];
  /** Of the current block, so far. */
  #extent: Extent = { height: 0, jumps: new Map() };

  override module(module: Module): Module {
    const steps = module.steps.flatMap((step): Ir.Step[] => {
      if (step.form === "functions") for (const variable of boundBy(step)) this.#topLevel.add(variable);
      this.#parts = [];
      const [rest] = countBlocks(step) < MAX_HEIGHT ? [step] : this.collect(() => this.step(step));
      for (const variable of boundBy(step)) this.#topLevel.add(variable);
      if (this.#parts.length === 0) return [rest];
      const lambdas = rest.form === "functions" ? [...rest.lambdas, ...this.#parts] : this.#parts;
      return [{ form: "functions", recursive: true, lambdas }, ...(rest.form === "functions" ? [] : [rest])];
    });
    return { ...module, steps };
  }

  override rewrite(block: Ir.Block): Ir.Block {
    const outer = this.#extent;
    const extent: Extent = (this.#extent = { height: 0, jumps: new Map() });
    block = super.rewrite(block);
    if (extent.height >= MAX_HEIGHT) {
      block = this.#cut(block, [...extent.jumps.values()]);
      extent.height = 0;
    }
    outer.height = Math.max(outer.height, extent.height);
    for (const [label, way] of extent.jumps) outer.jumps.set(label, way);
    this.#extent = outer;
    return block;
  }

  /** Runs `fill` on code that is one level deeper, inside `label`. */
  #nested<T>(label: Ir.Label | undefined, fill: () => T): T {
    const extent = this.#extent;
    const { height } = extent;
    extent.height = 0;
    const result = fill();
    extent.height = Math.max(height, extent.height + 1);
    if (label !== undefined) extent.jumps.delete(label);
    return result;
  }

  override regionStep(region: Ir.Region): void {
    this.#nested(region.label, () => super.regionStep(region));
  }

  override lambda(lambda: Ir.Lambda, variable: Ir.Variable): Ir.Lambda {
    return this.#nested(lambda.label, () => super.lambda(lambda, variable));
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    if (exit.form === "jump") this.#extent.jumps.set(exit.label, exit);
    if (exit.form !== "loop" && exit.form !== "switch") return super.exit(exit);
    return this.#nested(exit.form === "loop" ? exit.label : undefined, () => super.exit(exit));
  }

  /** A call in place of a block. `ways` has a jump for each label that the block can leave for. */
  #cut(block: Ir.Block, ways: readonly Ir.Jump[]): Ir.Block {
    const { at } = block.exit;
    const args = freeIn(block).filter((variable) => !this.#topLevel.has(variable));
    const [variable, label] = [this.named("part"), this.fresh()];
    const parameters = args.map((arg) => this.like(arg));
    const renaming = new Map(args.map((arg, i) => [arg, parameters[i]]));
    const body = new Mover(this.variables, renaming, ways, label).rewrite(block);
    this.#parts.push({ variable, parameters, label, body, at });
    this.#topLevel.add(variable);
    return this.block(() => this.#resume(this.compute({ kind: "call" }, [variable, ...args], at), ways, at));
  }

  /** A part returns the arguments of its jump, and before them which way it takes, if there are several. */
  #resume(result: Ir.Atom, ways: readonly Ir.Jump[], at: Ir.Offset): Ir.Exit {
    const go = ({ label, args }: Ir.Jump, packed: Ir.Atom) =>
      jump(label, this.regroup([packed], args.length, at), at);
    if (ways.length === 0) return { form: "fail", reason: "code that never ends has ended", at };
    if (ways.length === 1) return go(ways[0], result);
    const [index, packed] = this.regroup([result], 2, at);
    return switchOnIndex(
      index,
      ways.map((way) => this.block(() => go(way, packed))),
      at,
    );
  }
}

function countBlocks(step: Ir.Step): number {
  let count = 0;
  walkSteps([step], { exit: () => count++ });
  return count;
}

function freeIn(block: Ir.Block): Ir.Variable[] {
  const [bound, free] = [new Set<Ir.Variable>(), new Set<Ir.Variable>()];
  const bind = (binders: readonly Ir.Variable[]) => binders.forEach((binder) => bound.add(binder));
  walk(block, {
    step(step) {
      bind(boundBy(step));
      if (step.form === "functions") for (const { parameters } of step.lambdas) bind(parameters);
    },
    exit: (exit) => exit.form === "loop" && bind(exit.parameters),
    use: (variable) => bound.has(variable) || free.add(variable),
  });
  return [...free];
}

class Mover extends Rewriter {
  constructor(
    variables: Ir.VariableInfo[],
    readonly renaming: ReadonlyMap<Ir.Atom, Ir.Variable>,
    readonly ways: readonly Ir.Jump[],
    readonly to: Ir.Label,
  ) {
    super(variables);
  }

  override atom(atom: Ir.Atom): Ir.Atom {
    return this.renaming.get(atom) ?? atom;
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    const value = exit.form === "jump" ? this.ways.findIndex(({ label }) => label === exit.label) : -1;
    if (value < 0 || exit.form !== "jump") return super.exit(exit);
    const packed = this.pack(this.atoms(exit.args), exit.at);
    return jump(this.to, [this.ways.length > 1 ? this.pack([{ value }, packed], exit.at) : packed], exit.at);
  }
}
