// Results without allocation. A tuple or an option that is made only to be taken apart travels in
// pieces (layouts.ts): a region gets several results, and a function returns the first piece and leaves
// the others in variables of its module, which the caller reads at once. The receiver puts the value
// together again, which prune.ts removes unless it is needed whole.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { chooseLayouts, fieldsOf, widthOf, type Layout } from "./layouts.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { calleeOf } from "./walk.ts";

export function flattenResults(program: Program): Program {
  const layouts = chooseLayouts(program);
  return layouts.size === 0 ? program : new Flattener(program.variables, layouts).program(program);
}

interface Worker {
  readonly variable: Ir.Variable;
  readonly layout: Layout;
  /** Where it leaves the pieces after the first. */
  readonly registers: readonly Ir.Variable[];
}

interface Pieces {
  readonly layout: Layout;
  readonly atoms: readonly Ir.Atom[];
}

/** Stands for a piece that a constructor lacks. */
const IDLE: Ir.Atom = { value: 0 };

class Flattener extends Rewriter {
  /** By the variable and by the label of the function that it stands in for. */
  readonly #workers = new Map<Ir.Variable | undefined, Worker>();
  /** For the values whose pieces are at hand. */
  readonly #pieces = new Map<Ir.Atom | undefined, Pieces>();
  /** The steps that declare the current module's registers. */
  #registers: Ir.Let[] = [];

  constructor(
    variables: Ir.VariableInfo[],
    readonly layouts: ReadonlyMap<Ir.Label, Layout>,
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
    this.#registers[index] ??= { form: "let", result, operation: { kind: "variable" }, args: [IDLE], at };
    return result;
  }

  override functions(group: Ir.Functions): void {
    if (!group.lambdas.some(({ label }) => this.layouts.has(label))) return super.functions(group);
    for (const { variable, label, at } of group.lambdas) {
      const layout = this.layouts.get(label);
      if (layout === undefined) continue;
      const registers = Array.from({ length: widthOf(layout) - 1 }, (_, i) => this.#register(i, at));
      const worker = { variable: this.like(variable), layout, registers };
      this.#workers.set(variable, worker).set(label, worker);
      this.variables[variable] = { name: `${this.variables[variable].name}_whole`, temporary: false };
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
    const { operation, args, result, at } = step;
    const worker = this.#workers.get(calleeOf(step));
    if (worker && result !== undefined) {
      const first = this.compute(operation, args.with(0, worker.variable), at);
      const others = worker.registers.map((register) => this.compute({ kind: "get" }, [register], at));
      return this.#assemble(result, { layout: worker.layout, atoms: [first, ...others] }, at);
    }
    const piece = this.#look(step);
    if (piece !== undefined && result !== undefined) return this.alias([result], [piece], at);
    if (operation.kind === "tuple") this.#pieces.set(result, { layout: args.length, atoms: args });
    else if (operation.kind === "construct")
      this.#pieces.set(result, { layout: [operation.ctor], atoms: args });
    super.let(step);
  }

  /** The answer to a look inside an immutable block whose pieces are at hand. */
  #look({ operation, args, at }: Ir.Let): Ir.Atom | undefined {
    const pieces = this.#pieces.get(args[0]);
    if (pieces === undefined || typeof pieces.layout === "number" || pieces.layout[0].mutable)
      return undefined;
    const { layout, atoms } = pieces;
    if (operation.kind === "read") return atoms[fieldsOf(layout).indexOf(operation.field)];
    return operation.kind === "is" ? this.#has(layout, atoms, operation.ctor, at) : undefined;
  }

  #has(
    ctors: readonly Ir.Constructor[],
    atoms: readonly Ir.Atom[],
    ctor: Ir.Constructor,
    at: Ir.Offset,
  ): Ir.Atom {
    const index = ctors.findIndex(({ name }) => name === ctor.name);
    if (index < 0 || ctors.length === 1) return { value: index === 0 };
    const flag = atoms[atoms.length - 1];
    return index === 1 ? flag : this.primitive("not", [flag], at);
  }

  #assemble(result: Ir.Variable, pieces: Pieces, at: Ir.Offset): void {
    const { layout, atoms } = pieces;
    this.#pieces.set(result, pieces);
    if (typeof layout === "number") return void this.compute({ kind: "tuple" }, atoms, at, result);
    const fields = fieldsOf(layout);
    this.region([result], (label) => {
      const [first, second] = layout.map((ctor) => () => {
        const args = ctor.fields.map((field) => atoms[fields.indexOf(field)]);
        return jump(label, [this.compute({ kind: "construct", ctor }, args, at)], at);
      });
      return layout.length === 1 ? first() : this.branch(atoms[fields.length], second, first, at);
    });
  }

  /** A value's pieces in a layout that covers its own. It has none only if it is never made. */
  #dismantle(value: Ir.Atom, layout: Layout, at: Ir.Offset): readonly Ir.Atom[] {
    if (typeof layout === "number") return this.regroup([value], layout, at);
    const pieces = this.#pieces.get(value);
    if (pieces === undefined || typeof pieces.layout === "number")
      return new Array(widthOf(layout)).fill(IDLE);
    const own = fieldsOf(pieces.layout);
    const fields = fieldsOf(layout).map((field) => pieces.atoms[own.indexOf(field)] ?? IDLE);
    if (layout.length === 1) return fields.length > 0 ? fields : [IDLE];
    return [...fields, this.#has(pieces.layout, pieces.atoms, layout[1], at)];
  }

  override regionStep(region: Ir.Region): void {
    const layout = this.layouts.get(region.label);
    if (layout === undefined) return super.regionStep(region);
    const atoms = Array.from({ length: widthOf(layout) }, () => this.fresh());
    super.regionStep({ ...region, results: atoms });
    this.#assemble(region.results[0], { layout, atoms }, region.body.exit.at);
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    const layout = exit.form === "jump" ? this.layouts.get(exit.label) : undefined;
    if (layout === undefined || exit.form !== "jump") return super.exit(exit);
    const { label, args, at } = exit;
    const atoms = this.#dismantle(args[0], layout, at);
    const worker = this.#workers.get(label);
    worker?.registers.forEach((register, i) => this.perform({ kind: "set" }, [register, atoms[i + 1]], at));
    return jump(label, worker ? [atoms[0]] : atoms, at);
  }
}
