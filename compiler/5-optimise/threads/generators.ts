// Marks the functions that may block as generators and the calls that may block as suspending, and writes
// the second versions that blocking.ts asks for.
import type * as Ir from "../../4-lower/ir.ts";
import type { Module, Program } from "../program.ts";
import { Rewriter } from "../rewriter.ts";
import { isCall, type Blocking, type Version } from "./blocking.ts";
import type { Crossings } from "./crossings.ts";

export function makeGenerators(program: Program, blocking: Blocking, crossings: Crossings): Program {
  return new Generators(program.variables, blocking, crossings).program(program);
}

/** The second version of a top-level function, while it is being written. */
interface Copy {
  readonly owner: Ir.Variable;
  readonly renaming: Map<Ir.Atom, Ir.Variable>;
}

class Generators extends Rewriter {
  readonly #secondVersions = new Map<Ir.Variable, Ir.Variable>();
  #copy?: Copy;

  constructor(
    variables: Ir.VariableInfo[],
    private readonly blocking: Blocking,
    private readonly crossings: Crossings,
  ) {
    super(variables);
  }

  get #version(): Version {
    return this.#copy ? 1 : 0;
  }

  override module(module: Module): Module {
    const exports: Ir.Export[] = [];
    const steps = this.collect(() => {
      module.steps.forEach((step) => this.step(step));
      for (const entry of module.exports) exports.push(this.#export(entry));
    });
    return { ...module, steps, exports };
  }

  #export(entry: Ir.Export): Ir.Export {
    const cause = this.blocking.causeOf(entry.value, 0);
    const isGenerator = cause !== undefined && this.blocking.flow.lambdas.has(entry.value);
    const blocks = cause !== undefined && entry.shape?.form === "function";
    const described = { ...entry, blocks, blockingWithin: this.crossings.blockingWithin(entry) };
    if (!isGenerator && !blocks) return described;
    const operation = { kind: "primitive", name: isGenerator ? "blocking" : "promising" } as const;
    return {
      ...described,
      value: this.compute(operation, [entry.value], cause.defined, this.named(entry.name)),
    };
  }

  override binder(variable: Ir.Variable): Ir.Variable {
    if (this.#copy === undefined) return variable;
    const copy = this.like(variable);
    this.#copy.renaming.set(variable, copy);
    return copy;
  }

  override label(label: Ir.Label): Ir.Label {
    return this.#copy?.renaming.get(label) ?? label;
  }

  /** A generator is wrapped wherever it is used as a value. */
  override atom(atom: Ir.Atom): Ir.Atom {
    const renamed = this.#copy?.renaming.get(atom) ?? atom;
    const lambda = this.blocking.flow.lambdas.get(atom);
    if (lambda === undefined || !this.blocking.causeOf(atom, this.#version)) return renamed;
    return this.primitive("blocking", [renamed], lambda.at);
  }

  override functions({ recursive, lambdas }: Ir.Functions): void {
    const variables = lambdas.map(({ variable }) => this.binder(variable));
    const versions = lambdas.flatMap((lambda, i) => {
      const first = this.lambda(lambda, variables[i]);
      return this.blocking.hasSecondVersion(lambda.variable) ? [first, this.#writeSecond(lambda)] : [first];
    });
    this.steps.push({ form: "functions", recursive, lambdas: versions });
  }

  #writeSecond(lambda: Ir.Lambda): Ir.Lambda {
    this.#copy = { owner: lambda.variable, renaming: new Map() };
    const second = this.lambda(lambda, this.#secondVersion(lambda.variable));
    this.#copy = undefined;
    return second;
  }

  #secondVersion(first: Ir.Variable): Ir.Variable {
    const second = this.#secondVersions.get(first) ?? this.named(`${this.variables[first].name}_blocking`);
    this.#secondVersions.set(first, second);
    return second;
  }

  override lambda(lambda: Ir.Lambda, variable: Ir.Variable): Ir.Lambda {
    const rewritten = super.lambda(lambda, variable);
    if (!this.blocking.isGenerator(lambda, this.#version)) return rewritten;
    // JavaScript has no arrow form for a generator, so it is declared.
    this.variables[variable] = { name: this.variables[variable].name || "task", temporary: false };
    return { ...rewritten, generator: true };
  }

  override let(step: Ir.Let): void {
    const [callee, ...args] = step.args;
    if (!isCall(step.operation) || typeof callee !== "number") return super.let(step);
    const { blocks, callsSecond } = this.blocking.describe(step, this.#copy?.owner);
    const target = callsSecond ? this.#secondVersion(callee) : (this.#copy?.renaming.get(callee) ?? callee);
    this.steps.push({
      ...step,
      operation: blocks ? { kind: "call", suspends: this.#suspension(step) } : step.operation,
      args: [target, ...this.atoms(args)],
      result: step.result === undefined ? undefined : this.binder(step.result),
    });
  }

  #suspension(call: Ir.Let): Ir.Suspension {
    if (this.blocking.operations.calledBy(call)) return "scheduler";
    if (this.blocking.flow.lambdas.has(call.args[0])) return "generator";
    return call.operation.kind === "call" ? "value" : "spread";
  }
}
