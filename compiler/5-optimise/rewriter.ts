import { Builder } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import type { Module, Program } from "./program.ts";
import { mapSharing, withBranches, withContents, withOperands, withTarget } from "./sharing.ts";

/** Maps code to code. A pass overrides the methods for the nodes that it changes; the rest is shared. */
export class Rewriter extends Builder {
  readonly #atom = (atom: Ir.Atom) => this.atom(atom);
  readonly #binder = (variable: Ir.Variable) => this.binder(variable);

  program(program: Program): Program {
    return { ...program, modules: program.modules.map((module) => this.module(module)) };
  }

  module(module: Module): Module {
    const steps = this.collect(() => module.steps.forEach((step) => this.step(step)));
    const exports = module.exports.map((entry) => ({ ...entry, value: this.atom(entry.value) }));
    return { ...module, steps, exports };
  }

  rewrite(block: Ir.Block): Ir.Block {
    const outer = this.steps;
    const steps: Ir.Step[] = (this.steps = []);
    const exit = this.contents(block);
    this.steps = outer;
    return withContents(block, steps, exit);
  }

  /** Adds the block's steps to the current ones, and returns its exit. */
  contents(block: Ir.Block): Ir.Exit {
    for (const step of block.steps) this.step(step);
    return this.exit(block.exit);
  }

  step(step: Ir.Step): void {
    if (step.form === "let") this.let(step);
    else if (step.form === "region") this.regionStep(step);
    else this.functions(step);
  }

  let(step: Ir.Let): void {
    const args = this.atoms(step.args);
    const at = this.offset(step.at);
    this.steps.push(
      withOperands(step, step.result === undefined ? undefined : this.binder(step.result), args, at),
    );
  }

  regionStep(region: Ir.Region): void {
    const results = this.binders(region.results);
    const label = this.binder(region.label);
    const body = this.rewrite(region.body);
    const same = results === region.results && label === region.label && body === region.body;
    this.steps.push(same ? region : { form: "region", results, label, body });
  }

  functions(group: Ir.Functions): void {
    const variables = group.lambdas.map(({ variable }) => this.binder(variable));
    const lambdas = mapSharing(group.lambdas, (lambda, i) => this.lambda(lambda, variables[i]));
    this.steps.push(
      lambdas === group.lambdas ? group : { form: "functions", recursive: group.recursive, lambdas },
    );
  }

  /** `variable` is the new name of the function. */
  lambda(lambda: Ir.Lambda, variable: Ir.Variable): Ir.Lambda {
    const parameters = this.binders(lambda.parameters);
    const label = this.binder(lambda.label);
    const body = this.rewrite(lambda.body);
    const at = this.offset(lambda.at);
    const sameHead =
      variable === lambda.variable && parameters === lambda.parameters && label === lambda.label;
    if (sameHead && body === lambda.body && at === lambda.at) return lambda;
    return { ...lambda, variable, parameters, label, body, at };
  }

  exit(exit: Ir.Exit): Ir.Exit {
    const at = this.offset(exit.at);
    switch (exit.form) {
      case "jump":
        return withTarget(exit, this.label(exit.label), this.atoms(exit.args), at);
      case "if":
        return withBranches(
          exit,
          this.atom(exit.test),
          this.rewrite(exit.then),
          this.rewrite(exit.otherwise),
          at,
        );
      case "switch": {
        const test = this.atom(exit.test);
        const cases = exit.cases.map(({ value, body }) => ({ value, body: this.rewrite(body) }));
        return { form: "switch", test, cases, otherwise: this.rewrite(exit.otherwise), at };
      }
      case "loop": {
        const args = this.atoms(exit.args);
        const label = this.binder(exit.label);
        const parameters = this.binders(exit.parameters);
        return { form: "loop", label, parameters, args, body: this.rewrite(exit.body), at };
      }
      case "fail":
        return at === exit.at ? exit : { form: "fail", reason: exit.reason, at };
    }
  }

  atoms(atoms: readonly Ir.Atom[]): readonly Ir.Atom[] {
    return mapSharing(atoms, this.#atom);
  }

  binders(variables: readonly Ir.Variable[]): readonly Ir.Variable[] {
    return mapSharing(variables, this.#binder);
  }

  /** A variable or a label where it is bound. */
  binder(variable: Ir.Variable): Ir.Variable {
    return variable;
  }

  atom(atom: Ir.Atom): Ir.Atom {
    return atom;
  }

  label(label: Ir.Label): Ir.Label {
    return label;
  }

  offset(at: Ir.Offset): Ir.Offset {
    return at;
  }
}
