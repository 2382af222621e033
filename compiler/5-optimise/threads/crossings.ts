// Where blocking functions reach JavaScript, which gets a promise when it calls one. An export's declaration
// can say so. But the type of an `extern` describes code that exists, and that expects no promise.
import type * as Ir from "../../4-lower/ir.ts";
import { ARGUMENT, RESULT, type ValueClass } from "../flow.ts";
import type { Program, Refusal } from "../program.ts";
import { append, calleeOf, walkProgram } from "../walk.ts";
import type { Blocking } from "./blocking.ts";

/** A function type, somewhere in a value on the border, at which Mezzo supplies the function. */
interface Outlet {
  readonly shape: Extract<Ir.Shape, { form: "function" }>;
  readonly values: ValueClass;
  /** The name of the innermost field that holds it, if any does. */
  readonly field: string;
}

export class Crossings {
  /** The blocking functions that JavaScript would have to wait for. */
  readonly refusals: Refusal[] = [];
  /** Whether any `extern` is given a function. */
  hasCallbacks = false;
  readonly #definitions = new Map<string, Ir.Shape[]>();
  /** The type of each `extern` function, and the outlets that are not among its parameters. */
  readonly #externs = new Map<
    Ir.Variable | undefined,
    { parameters: readonly Ir.Shape[]; inner: Outlet[] }
  >();

  constructor(
    program: Program,
    private readonly blocking: Blocking,
  ) {
    for (const [key, shape] of program.shapes) append(this.#definitions, key, shape);
    walkProgram(program, { step: (step) => step.form === "let" && this.#let(step) });
  }

  /** The fields, if any, in which JavaScript may find a blocking function when it uses an export. */
  blockingWithin(entry: Ir.Export): string[] {
    const values = this.blocking.flow.exported.get(entry);
    if (entry.shape === undefined || values === undefined) return [];
    const outlets = this.#outlets(entry.shape, values, true).filter(({ shape }) => shape !== entry.shape);
    return outlets.filter(({ values }) => this.blocking.causeIn(values)).map(({ field }) => field);
  }

  #let(step: Ir.Let): void {
    const { operation, result, args, at } = step;
    if (operation.kind === "extern" && result !== undefined) return this.#extern(operation.shape, result, at);
    const extern = this.#externs.get(calleeOf(step));
    if (extern === undefined || this.blocking.operations.calledBy(step)) return;
    extern.parameters.forEach((shape, i) => {
      if (shape.form !== "function") return;
      this.hasCallbacks = true;
      const cause =
        this.blocking.causeOf(args[i + 1] ?? {}, 0) ?? this.blocking.causeOf(args[i + 1] ?? {}, 1);
      if (cause && !shape.detached) this.refusals.push({ ...cause, passed: at });
    });
    this.#check(extern.inner, at);
  }

  #extern(shape: Ir.Shape, variable: Ir.Variable, at: Ir.Offset): void {
    const outlets = this.#outlets(shape, this.blocking.flow.classOf(variable), false);
    if (shape.form !== "function") return this.#check(outlets, at);
    const parameters = shape.argument.form === "tuple" ? shape.argument.items : [shape.argument];
    const inner = outlets.filter(({ shape }) => !parameters.includes(shape));
    this.#externs.set(variable, { parameters, inner });
  }

  #check(outlets: readonly Outlet[], at: Ir.Offset): void {
    for (const { shape, values } of outlets) {
      this.hasCallbacks = true;
      const cause = this.blocking.causeIn(values);
      if (cause && !shape.detached) this.refusals.push({ ...cause, passed: at });
    }
  }

  /** `outward` tells whether the value goes from Mezzo to JavaScript. */
  #outlets(shape: Ir.Shape, values: ValueClass, outward: boolean): Outlet[] {
    const outlets: Outlet[] = [];
    const seen = new Set<string>();
    const visit = (shape: Ir.Shape, values: ValueClass, outward: boolean, field: string): void => {
      if (shape.form === "function") {
        if (outward) outlets.push({ shape, values, field });
        visit(shape.argument, values.part(ARGUMENT), !outward, field);
        visit(shape.result, values.part(RESULT), outward, field);
      } else if (shape.form === "tuple") {
        shape.items.forEach((item, i) => visit(item, values.part(String(i)), outward, field));
      } else if (shape.form === "parts") {
        for (const [name, part] of shape.parts) visit(part, values.part(name), outward, name);
      } else if (shape.form === "shared" && shape.key !== OPAQUE && !seen.has(`${outward} ${shape.key}`)) {
        seen.add(`${outward} ${shape.key}`);
        for (const inner of this.#definitions.get(shape.key) ?? []) visit(inner, values, outward, field);
      }
    };
    visit(shape, values, outward, "");
    return outlets;
  }
}

/** The key of type variables. JavaScript may keep such a value, but not call it. */
const OPAQUE = "";
