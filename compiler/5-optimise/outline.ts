// JavaScript engines parse by recursion, and refuse code that is nested a thousand deep. So a block
// that is too deep moves to a top-level function, which takes the block's free variables.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { UNIT } from "../4-lower/ir.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { blocksOf, boundBy, walk } from "./walk.ts";

const MAX_HEIGHT = 64;
const MAX_CASE_HEIGHT = 16;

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
  readonly #loops = new Set<Ir.Label>();
  /** The functions cut out of the current top-level step. */
  #parts: Ir.Lambda[] = [];
  /** Of the current block, so far. */
  #extent: Extent = { height: 0, jumps: new Map() };
  /** Of the cases of the enclosing switches. */
  readonly #heights = new Map<Ir.Block, number>();

  override module(module: Module): Module {
    const steps = module.steps.flatMap((step): Ir.Step[] => {
      if (step.form === "functions") for (const variable of boundBy(step)) this.#topLevel.add(variable);
      this.#parts = [];
      const [rest] = this.collect(() => this.step(step));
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
    if (extent.height >= MAX_HEIGHT && extent.jumps.size <= 1) {
      const [way] = extent.jumps.values();
      if (extent.jumps.size === 0 || (way.args.length <= 1 && !this.#loops.has(way.label))) {
        block = this.#cut(block, way);
        extent.height = 0;
      }
    }
    if (extent.height >= MAX_CASE_HEIGHT) this.#heights.set(block, extent.height);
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
    if (exit.form === "loop") {
      this.#loops.add(exit.label);
      return this.#nested(exit.label, () => super.exit(exit));
    }
    return exit.form === "switch" ? this.#switch(exit) : super.exit(exit);
  }

  /** A deep case goes after its switch. That also works inside a loop, which it could not be cut out of. */
  #switch(exit: Ir.Switch): Ir.Exit {
    const blocks = blocksOf(exit).map((block) => this.rewrite(block));
    const heightOf = (block: Ir.Block) => this.#heights.get(block) ?? 0;
    const deepest = blocks.reduce((a, b) => (heightOf(b) > heightOf(a) ? b : a));
    const over = (bodies: readonly Ir.Block[]): Ir.Switch => ({
      ...exit,
      cases: exit.cases.map(({ value }, i) => ({ value, body: bodies[i] })),
      otherwise: bodies[exit.cases.length],
    });
    const isRivalled = blocks.some((block) => block !== deepest && heightOf(block) > 0);
    if (heightOf(deepest) === 0 || isRivalled) this.#extent.height++;
    if (heightOf(deepest) === 0) return over(blocks);
    const leave = (label: Ir.Label): Ir.Block => ({ steps: [], exit: jump(label, [], exit.at) });
    this.region([], (label) => over(blocks.map((block) => (block === deepest ? leave(label) : block))));
    for (const step of deepest.steps) this.steps.push(step);
    return deepest.exit;
  }

  /** A call in place of a block that always leaves by one way, or else fails. */
  #cut(block: Ir.Block, way: Ir.Jump | undefined): Ir.Block {
    const { at } = block.exit;
    const args = freeIn(block).filter((variable) => !this.#topLevel.has(variable));
    const [variable, label] = [this.named("part"), this.fresh()];
    const parameters = args.map((arg) => this.like(arg));
    const renaming = new Map(args.map((arg, i) => [arg, parameters[i]]));
    const body = new Mover(this.variables, renaming, way?.label, label).rewrite(block);
    this.#parts.push({ variable, parameters, label, body, at });
    this.#topLevel.add(variable);
    return this.block(() => {
      const result = this.compute({ kind: "call" }, [variable, ...args], at);
      if (way === undefined) return { form: "fail", reason: "code that never ends has ended", at };
      return jump(way.label, way.args.length === 0 ? [] : [result], at);
    });
  }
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
    readonly from: Ir.Label | undefined,
    readonly to: Ir.Label,
  ) {
    super(variables);
  }

  override atom(atom: Ir.Atom): Ir.Atom {
    return this.renaming.get(atom) ?? atom;
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    if (exit.form !== "jump" || exit.label !== this.from) return super.exit(exit);
    return jump(this.to, [this.atom(exit.args[0] ?? UNIT)], exit.at);
  }
}
