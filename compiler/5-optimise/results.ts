// Results without tuples. When a region or a function always yields a tuple made for the purpose, and
// someone takes that apart, the items travel on their own: a region gets several results, and a function
// returns the first and leaves the others in variables of its module, which the caller reads at once.
// The pass adds the packing and unpacking, and simplify.ts cancels them.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { append, calleeOf, walkProgram } from "./walk.ts";

const MAX_WIDTH = 8;

export function flattenResults(program: Program): Program {
  const widths = chooseLabels(program);
  return widths.size === 0 ? program : new Flattener(program.variables, widths).program(program);
}

/** The labels to flatten, with the length of their tuples. */
function chooseLabels(program: Program): Map<Ir.Label, number> {
  const { tuples, origins, jumps, projected } = survey(program);
  const widths = new Map<Ir.Label, number | "other">();
  const [sources, targets] = [new Map<Ir.Label, Ir.Label[]>(), new Map<Ir.Label, Ir.Label[]>()];
  const arrivals: [Ir.Label, number | "other"][] = [];
  for (const { label, args } of jumps) {
    const origin = origins.get(args[0]);
    if (origin === undefined) {
      arrivals.push([label, tuples.get(args[0]) ?? "other"]);
    } else {
      append(sources, label, origin);
      append(targets, origin, label);
    }
  }
  for (const [label, width] of arrivals) {
    const known = widths.get(label);
    if (known === width || known === "other") continue;
    const merged = known === undefined ? width : "other";
    widths.set(label, merged);
    for (const target of targets.get(label) ?? []) arrivals.push([target, merged]);
  }

  const chosen = new Map<Ir.Label, number>();
  const wanted = projected.flatMap((tuple) => origins.get(tuple) ?? []);
  for (const label of wanted) {
    const width = widths.get(label);
    if (typeof width !== "number" || width > MAX_WIDTH || chosen.has(label)) continue;
    chosen.set(label, width);
    for (const source of sources.get(label) ?? []) wanted.push(source);
  }
  return chosen;
}

function survey(program: Program) {
  const tuples = new Map<Ir.Atom, number>();
  /** For the result of a region or of a known call, the label that it came through. */
  const origins = new Map<Ir.Atom, Ir.Label>();
  const returns = new Map<Ir.Variable | undefined, Ir.Label>();
  const jumps: Ir.Jump[] = [];
  const projected: Ir.Atom[] = [];
  walkProgram(program, {
    step(step) {
      if (step.form === "functions") {
        for (const { variable, label, intrinsic } of step.lambdas)
          if (!intrinsic) returns.set(variable, label);
      } else if (step.form === "region") {
        if (step.results.length === 1) origins.set(step.results[0], step.label);
      } else if (step.result !== undefined) {
        const origin = returns.get(calleeOf(step));
        if (origin !== undefined) origins.set(step.result, origin);
        else if (step.operation.kind === "tuple") tuples.set(step.result, step.args.length);
        else if (step.operation.kind === "item") projected.push(step.args[0]);
      }
    },
    exit: (exit) => exit.form === "jump" && exit.args.length === 1 && jumps.push(exit),
  });
  return { tuples, origins, jumps, projected };
}

interface Worker {
  readonly variable: Ir.Variable;
  /** Where it leaves the items after the first. */
  readonly registers: readonly Ir.Variable[];
}

class Flattener extends Rewriter {
  /** By the variable and by the label of the function that it stands in for. */
  readonly #workers = new Map<Ir.Variable | undefined, Worker>();
  /** The steps that declare the current module's registers. */
  #registers: Ir.Let[] = [];

  constructor(
    variables: Ir.VariableInfo[],
    readonly widths: ReadonlyMap<Ir.Label, number>,
  ) {
    super(variables);
  }

  override module(module: Module): Module {
    this.#registers = [];
    const { steps } = super.module(module);
    return { ...module, steps: [...this.#registers, ...steps] };
  }

  #register(index: number, at: Ir.Offset): Ir.Variable {
    const result = this.#registers.at(index)?.result ?? this.named(`result${index + 2}`);
    this.#registers[index] ??= {
      form: "let",
      result,
      operation: { kind: "variable" },
      args: [{ value: 0 }],
      at,
    };
    return result;
  }

  override functions(group: Ir.Functions): void {
    if (!group.lambdas.some(({ label }) => this.widths.has(label))) return super.functions(group);
    for (const { variable, label, at } of group.lambdas) {
      const width = this.widths.get(label);
      if (width === undefined) continue;
      const registers = Array.from({ length: width - 1 }, (_, i) => this.#register(i, at));
      const worker = { variable: this.like(variable), registers };
      this.#workers.set(variable, worker).set(label, worker);
      this.variables[variable] = { name: `${this.variables[variable].name}_tuple`, temporary: false };
    }
    const lambdas = group.lambdas.flatMap((lambda) => {
      const worker = this.#workers.get(lambda.variable);
      const rewritten = this.lambda(lambda, worker?.variable ?? lambda.variable);
      return worker ? [rewritten, this.#wrapper(lambda)] : [rewritten];
    });
    this.steps.push({ form: "functions", recursive: true, lambdas });
  }

  /** The function as those who do not know it see it. */
  #wrapper(lambda: Ir.Lambda): Ir.Lambda {
    const { variable, at } = lambda;
    const parameters = lambda.parameters.map((parameter) => this.like(parameter));
    const [label, result] = [this.fresh(), this.fresh()];
    const body = this.block(() => {
      this.let({ form: "let", result, operation: { kind: "call" }, args: [variable, ...parameters], at });
      return jump(label, [result], at);
    });
    return { variable, parameters, label, body, at };
  }

  override let(step: Ir.Let): void {
    const worker = this.#workers.get(calleeOf(step));
    if (worker === undefined) return super.let(step);
    const { operation, args, result, at } = step;
    const first = this.compute(operation, args.with(0, worker.variable), at);
    const others = worker.registers.map((register) => this.compute({ kind: "get" }, [register], at));
    this.compute({ kind: "tuple" }, [first, ...others], at, result);
  }

  override regionStep(region: Ir.Region): void {
    const width = this.widths.get(region.label);
    if (width === undefined) return super.regionStep(region);
    const results = Array.from({ length: width }, () => this.fresh());
    super.regionStep({ ...region, results });
    this.compute({ kind: "tuple" }, results, region.body.exit.at, region.results[0]);
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    const width = exit.form === "jump" ? this.widths.get(exit.label) : undefined;
    if (width === undefined || exit.form !== "jump") return super.exit(exit);
    const { label, args, at } = exit;
    const items = this.regroup(args, width, at);
    const worker = this.#workers.get(label);
    worker?.registers.forEach((register, i) => this.perform({ kind: "set" }, [register, items[i + 1]], at));
    return jump(label, worker ? [items[0]] : items, at);
  }
}
