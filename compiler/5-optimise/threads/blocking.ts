// Finds the functions and the calls that may block.
//
// A function may block when one of its calls may, and a call when its callee may be such a function. So
// the analysis follows blocking functions wherever they go. Through variables, parameters and results it
// follows them exactly. One that is stored, or given to unknown code, joins the pool of its class
// (flow.ts), and may come back wherever a value of that class is loaded or received.
//
// A top-level function is analysed as it stands, and a second time if some call passes it a blocking
// function. So `map (receive, channels)` leaves `map (succ, numbers)` plain.
import type * as Ir from "../../4-lower/ir.ts";
import { Flow, type ValueClass } from "../flow.ts";
import type { Program } from "../program.ts";
import { blocksOf, boundBy, calleeOf } from "../walk.ts";
import { Deduction } from "./deduction.ts";
import { SchedulerOperations } from "./operations.ts";

/** Of a top-level function and all that is inside it. The second is for blocking arguments. */
export type Version = 0 | 1;

/** A function that may block, and a call in it that is the reason. */
export interface Cause {
  readonly defined: Ir.Offset;
  readonly blocks: Ir.Offset;
}

/** That a variable may be a blocking function, that a function may return one, or that a pool has one. */
type Fact = number | ValueClass;

/** One version of a top-level function, or the top level of the program. */
class Instance {
  readonly blockingCalls = new Set<Ir.Let>();
  /** The calls that pass a blocking function to a top-level one. */
  readonly passingCalls = new Set<Ir.Let>();

  constructor(readonly version: Version) {}
}

interface Place {
  readonly instance: Instance;
  /** The innermost function. */
  readonly lambda?: Ir.Lambda;
}

export class Blocking {
  readonly flow: Flow;
  readonly operations: SchedulerOperations;
  readonly #facts = new Deduction<Fact, Cause>();
  readonly #topLevel: ReadonlySet<Ir.Atom>;
  readonly #binders = new Map<Ir.Label, readonly Ir.Variable[]>();
  /** The first versions are all in one. */
  readonly #first = new Instance(0);
  readonly #second = new Map<Ir.Variable, Instance>();
  /** Holds of the functions whose second version differs from their first. */
  readonly #doubled = new Deduction<Ir.Variable, true>();

  /** With `wakingBlocks`, a thread may also be switched out where it wakes another. */
  constructor(
    program: Program,
    private readonly wakingBlocks: boolean,
  ) {
    this.flow = new Flow(program);
    this.operations = new SchedulerOperations(program);
    this.#topLevel = new Set(program.modules.flatMap(({ steps }) => steps.flatMap(boundBy)));
    for (const { steps, exports } of program.modules) {
      for (const step of steps) this.#step(step, { instance: this.#first });
      for (const entry of exports) this.#export(entry);
    }
    this.#facts.solve();
    this.#compareVersions();
  }

  /** Why a variable may hold a blocking function, if it may. */
  causeOf(atom: Ir.Atom, version: Version): Cause | undefined {
    return typeof atom === "number" ? this.#facts.evidenceFor(this.#value(atom, version)) : undefined;
  }

  /** Why a value of this class may be a blocking function when it is stored or passed to unknown code. */
  causeIn(values: ValueClass): Cause | undefined {
    return this.#facts.evidenceFor(values.root);
  }

  isGenerator({ variable }: Ir.Lambda, version: Version): boolean {
    return this.#facts.holds(fact(variable, version));
  }

  hasSecondVersion(variable: Ir.Variable): boolean {
    return this.#doubled.holds(variable);
  }

  /** `owner` is the top-level function in whose second version the call is, if it is in one. */
  describe(call: Ir.Let, owner: Ir.Variable | undefined): { blocks: boolean; callsSecond: boolean } {
    const instance = (owner === undefined ? undefined : this.#second.get(owner)) ?? this.#first;
    const lambda = this.flow.lambdas.get(call.args[0]);
    if (lambda && instance.passingCalls.has(call) && this.hasSecondVersion(lambda.variable))
      return { blocks: this.isGenerator(lambda, 1), callsSecond: true };
    return { blocks: instance.blockingCalls.has(call), callsSecond: false };
  }

  /** A top-level function that is used as a value is always its first version. */
  #value(variable: Ir.Variable, version: Version): Fact {
    return fact(variable, this.#topLevel.has(variable) ? 0 : version);
  }

  #move(from: Ir.Atom, to: Ir.Atom | undefined, version: Version): void {
    if (typeof from !== "number" || typeof to !== "number") return;
    this.#facts.implies(this.#value(from, version), this.#value(to, version));
  }

  #store(atom: Ir.Atom, version: Version): void {
    if (typeof atom === "number") this.#facts.implies(this.#value(atom, version), this.flow.classOf(atom));
  }

  #load(variable: Ir.Variable | undefined, version: Version): void {
    if (variable !== undefined)
      this.#facts.implies(this.flow.classOf(variable), this.#value(variable, version));
  }

  /** A callback from JavaScript never blocks, but JavaScript can hand back a value that hides one that does. */
  #export({ value, shape }: Ir.Export): void {
    const lambda = this.flow.lambdas.get(value);
    if (lambda === undefined || shape?.form !== "function") return this.#store(value, 0);
    const { argument } = shape;
    const shapes = argument.form === "tuple" && lambda.parameters.length > 1 ? argument.items : [argument];
    lambda.parameters.forEach((parameter, i) => shapes[i]?.form !== "function" && this.#load(parameter, 0));
    this.#store(lambda.label, 0);
  }

  #step(step: Ir.Step, place: Place): void {
    if (step.form === "let") return this.#let(step, place);
    if (step.form === "functions") return step.lambdas.forEach((f) => this.#lambda(f, place.instance));
    this.#binders.set(step.label, step.results);
    this.#block(step.body, place);
  }

  #lambda(lambda: Ir.Lambda, instance: Instance): void {
    const { version } = instance;
    if (this.flow.escaping.has(lambda.variable) && !(version === 1 && this.#topLevel.has(lambda.variable))) {
      for (const parameter of lambda.parameters) this.#load(parameter, version);
      this.#store(lambda.label, version);
    }
    this.#block(lambda.body, { instance, lambda });
  }

  #block({ steps, exit }: Ir.Block, place: Place): void {
    for (const step of steps) this.#step(step, place);
    if (exit.form === "loop") this.#binders.set(exit.label, exit.parameters);
    if (exit.form === "loop" || exit.form === "jump") {
      const binders = this.#binders.get(exit.label) ?? [exit.label];
      exit.args.forEach((arg, i) => this.#move(arg, binders[i], place.instance.version));
    }
    for (const child of blocksOf(exit)) this.#block(child, place);
  }

  #let(step: Ir.Let, place: Place): void {
    const { operation, args, result } = step;
    const { version } = place.instance;
    if (isCall(operation)) return this.#call(step, place);
    if (operation.kind === "set") return this.#move(args[1], args[0], version);
    if (operation.kind === "copy" || operation.kind === "variable" || operation.kind === "get")
      return this.#move(args[0], result, version);
    for (const arg of args) this.#store(arg, version);
    this.#load(result, version);
  }

  #call(call: Ir.Let, place: Place): void {
    const { version } = place.instance;
    const [callee, ...args] = call.args;
    const operation = this.operations.calledBy(call);
    if (operation?.blocks || (operation?.wakes && this.wakingBlocks)) this.#mayBlock(call, place);
    if (typeof callee === "number")
      this.#facts.when(this.#value(callee, version), () => this.#mayBlock(call, place));

    const lambda = this.flow.lambdas.get(callee);
    if (lambda === undefined) {
      for (const arg of args) this.#store(arg, version);
      this.#load(call.result, version);
    } else if (this.#topLevel.has(callee)) {
      this.#callTopLevel(call, lambda, place);
    } else {
      args.forEach((arg, i) => this.#move(arg, lambda.parameters[i], version));
      this.#move(lambda.label, call.result, version);
    }
  }

  #callTopLevel(call: Ir.Let, callee: Ir.Lambda, place: Place): void {
    const { instance } = place;
    const takeResult = (version: Version) => {
      if (call.result === undefined) return;
      this.#facts.implies(fact(callee.label, version), this.#value(call.result, instance.version));
    };
    takeResult(0);
    call.args.slice(1).forEach((arg, i) => {
      if (typeof arg !== "number") return;
      this.#facts.when(this.#value(arg, instance.version), (cause) => {
        instance.passingCalls.add(call);
        this.#analyseAgain(callee);
        this.#facts.establish(fact(callee.parameters[i], 1), cause);
        this.#facts.when(fact(callee.variable, 1), () => this.#mayBlock(call, place));
        takeResult(1);
      });
    });
  }

  #analyseAgain(lambda: Ir.Lambda): void {
    if (this.#second.has(lambda.variable)) return;
    const instance = new Instance(1);
    this.#second.set(lambda.variable, instance);
    this.#lambda(lambda, instance);
  }

  #mayBlock(call: Ir.Let, { instance, lambda }: Place): void {
    instance.blockingCalls.add(call);
    if (lambda === undefined) return;
    this.#facts.establish(fact(lambda.variable, instance.version), { defined: lambda.at, blocks: call.at });
  }

  /** A function that only stores its blocking argument, or blocks on it anyway, needs no second version. */
  #compareVersions(): void {
    for (const [variable, { blockingCalls, passingCalls }] of this.#second) {
      if ([...blockingCalls].some((call) => !this.#first.blockingCalls.has(call)))
        this.#doubled.establish(variable, true);
      for (const call of passingCalls) {
        const callee = calleeOf(call);
        if (callee !== undefined && !this.#first.passingCalls.has(call))
          this.#doubled.implies(callee, variable);
      }
    }
    this.#doubled.solve();
  }
}

function fact(variable: Ir.Variable, version: Version): Fact {
  return 2 * variable + version;
}

export function isCall(operation: Ir.Operation): boolean {
  return operation.kind === "call" || (operation.kind === "primitive" && operation.name === "apply");
}
