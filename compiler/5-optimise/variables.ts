// A mutable block that is only ever read and written, such as a `ref` that does not escape, needs no
// existence: each of its fields becomes a variable.
import type * as Ir from "../4-lower/ir.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { countUses, walkSteps } from "./walk.ts";

export function blocksToVariables(program: Program): Program {
  return new Dissolver(program).program(program);
}

class Dissolver extends Rewriter {
  /** For each variable, its uses other than as the target of a read or a write in its own module. */
  readonly #escapes: Int32Array;
  readonly #fields = new Map<Ir.Atom, Map<string, Ir.Variable>>();

  constructor(program: Program) {
    super(program.variables);
    this.#escapes = countUses(program);
  }

  override module(module: Module): Module {
    // One module cannot assign another's variable.
    const blocks = new Map<Ir.Atom | undefined, Ir.Constructor>();
    walkSteps(module.steps, {
      step: (step) => {
        if (step.form !== "let") return;
        const { operation } = step;
        const target = step.args[0];
        if (operation.kind === "construct") blocks.set(step.result, operation.ctor);
        if ((operation.kind !== "read" && operation.kind !== "write") || typeof target !== "number") return;
        // Code that never runs may name a field that the block lacks.
        if (blocks.get(target)?.fields.includes(operation.field)) this.#escapes[target]--;
      },
    });
    const dissolves = [...blocks.keys()].some(
      (block) => typeof block === "number" && this.#escapes[block] === 0,
    );
    return dissolves ? super.module(module) : module;
  }

  override let(step: Ir.Let): void {
    const { operation, args, result, at } = step;
    if (operation.kind === "construct" && result !== undefined && this.#escapes[result] === 0) {
      return this.#dissolve(result, operation.ctor.fields, args, at);
    }
    const isAccess = operation.kind === "read" || operation.kind === "write";
    const variable = isAccess ? this.#fields.get(args[0])?.get(operation.field) : undefined;
    if (variable === undefined) this.steps.push(step);
    else if (operation.kind === "write") this.perform({ kind: "set" }, [variable, args[1]], at);
    else this.compute({ kind: "get" }, [variable], at, result);
  }

  #dissolve(block: Ir.Variable, fields: readonly string[], args: readonly Ir.Atom[], at: Ir.Offset): void {
    const { name } = this.variables[block];
    const variables = fields.map((field, i): [string, Ir.Variable] => {
      const variable = this.named(fields.length === 1 ? name : `${name}_${field}`);
      return [field, this.compute({ kind: "variable" }, [args[i]], at, variable)];
    });
    this.#fields.set(block, new Map(variables));
  }
}
