// JavaScript engines parse by recursion, and refuse code that is nested a thousand deep. So a block
// that is too deep moves to a top-level function, which takes the block's free variables.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { UNIT } from "../4-lower/ir.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { boundBy, walk } from "./walk.ts";

const MAX_HEIGHT = 64;

export function outline(program: Program): Program {
  return new Outliner(program.variables).program(program);
}

class Outliner extends Rewriter {
  readonly #topLevel = new Set<Ir.Variable>();
  /** The functions cut out of the current top-level step. */
  #parts: Ir.Lambda[] = [];
  /** The greatest height met so far in the current block. */
  #height = 0;
  readonly #loops = new Set<Ir.Label>();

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

  override contents(block: Ir.Block): Ir.Exit {
    if (block.exit.form === "loop") this.#loops.add(block.exit.label);
    const outer = this.#height;
    this.#height = 0;
    const start = this.steps.length;
    let exit = super.contents(block);
    // A chain of `if`s costs nothing, as the emitter can lay it flat.
    if (exit.form !== "if" || block.steps.some(({ form }) => form !== "let")) this.#height++;
    if (this.#height >= MAX_HEIGHT) exit = this.#cut({ steps: this.steps.splice(start), exit });
    this.#height = Math.max(outer, this.#height);
    return exit;
  }

  /** Writes a call in place of a block, if it always leaves for one label that a result can reach. */
  #cut(block: Ir.Block): Ir.Exit {
    const { variables, jumps } = freeIn(block);
    const [way] = jumps;
    const { at } = block.exit;
    if (jumps.length !== 1 || way.args.length > 1 || this.#loops.has(way.label)) {
      for (const step of block.steps) this.steps.push(step);
      this.#height = MAX_HEIGHT - 8;
      return block.exit;
    }
    const args = variables.filter((variable) => !this.#topLevel.has(variable));
    const [variable, label] = [this.named("part"), this.fresh()];
    const parameters = args.map((arg) => this.like(arg));
    const renaming = new Map(args.map((arg, i) => [arg, parameters[i]]));
    const body = new Mover(this.variables, renaming, way.label, label).rewrite(block);
    this.#parts.push({ variable, parameters, label, body, at });
    this.#topLevel.add(variable);
    this.#height = 0;
    const result = this.compute({ kind: "call" }, [variable, ...args], at);
    return jump(way.label, way.args.length === 0 ? [] : [result], at);
  }
}

/** The free variables of a block, and one jump for each outer label that it goes to. */
function freeIn(block: Ir.Block): { variables: Ir.Variable[]; jumps: Ir.Jump[] } {
  const bound = new Set<Ir.Variable>();
  const variables = new Set<Ir.Variable>();
  const jumps = new Map<Ir.Label, Ir.Jump>();
  const bind = (binders: readonly Ir.Variable[]) => binders.forEach((binder) => bound.add(binder));
  walk(block, {
    step(step) {
      bind(boundBy(step));
      if (step.form === "region") bound.add(step.label);
      if (step.form === "functions") for (const f of step.lambdas) bind([f.label, ...f.parameters]);
    },
    exit(exit) {
      if (exit.form === "loop") bind([exit.label, ...exit.parameters]);
      if (exit.form === "jump" && !bound.has(exit.label)) jumps.set(exit.label, exit);
    },
    use: (variable) => bound.has(variable) || variables.add(variable),
  });
  return { variables: [...variables], jumps: [...jumps.values()] };
}

class Mover extends Rewriter {
  constructor(
    variables: Ir.VariableInfo[],
    readonly renaming: ReadonlyMap<Ir.Atom, Ir.Variable>,
    readonly from: Ir.Label,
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
