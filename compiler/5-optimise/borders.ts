// Adapts the values that pass between Mezzo and JavaScript, at exports, at externs and through callbacks.
//
// Nearly all of them pass as they are: conventions.ts makes the functions that JavaScript can meet take
// the arguments that their types show. This pass deals with the rest. An integer that comes in may be
// -0. And a function gets a wrapper when no one convention suits both JavaScript and the other functions
// that it meets, as when callbacks of one and of two arguments go through the same `list::iter`.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { UNIT } from "../4-lower/ir.ts";
import { conventionOf } from "./conventions.ts";
import { guardEntries } from "./entries.ts";
import { ARGUMENT, Flow, RESULT, type ValueClass } from "./flow.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { calleeOf } from "./walk.ts";

type FunctionShape = Extract<Ir.Shape, { form: "function" }>;

/** One place on the border. */
interface Crossing<Shape extends Ir.Shape = Ir.Shape> {
  readonly shape: Shape;
  /** The value goes from JavaScript to Mezzo. */
  readonly inward: boolean;
  /** The values that cross here. It takes a whole-program analysis, which most programs can do without. */
  readonly values: () => ValueClass;
}

export function adaptBorders(program: Program): Program {
  const borders = new Borders(program);
  return guardEntries(borders.program(program), borders.entries);
}

function part({ values }: Crossing, name: string, shape: Ir.Shape, inward: boolean): Crossing {
  return { shape, inward, values: () => values().part(name) };
}

function itemsOf(tuple: Crossing): Crossing[] {
  const items = tuple.shape.form === "tuple" ? tuple.shape.items : [];
  return items.map((item, i) => part(tuple, String(i), item, tuple.inward));
}

/** Arguments travel against the function. */
function argumentsOf(callee: Crossing<FunctionShape>): Crossing[] {
  const whole = part(callee, ARGUMENT, callee.shape.argument, !callee.inward);
  return callee.shape.arity === 1 ? [whole] : itemsOf(whole);
}

function resultOf(callee: Crossing<FunctionShape>): Crossing {
  return part(callee, RESULT, callee.shape.result, callee.inward);
}

function isFunction(crossing: Crossing): crossing is Crossing<FunctionShape> {
  return crossing.shape.form === "function";
}

function clashes({ shape, values }: Crossing<FunctionShape>): boolean {
  return conventionOf(values()) !== Math.max(shape.arity, 1);
}

/** Whether some value has to be changed to cross here. */
function changes(crossing: Crossing): boolean {
  if (crossing.shape.form === "integer") return crossing.inward;
  if (!isFunction(crossing)) return itemsOf(crossing).some(changes);
  return argumentsOf(crossing).some(changes) || changes(resultOf(crossing)) || clashes(crossing);
}

class Borders extends Rewriter {
  /** The functions that JavaScript calls with no wrapper. */
  readonly entries = new Set<Ir.Variable>();
  readonly #lambdas = new Map<Ir.Atom, Ir.Lambda>();
  readonly #externs = new Map<Ir.Atom | undefined, Crossing<FunctionShape>>();
  /** The `this` of a method is lost unless it is fetched just before its call. */
  readonly #globals = new Map<Ir.Atom | undefined, Ir.Let>();
  #analysis?: Flow;

  constructor(private readonly source: Program) {
    super(source.variables);
  }

  get #flow(): Flow {
    return (this.#analysis ??= new Flow(this.source));
  }

  override module(module: Module): Module {
    const start = this.source.files.find((file) => file.module === module.id)?.start ?? 0;
    const exports: Ir.Export[] = [];
    const steps = this.collect(() => {
      module.steps.forEach((step) => this.step(step));
      for (const entry of module.exports) exports.push({ ...entry, value: this.#export(entry, start) });
    });
    return { ...module, steps, exports };
  }

  override functions(group: Ir.Functions): void {
    for (const lambda of group.lambdas) this.#lambdas.set(lambda.variable, lambda);
    super.functions(group);
  }

  override lambda(lambda: Ir.Lambda, variable: Ir.Variable): Ir.Lambda {
    return this.source.linked.has("extern") ? super.lambda(lambda, variable) : lambda;
  }

  override let(step: Ir.Let): void {
    const { operation, result, at } = step;
    const extern = this.#externs.get(calleeOf(step));
    if (extern) return this.#callExtern(step, extern);
    if (operation.kind !== "extern" || result === undefined) return super.let(step);
    const crossing = { shape: operation.shape, inward: true, values: () => this.#flow.classOf(result) };
    if (isFunction(crossing)) {
      this.#externs.set(result, crossing);
      if (operation.module === undefined) this.#globals.set(result, step);
      else super.let(step);
    } else {
      this.#receive(result, crossing, at, (raw) => this.compute(operation, [], at, raw));
    }
  }

  #callExtern(call: Ir.Let, extern: Crossing<FunctionShape>): void {
    const { operation, result, at } = call;
    const [callee, ...given] = call.args;
    const args = this.#crossAll(given, argumentsOf(extern), at);
    const global = this.#globals.get(callee);
    const fetched = global ? this.compute(global.operation, [], at) : callee;
    if (result === undefined) return this.perform(operation, [fetched, ...args], at);
    this.#receive(result, resultOf(extern), at, (raw) =>
      this.compute(operation, [fetched, ...args], at, raw),
    );
  }

  /** Binds `result` to what JavaScript gives, which `fetch` puts in the variable that it is told. */
  #receive(
    result: Ir.Variable,
    crossing: Crossing,
    at: Ir.Offset,
    fetch: (raw: Ir.Variable) => Ir.Atom,
  ): void {
    if (!changes(crossing)) fetch(result);
    else this.compute({ kind: "copy" }, [this.#cross(fetch(this.fresh()), crossing, at)], at, result);
  }

  #export(entry: Ir.Export, moduleStart: Ir.Offset): Ir.Atom {
    const { value, shape, name } = entry;
    if (shape === undefined) return value;
    const values = () => this.#flow.exported.get(entry) ?? this.#flow.classOf(value);
    const crossing = { shape, inward: false, values };
    const lambda = this.#lambdas.get(value);
    // An exported function has a convention of its own, so it never clashes.
    if (lambda && isFunction(crossing) && this.#enters(lambda, crossing)) return value;
    const crossed = this.#cross(value, crossing, lambda?.at ?? moduleStart);
    if (crossed !== value && typeof crossed === "number")
      this.variables[crossed] = { name, temporary: false };
    return crossed;
  }

  /** Lets JavaScript call a function itself, if the function can see to what comes in. */
  #enters({ variable, parameters }: Ir.Lambda, callee: Crossing<FunctionShape>): boolean {
    const direct = parameters.length === callee.shape.arity;
    const seesTo = ({ shape }: Crossing, i: number) =>
      direct && shape.form === "integer" && this.variables[parameters[i]].integer;
    const suits =
      argumentsOf(callee).every((argument, i) => seesTo(argument, i) || !changes(argument)) &&
      !changes(resultOf(callee));
    if (suits && direct) this.entries.add(variable);
    return suits;
  }

  #crossAll(atoms: readonly Ir.Atom[], crossings: readonly Crossing[], at: Ir.Offset): Ir.Atom[] {
    return atoms.map((atom, i) => (i < crossings.length ? this.#cross(atom, crossings[i], at) : atom));
  }

  #cross(value: Ir.Atom, crossing: Crossing, at: Ir.Offset): Ir.Atom {
    if (isFunction(crossing)) return this.#crossFunction(value, crossing, at);
    if (!changes(crossing)) return value;
    if (crossing.shape.form === "integer") return this.primitive("plain_zero", [value], at);
    const items = itemsOf(crossing).map((item, i) => this.#cross(this.item(value, i, at), item, at));
    return this.pack(items, at);
  }

  #crossFunction(value: Ir.Atom, callee: Crossing<FunctionShape>, at: Ir.Offset): Ir.Atom {
    const lambda = this.#lambdas.get(value);
    if (lambda ? !clashes(callee) && this.#enters(lambda, callee) : !changes(callee)) return value;
    const names = lambda?.parameters.length === callee.shape.arity ? lambda.parameters : [];
    const parameters = Array.from({ length: callee.shape.arity }, (_, i) =>
      this.temporary(this.variables[names[i]]?.name || "x"),
    );
    const [variable, label] = [this.fresh(), this.fresh()];
    const body = this.block(() => {
      const crossed = this.#crossAll(parameters, argumentsOf(callee), at);
      const args = this.regroup(crossed, lambda?.parameters.length ?? crossed.length, at);
      const result = this.#cross(this.compute({ kind: "call" }, [value, ...args], at), resultOf(callee), at);
      const { result: shape } = callee.shape;
      return jump(label, [shape.form === "tuple" && shape.items.length === 0 ? UNIT : result], at);
    });
    return this.define({ variable, parameters, label, body, at });
  }
}
