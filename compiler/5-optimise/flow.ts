// A whole-program analysis of where values can go, by unification (Steensgaard's), in almost linear time.
// Two variables are in one class when a value might pass between them. So a call can only reach the
// functions in its callee's class, and those that JavaScript supplies where the class has a `foreign` arity.
import type * as Ir from "../4-lower/ir.ts";
import { ANY_KEY, DYNAMIC_KEY, ELEMENT } from "../4-lower/ir.ts";
import type { Program } from "./program.ts";
import { walkProgram } from "./walk.ts";

/** The numbers of arguments seen: none yet, always the same one, or several. None and one count as one. */
export type Arity = undefined | number | "mixed";

export function joinArities(a: Arity, b: Arity): Arity {
  return a === undefined || a === b ? b : b === undefined ? a : "mixed";
}

export const ARGUMENT = "(";
export const RESULT = ")";

type Pair = readonly [ValueClass, ValueClass];

export class ValueClass {
  /** Of the Mezzo functions in the class that are used as values. */
  defined: Arity;
  /** Of the calls whose callee is in the class, and not known. */
  called: Arity;
  /** What the types at the border with JavaScript demand. */
  foreign: Arity;
  #parent: ValueClass = this;
  /** The classes of the values' fields, items, elements, arguments and results. */
  #parts?: Map<string, ValueClass>;

  get root(): ValueClass {
    let root = this.#parent;
    while (root.#parent !== root) root = root.#parent = root.#parent.#parent;
    return (this.#parent = root);
  }

  get parts(): Iterable<ValueClass> {
    return this.root.#parts?.values() ?? [];
  }

  part(name: string): ValueClass {
    const parts = (this.root.#parts ??= new Map());
    let part = parts.get(name);
    if (part === undefined) parts.set(name, (part = new ValueClass()));
    return part;
  }

  unify(other: ValueClass): void {
    const pairs: Pair[] = [[this, other]];
    for (let pair; (pair = pairs.pop());) {
      const a = pair[0].root;
      const b = pair[1].root;
      if (a === b) continue;
      if ((a.#parts?.size ?? 0) < (b.#parts?.size ?? 0)) b.#absorb(a, pairs);
      else a.#absorb(b, pairs);
    }
  }

  /** Adds to `twins` the parts that both have, which must be unified in turn. */
  #absorb(lost: ValueClass, twins: Pair[]): void {
    lost.#parent = this;
    this.defined = joinArities(this.defined, lost.defined);
    this.called = joinArities(this.called, lost.called);
    this.foreign = joinArities(this.foreign, lost.foreign);
    lost.#parts?.forEach((part, name) => {
      const twin = this.#parts?.get(name);
      if (twin) twins.push([twin, part]);
      else this.#parts?.set(name, part);
    });
    lost.#parts = undefined;
  }

  note(role: "defined" | "called" | "foreign", count: number): void {
    this.root[role] = joinArities(this.root[role], Math.max(count, 1));
  }
}

export class Flow {
  /** Every function of the program, by its variable. */
  readonly lambdas = new Map<Ir.Atom, Ir.Lambda>();
  /** Every variable that is called. */
  readonly callees = new Set<Ir.Atom>();
  /** The functions that are used other than by calling or exporting them. */
  readonly escaping = new Set<Ir.Variable>();
  /** An exported function has a class for each export, apart from that of its uses as a value. */
  readonly exported = new Map<Ir.Export, ValueClass>();
  /** The classes that JavaScript can look at, and those of which it can see every part, however deep. */
  readonly visible: ValueClass[] = [];
  readonly exposed: ValueClass[] = [];
  readonly #classes: (ValueClass | undefined)[];
  readonly #binders = new Map<Ir.Label, readonly Ir.Variable[]>();
  readonly #shared = new Map<string, ValueClass>();

  constructor(program: Program) {
    this.#classes = program.variables.map(() => undefined);
    walkProgram(program, { step: (step) => this.#step(step), exit: (exit) => this.#exit(exit) });
    for (const entry of program.modules.flatMap(({ exports }) => exports)) {
      const lambda = this.lambdas.get(entry.value);
      const seen = lambda ? this.#describe(lambda, new ValueClass()) : this.classOf(entry.value);
      if (entry.shape) this.#impose(entry.shape, seen);
      this.exported.set(entry, seen);
    }
    for (const [key, shape] of program.shapes) this.#impose({ form: "shared", key }, this.#impose(shape));
  }

  /** The class of a function's label is that of its result. */
  classOf(atom: Ir.Atom): ValueClass {
    return typeof atom === "number" ? (this.#classes[atom] ??= new ValueClass()).root : new ValueClass();
  }

  /** The class of an atom that is used as a value. */
  #value(atom: Ir.Atom): ValueClass {
    const lambda = this.lambdas.get(atom);
    if (lambda && !this.escaping.has(lambda.variable)) {
      this.escaping.add(lambda.variable);
      this.#describe(lambda, this.classOf(atom));
    }
    return this.classOf(atom);
  }

  #describe({ parameters, label }: Ir.Lambda, value: ValueClass): ValueClass {
    value.note("defined", parameters.length);
    this.#connect(value, parameters, label);
    return value;
  }

  #connect(callee: ValueClass, args: readonly Ir.Atom[], result: Ir.Variable | undefined): void {
    const argument = callee.part(ARGUMENT);
    args.forEach((arg, i) => this.#flow(arg, args.length === 1 ? argument : argument.part(String(i))));
    this.#flow(result, callee.part(RESULT));
  }

  #flow(atom: Ir.Atom | undefined, into: ValueClass): void {
    if (typeof atom === "number") this.#value(atom).unify(into);
  }

  #pass(args: readonly Ir.Atom[], binders: readonly Ir.Variable[]): void {
    args.forEach((arg, i) => typeof arg === "number" && this.#flow(arg, this.classOf(binders[i])));
  }

  #impose(shape: Ir.Shape, value = new ValueClass()): ValueClass {
    const key = shape.form === "shared" ? shape.key : undefined;
    if (key === ANY_KEY) this.exposed.push(value);
    else if (shape.form === "parts" || (key !== undefined && key !== DYNAMIC_KEY)) this.visible.push(value);
    if (shape.form === "function") {
      value.note("foreign", shape.arity);
      this.#impose(shape.argument, value.part(ARGUMENT));
      this.#impose(shape.result, value.part(RESULT));
    } else if (shape.form === "tuple") {
      shape.items.forEach((item, i) => this.#impose(item, value.part(String(i))));
    } else if (shape.form === "parts") {
      for (const [name, part] of shape.parts) this.#impose(part, value.part(name));
    } else if (shape.form === "shared") {
      this.#shared.get(shape.key)?.unify(value);
      this.#shared.set(shape.key, value);
    }
    return value;
  }

  #step(step: Ir.Step): void {
    if (step.form === "functions")
      for (const lambda of step.lambdas) this.lambdas.set(lambda.variable, lambda);
    else if (step.form === "region") this.#binders.set(step.label, step.results);
    else this.#let(step);
  }

  #exit(exit: Ir.Exit): void {
    if (exit.form === "loop") this.#binders.set(exit.label, exit.parameters);
    if (exit.form === "loop" || exit.form === "jump") {
      this.#pass(exit.args, this.#binders.get(exit.label) ?? [exit.label]);
    }
  }

  #let({ operation, args, result }: Ir.Let): void {
    const part = (atom: Ir.Atom | undefined, name: string) => this.classOf(atom ?? {}).part(name);
    switch (operation.kind) {
      case "call":
        if (typeof args[0] === "number") this.callees.add(args[0]);
        return this.#call(args[0], args.slice(1), result);
      case "primitive":
        return this.#primitive(operation.name, args, result);
      case "copy":
      case "variable":
      case "get":
        return this.#flow(result, this.#value(args[0]));
      case "set":
        return this.#flow(args[1], this.classOf(args[0]));
      case "tuple":
        return args.forEach((arg, i) => this.#flow(arg, part(result, String(i))));
      case "item":
        return this.#flow(result, part(args[0], String(operation.index)));
      case "construct":
        return args.forEach((arg, i) => this.#flow(arg, part(result, operation.ctor.fields[i])));
      case "read":
        return this.#flow(result, part(args[0], operation.field));
      case "write":
        return this.#flow(args[1], part(args[0], operation.field));
      case "retag":
        return operation.from.fields.forEach((field, i) =>
          part(args[0], field).unify(part(args[0], operation.to.fields[i])),
        );
      case "extern":
        return this.#flow(result, this.#impose(operation.shape));
      case "tag":
      case "is":
      case "give":
      case "take":
      case "adopts":
        return;
    }
  }

  #call(callee: Ir.Atom, args: readonly Ir.Atom[], result: Ir.Variable | undefined): void {
    const lambda = this.lambdas.get(callee);
    if (lambda) {
      this.#pass(args, lambda.parameters);
      this.#flow(result, this.classOf(lambda.label));
    } else {
      this.classOf(callee).note("called", args.length);
      this.#connect(this.classOf(callee), args, result);
    }
  }

  #primitive(name: string, args: readonly Ir.Atom[], result: Ir.Atom = {}): void {
    const elements = (array: Ir.Atom) => this.classOf(array).part(ELEMENT);
    switch (name) {
      case "apply":
        return this.#call(args[0], args.slice(1), typeof result === "number" ? result : undefined);
      case "array_create":
        return this.#flow(args[1], elements(result));
      case "array_get":
        return this.#flow(result, elements(args[0]));
      case "array_set":
        return this.#flow(args[2], elements(args[0]));
      case "array_blit":
        return elements(args[0]).unify(elements(args[2]));
      case "array_append":
        elements(args[1]).unify(elements(result));
        return elements(args[0]).unify(elements(result));
      case "array_sub":
        return elements(args[0]).unify(elements(result));
      // A true comparison lets the checker use either operand at the other's type.
      case "same":
      case "not_same":
        return this.#flow(args[0], this.#value(args[1]));
    }
  }
}
