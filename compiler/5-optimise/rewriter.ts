import { Builder, jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import type { Module, Program } from "./program.ts";

/** Copies code. A pass overrides the methods for the nodes that it changes. */
export class Rewriter extends Builder {
  program(program: Program): Program {
    return { ...program, modules: program.modules.map((module) => this.module(module)) };
  }

  module(module: Module): Module {
    const steps = this.collect(() => module.steps.forEach((step) => this.step(step)));
    const exports = module.exports.map((entry) => ({ ...entry, value: this.atom(entry.value) }));
    return { ...module, steps, exports };
  }

  rewrite(block: Ir.Block): Ir.Block {
    return this.block(() => this.contents(block));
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

  let({ result, operation, args, at }: Ir.Let): void {
    args = this.atoms(args);
    if (result === undefined) this.perform(operation, args, this.offset(at));
    else this.compute(operation, args, this.offset(at), this.binder(result));
  }

  regionStep({ results, label, body }: Ir.Region): void {
    this.region(this.binders(results), () => this.contents(body), this.binder(label));
  }

  functions({ recursive, lambdas }: Ir.Functions): void {
    const variables = lambdas.map(({ variable }) => this.binder(variable));
    this.steps.push({
      form: "functions",
      recursive,
      lambdas: lambdas.map((f, i) => this.lambda(f, variables[i])),
    });
  }

  /** `variable` is the new name of the function. */
  lambda(lambda: Ir.Lambda, variable: Ir.Variable): Ir.Lambda {
    const parameters = this.binders(lambda.parameters);
    const label = this.binder(lambda.label);
    return {
      ...lambda,
      variable,
      parameters,
      label,
      body: this.rewrite(lambda.body),
      at: this.offset(lambda.at),
    };
  }

  exit(exit: Ir.Exit): Ir.Exit {
    const at = this.offset(exit.at);
    switch (exit.form) {
      case "jump":
        return jump(this.label(exit.label), this.atoms(exit.args), at);
      case "if": {
        const test = this.atom(exit.test);
        return {
          form: "if",
          test,
          then: this.rewrite(exit.then),
          otherwise: this.rewrite(exit.otherwise),
          at,
        };
      }
      case "switch": {
        const test = this.atom(exit.test);
        const cases = exit.cases.map(({ value, body }) => ({ value, body: this.rewrite(body) }));
        return { form: "switch", test, cases, otherwise: this.rewrite(exit.otherwise), at };
      }
      case "loop": {
        const args = this.atoms(exit.args);
        const [label, parameters] = [this.binder(exit.label), this.binders(exit.parameters)];
        return { form: "loop", label, parameters, args, body: this.rewrite(exit.body), at };
      }
      case "fail":
        return { form: "fail", reason: exit.reason, at };
    }
  }

  atoms(atoms: readonly Ir.Atom[]): Ir.Atom[] {
    return atoms.map((atom) => this.atom(atom));
  }

  binders(variables: readonly Ir.Variable[]): Ir.Variable[] {
    return variables.map((variable) => this.binder(variable));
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
