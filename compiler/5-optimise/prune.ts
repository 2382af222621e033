// Removes what is computed and never used. The pass runs backwards, so that it has met every use of a
// variable by the time it reaches the definition.
import type * as Ir from "../4-lower/ir.ts";
import type { Program } from "./program.ts";
import { withBranches, withContents } from "./sharing.ts";
import { atomsOf, effectOf } from "./walk.ts";

export function prune(program: Program): Program {
  const pruner = new Pruner(program.variables.length);
  const modules = program.modules.toReversed().map((module) => {
    pruner.use(module.exports.map(({ value }) => value));
    return { ...module, steps: pruner.steps(module.steps) };
  });
  return { ...program, modules: modules.reverse() };
}

class Pruner {
  readonly #used: Uint8Array;
  /** For a region that loses some results, which of them stay. */
  readonly #kept = new Map<Ir.Label, boolean[]>();
  /** What to do at the first use of a function in a recursive group. */
  readonly #waiting = new Map<Ir.Variable, () => void>();

  constructor(variableCount: number) {
    this.#used = new Uint8Array(variableCount);
  }

  use(atoms: readonly Ir.Atom[]): void {
    for (const atom of atoms) {
      if (typeof atom !== "number" || this.#used[atom]) continue;
      this.#used[atom] = 1;
      this.#waiting.get(atom)?.();
    }
  }

  steps(steps: readonly Ir.Step[]): Ir.Step[] {
    const kept: Ir.Step[] = [];
    for (let i = steps.length - 1; i >= 0; i--) {
      const step = this.#step(steps[i]);
      if (step) kept.push(step);
    }
    return kept.reverse();
  }

  #block(block: Ir.Block): Ir.Block {
    const exit = this.#exit(block.exit);
    this.use(atomsOf(exit));
    return withContents(block, this.steps(block.steps), exit);
  }

  #step(step: Ir.Step): Ir.Step | undefined {
    if (step.form === "region") return this.#region(step);
    if (step.form === "functions") return this.#functions(step);
    const wanted = step.result !== undefined && this.#used[step.result];
    const effect = effectOf(step.operation);
    if (!wanted && (effect === "pure" || effect === "reads")) return undefined;
    this.use(step.args);
    return wanted || step.result === undefined ? step : { ...step, result: undefined };
  }

  #region(region: Ir.Region): Ir.Region | undefined {
    const { label } = region;
    const kept = region.results.map((result) => this.#used[result] === 1);
    if (kept.includes(false)) this.#kept.set(label, kept);
    const body = this.#block(region.body);
    if (bareTarget(body) === label) return undefined;
    if (body === region.body && !this.#kept.has(label)) return region;
    return { form: "region", results: region.results.filter((_, i) => kept[i]), label, body };
  }

  #functions(group: Ir.Functions): Ir.Functions | undefined {
    const live = group.lambdas.filter(({ variable }) => this.#used[variable]);
    if (group.recursive) for (const f of group.lambdas) this.#waiting.set(f.variable, () => live.push(f));
    const bodies = new Map<Ir.Lambda, Ir.Block>();
    for (const lambda of live) bodies.set(lambda, this.#block(lambda.body));
    if (live.length === 0) return undefined;
    if (group.lambdas.every((lambda) => bodies.get(lambda) === lambda.body)) return group;
    const lambdas = group.lambdas.flatMap((lambda) => {
      const body = bodies.get(lambda);
      return body ? { ...lambda, body } : [];
    });
    return { ...group, lambdas };
  }

  #exit(exit: Ir.Exit): Ir.Exit {
    switch (exit.form) {
      case "jump": {
        const kept = this.#kept.get(exit.label);
        return kept ? { ...exit, args: exit.args.filter((_, i) => kept[i]) } : exit;
      }
      case "if": {
        const then = this.#block(exit.then);
        const otherwise = this.#block(exit.otherwise);
        const target = bareTarget(then);
        return target !== undefined && target === bareTarget(otherwise)
          ? then.exit
          : withBranches(exit, exit.test, then, otherwise, exit.at);
      }
      case "switch": {
        const cases = exit.cases.map(({ value, body }) => ({ value, body: this.#block(body) }));
        return { ...exit, cases, otherwise: this.#block(exit.otherwise) };
      }
      case "loop":
        return { ...exit, body: this.#block(exit.body) };
      case "fail":
        return exit;
    }
  }
}

/** Where a block goes, if it does nothing else. */
function bareTarget({ steps, exit }: Ir.Block): Ir.Label | undefined {
  return steps.length === 0 && exit.form === "jump" && exit.args.length === 0 ? exit.label : undefined;
}
