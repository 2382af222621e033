// The top level of a module cannot yield. The steps there that may block move into a generator, which
// the module awaits as the main thread.
import { jump } from "../../4-lower/builder.ts";
import type * as Ir from "../../4-lower/ir.ts";
import { UNIT } from "../../4-lower/ir.ts";
import type { Module, Program } from "../program.ts";
import { Rewriter } from "../rewriter.ts";
import { blocksOf, boundBy, countUses, walkSteps } from "../walk.ts";

export interface MainOptions {
  /** JavaScript is given functions, which could wake the main thread when nothing else can. */
  readonly hasCallbacks: boolean;
  readonly scheduleSeed?: number;
}

export function awaitTopLevel(program: Program, options: MainOptions): Program {
  return new TopLevel(program, options).program(program);
}

function suspends(step: Ir.Step): boolean {
  if (step.form === "let") return step.operation.kind === "call" && step.operation.suspends !== undefined;
  const within = ({ steps, exit }: Ir.Block): boolean => steps.some(suspends) || blocksOf(exit).some(within);
  return step.form === "region" && within(step.body);
}

class TopLevel extends Rewriter {
  readonly #uses: Int32Array;
  #seed?: number;
  /** The latest module that awaits. JavaScript would run those that do not import it in the meantime. */
  #awaiting?: Module["id"];

  constructor(
    program: Program,
    private readonly options: MainOptions,
  ) {
    super(program.variables);
    this.#uses = countUses(program);
    this.#seed = options.scheduleSeed;
  }

  override module(module: Module): Module {
    if (module.id.library) return module;
    const imports = this.#awaiting ? [...module.imports, this.#awaiting] : module.imports;
    const steps = this.collect(() => {
      if (this.#seed !== undefined)
        this.perform({ kind: "primitive", name: "seed_schedule" }, [{ value: this.#seed }], 0);
      this.#seed = undefined;
      this.#write(module.steps);
    });
    if (this.#awaiting || module.steps.some(suspends)) this.#awaiting = module.id;
    return { ...module, imports, steps };
  }

  #write(steps: readonly Ir.Step[]): void {
    for (let start = 0; start < steps.length;) {
      const end = suspends(steps[start]) ? endOfRun(steps, start) : start;
      if (end > start) this.#await(steps.slice(start, end));
      else this.steps.push(steps[start]);
      start = Math.max(end, start + 1);
    }
  }

  /** The results travel in a tuple, even a single one: a promise would take another promise for its own. */
  #await(steps: readonly Ir.Step[]): void {
    const at = offsetOf(steps[0]);
    walkSteps(steps, { use: (variable) => this.#uses[variable]-- });
    const results = steps.flatMap(boundBy).filter((variable) => this.#uses[variable] > 0);
    const inside = new Renamer(this.variables, results);
    const [variable, label] = [this.named("$main"), this.fresh()];
    const body = inside.block(() => {
      for (const step of steps) inside.step(step);
      const tuple = results.length > 0 ? inside.compute({ kind: "tuple" }, inside.atoms(results), at) : UNIT;
      return jump(label, [tuple], at);
    });
    this.define({ variable, parameters: [], label, body, at, generator: true });
    const args = [variable, { value: this.options.hasCallbacks }];
    const tuple = this.compute({ kind: "call", suspends: "main" }, args, at);
    results.forEach((result, index) => this.compute({ kind: "item", index }, [tuple], at, result));
  }
}

/** Bounds the size of one generator's frame. */
const MAX_RUN = 500;

/** The steps that share a generator end with one that may block. Declarations stay at the top level. */
function endOfRun(steps: readonly Ir.Step[], start: number): number {
  let end = start + 1;
  for (let i = end; i < steps.length; i++) {
    const step = steps[i];
    const kind = step.form === "let" ? step.operation.kind : step.form;
    // The pieces of a result (results.ts) must be read before any other code runs.
    if (kind === "get" && i === end) end++;
    else if (kind === "functions" || kind === "variable" || kind === "extern" || i - start > MAX_RUN) break;
    else if (suspends(step)) end = i + 1;
  }
  return end;
}

function offsetOf(step: Ir.Step): Ir.Offset {
  if (step.form === "functions") return step.lambdas[0].at;
  return step.form === "let" ? step.at : step.body.exit.at;
}

/** Gives some variables new identities, as the old ones are bound outside. */
class Renamer extends Rewriter {
  readonly #renaming: ReadonlyMap<Ir.Atom, Ir.Variable>;

  constructor(variables: Ir.VariableInfo[], renamed: readonly Ir.Variable[]) {
    super(variables);
    this.#renaming = new Map(renamed.map((variable) => [variable, this.like(variable)]));
  }

  override binder(variable: Ir.Variable): Ir.Variable {
    return this.#renaming.get(variable) ?? variable;
  }

  override atom(atom: Ir.Atom): Ir.Atom {
    return this.#renaming.get(atom) ?? atom;
  }
}
