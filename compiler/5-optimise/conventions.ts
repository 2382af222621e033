// Decides how each function that is used as a value takes its argument. A function on pairs can be
// called by code that knows it only as `a -> b`, and the other way round; so all the functions and calls
// that can meet (flow.ts) must agree, either on the items of a tuple or on one value.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { joinArities, type Flow, type ValueClass } from "./flow.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { calleeOf } from "./walk.ts";

export function agreeOnConventions(program: Program, flow: Flow): Program {
  const adapter = new Adapter(program, flow);
  return adapter.isNeeded ? adapter.program(program) : program;
}

/**
 * The number of arguments that a class's functions take. It has none when JavaScript's demands cannot
 * all be met by one number: each function then keeps its own, and a call looks at its `length`.
 */
export function conventionOf({ root: { defined, called, foreign } }: ValueClass): number | undefined {
  for (const side of [defined, called]) {
    const arity = joinArities(side, foreign);
    if (typeof arity === "number" && arity > 1) return arity;
  }
  return foreign === undefined || foreign === 1 ? 1 : undefined;
}

function fits({ parameters }: Ir.Lambda, convention: number | undefined): boolean {
  return convention === undefined || convention === Math.max(parameters.length, 1);
}

class Adapter extends Rewriter {
  readonly #flow: Flow;
  /** The functions that must keep their own parameters, being called directly or exported. */
  readonly #fixed: Set<Ir.Atom>;
  /** What stands for such a function where it is a value. */
  readonly #wrappers = new Map<Ir.Atom, Ir.Variable>();

  constructor(program: Program, flow: Flow) {
    super(program.variables);
    this.#flow = flow;
    this.#fixed = new Set(flow.callees);
    for (const { value } of this.#flow.exported.keys()) this.#fixed.add(value);
  }

  /** Not when every call is to a known function, and every export takes what its type shows. */
  get isNeeded(): boolean {
    const { escaping, exported, lambdas } = this.#flow;
    if (escaping.size > 0 || [...this.#fixed].some((f) => !lambdas.has(f))) return true;
    return [...exported].some(([{ value }, seen]) => {
      const lambda = lambdas.get(value);
      return lambda !== undefined && !fits(lambda, conventionOf(seen));
    });
  }

  override module(module: Module): Module {
    const exports: Ir.Export[] = [];
    const steps = this.collect(() => {
      module.steps.forEach((step) => this.step(step));
      for (const entry of module.exports) exports.push({ ...entry, value: this.#export(entry) });
    });
    return { ...module, steps, exports };
  }

  #export(entry: Ir.Export): Ir.Atom {
    const [lambda, seen] = [this.#flow.lambdas.get(entry.value), this.#flow.exported.get(entry)];
    const convention = seen && conventionOf(seen);
    if (lambda === undefined || convention === undefined || fits(lambda, convention)) return entry.value;
    return this.define(this.#wrapper(lambda, this.named(entry.name), convention));
  }

  override atom(atom: Ir.Atom): Ir.Atom {
    return this.#wrappers.get(atom) ?? atom;
  }

  override functions(group: Ir.Functions): void {
    const misfits = new Map<Ir.Lambda, number>();
    const wrappers: Ir.Lambda[] = [];
    for (const lambda of group.lambdas) {
      const { variable } = lambda;
      const convention = this.#flow.escaping.has(variable)
        ? conventionOf(this.#flow.classOf(variable))
        : undefined;
      if (convention === undefined || fits(lambda, convention)) continue;
      if (this.#fixed.has(variable)) {
        const wrapper = this.named(`${this.variables[variable].name}_value`);
        this.#wrappers.set(variable, wrapper);
        wrappers.push(this.#wrapper(lambda, wrapper, convention));
      } else {
        misfits.set(lambda, convention);
      }
    }
    const lambdas = group.lambdas.map((lambda) => {
      const convention = misfits.get(lambda);
      if (convention !== undefined) return this.#refit(lambda, convention);
      return this.lambda(this.#gathers(lambda) ? { ...lambda, gathers: true } : lambda, lambda.variable);
    });
    const recursive = group.recursive || wrappers.length > 0;
    this.steps.push({ form: "functions", recursive, lambdas: [...lambdas, ...wrappers] });
  }

  /** In a class with no convention, JavaScript still passes the items that its types show. */
  #gathers({ variable, mayTakeTuple = false }: Ir.Lambda): boolean {
    return (
      mayTakeTuple &&
      this.#flow.escaping.has(variable) &&
      conventionOf(this.#flow.classOf(variable)) === undefined
    );
  }

  #parameters(count: number): Ir.Variable[] {
    return Array.from({ length: count }, () => this.temporary(count === 1 ? "tuple" : "item"));
  }

  #wrapper(lambda: Ir.Lambda, variable: Ir.Variable, convention: number): Ir.Lambda {
    const { at } = lambda;
    const [parameters, label] = [this.#parameters(convention), this.fresh()];
    const body = this.block(() => {
      const args = this.regroup(parameters, lambda.parameters.length, at);
      return jump(label, [this.compute({ kind: "call" }, [lambda.variable, ...args], at)], at);
    });
    return { variable, parameters, label, body, at };
  }

  /** The same function, with the old parameters bound from the new. */
  #refit(lambda: Ir.Lambda, convention: number): Ir.Lambda {
    const { at, parameters: old } = lambda;
    const parameters = this.#parameters(convention);
    const body = this.block(() => {
      if (old.length === 1) this.compute({ kind: "tuple" }, parameters, at, old[0]);
      else old.forEach((item, index) => this.compute({ kind: "item", index }, [parameters[0]], at, item));
      return this.contents(lambda.body);
    });
    return { ...lambda, parameters, body };
  }

  override let(step: Ir.Let): void {
    const callee = calleeOf(step);
    if (callee === undefined) return super.let(step);
    const { at } = step;
    if (this.#wrappers.size === 0 && this.#flow.lambdas.has(callee)) return super.let(step);
    const given = this.atoms(step.args.slice(1));
    const known = this.#flow.lambdas.has(callee) || given.length === 0;
    const convention = known ? given.length : conventionOf(this.#flow.classOf(callee));
    const args = [callee, ...this.regroup(given, convention ?? 1, at)];
    const operation: Ir.Operation =
      convention === undefined ? { kind: "primitive", name: "apply" } : step.operation;
    this.steps.push({ ...step, operation, args });
  }
}
