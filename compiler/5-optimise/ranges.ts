// Drops the tests for overflow, for a zero divisor and for array bounds that cannot fail. One forward
// pass learns about integers from their definitions and from the enclosing comparisons.
import type * as Ir from "../4-lower/ir.ts";
import type { PrimitiveName } from "../4-lower/primitives.ts";
import { cheapestForm, INTEGERS, intersection, resultOf, union, type Interval } from "./intervals.ts";
import type { Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { withBranches } from "./sharing.ts";
import { append, calleeOf, walkProgram } from "./walk.ts";

export function dropChecks(program: Program, uncheckedOverflow: boolean): Program {
  return new Ranges(program, uncheckedOverflow).program(program);
}

/** `base + offset`, where `base` is an integer, or an array that stands for its length. */
interface Sum {
  readonly base: Ir.Atom;
  readonly offset: number;
}

/** What is known of a value that is certainly an integer. */
interface Fact extends Interval {
  readonly atMost?: Sum;
}

/** For a comparison and its outcome: whether the left operand is then the lesser, and by at least how much. */
const ORDERS: Partial<Record<PrimitiveName, Record<`${boolean}`, readonly [boolean, number]>>> = {
  int_lt: { true: [true, 1], false: [false, 0] },
  int_le: { true: [true, 0], false: [false, 1] },
  int_gt: { true: [false, 1], false: [true, 0] },
  int_ge: { true: [false, 0], false: [true, 1] },
};

class Ranges extends Rewriter {
  readonly #facts = new Map<Ir.Atom, Fact | undefined>();
  readonly #definitions = new Map<Ir.Atom | undefined, Ir.Let>();
  /** The later values of each loop parameter and assignable variable. */
  readonly #updates = new Map<Ir.Atom, Ir.Atom[]>();
  readonly #integerFunctions = new Set<Ir.Variable | undefined>();
  /** For each enclosing region, what each jump so far has passed. */
  readonly #arrivals = new Map<Ir.Label, (Fact | undefined)[][]>();

  constructor(
    program: Program,
    readonly unchecked: boolean,
  ) {
    super(program.variables);
    const loops = new Map<Ir.Label, readonly Ir.Variable[]>();
    walkProgram(program, {
      step: (step) => {
        if (step.form === "functions") {
          for (const f of step.lambdas) if (f.returnsInteger) this.#integerFunctions.add(f.variable);
        } else if (step.form === "let") {
          if (step.result !== undefined) this.#definitions.set(step.result, step);
          if (step.operation.kind === "set") append(this.#updates, step.args[0], step.args[1]);
        }
      },
      exit: (exit) => {
        if (exit.form === "loop") loops.set(exit.label, exit.parameters);
        if (exit.form === "jump")
          loops.get(exit.label)?.forEach((p, i) => append(this.#updates, p, exit.args[i]));
      },
    });
  }

  #fact(atom: Ir.Atom | undefined): Fact | undefined {
    if (atom === undefined) return undefined;
    if (typeof atom === "number")
      return this.#facts.get(atom) ?? (this.variables[atom].integer ? INTEGERS : undefined);
    const { value } = atom;
    return typeof value === "number" && Number.isSafeInteger(value) ? { low: value, high: value } : undefined;
  }

  /** For an atom that is used as an integer. */
  #range(atom: Ir.Atom | undefined): Fact {
    return this.#fact(atom) ?? INTEGERS;
  }

  #primitive(atom: Ir.Atom): { name?: PrimitiveName; args: readonly Ir.Atom[] } {
    const { operation, args = [] } = this.#definitions.get(atom) ?? {};
    return { name: operation?.kind === "primitive" ? operation.name : undefined, args };
  }

  /** An integer as a sum, looking through one addition of a constant. */
  #shifted(atom: Ir.Atom): Sum {
    const { name, args } = this.#primitive(atom);
    const sign =
      name === "int_add" || name === "add" ? 1 : name === "int_sub" || name === "subtract" ? -1 : 0;
    const constant = typeof args[1] === "object" ? args[1].value : undefined;
    if (sign === 0 || typeof constant !== "number" || Math.abs(constant) > 2 ** 31)
      return { base: atom, offset: 0 };
    return { base: args[0], offset: sign * constant };
  }

  /** An integer as a sum, also looking through the length of an array. */
  #sum(atom: Ir.Atom): Sum {
    const { base, offset } = this.#shifted(atom);
    const { name, args } = this.#primitive(base);
    return name === "array_length" ? plus(this.#length(args[0]), offset) : { base, offset };
  }

  #length(array: Ir.Atom): Sum {
    const { name, args } = this.#primitive(array);
    return name === "array_create" ? this.#shifted(args[0]) : { base: array, offset: 0 };
  }

  #inBounds(array: Ir.Atom, index: Ir.Atom): boolean {
    const { low, high, atMost } = this.#range(index);
    if (low < 0) return false;
    const { name, args } = this.#primitive(array);
    if (name === "array_create" && high < this.#range(args[0]).low) return true;
    const lengths = [this.#length(array), ...(name === "array_create" ? [this.#sum(args[0])] : [])];
    return [atMost, this.#sum(index)].some((bound) =>
      lengths.some(({ base, offset }) => bound?.base === base && bound.offset < offset),
    );
  }

  #result(step: Ir.Let): Fact | undefined {
    const { operation, args } = step;
    if (operation.kind === "call") return this.#integerFunctions.has(calleeOf(step)) ? INTEGERS : undefined;
    if (operation.kind === "get") return this.#fact(args[0]);
    if (operation.kind !== "primitive") return undefined;
    const result = resultOf(operation.name, this.#range(args[0]), this.#range(args[1]));
    return result && intersection(result, INTEGERS);
  }

  /** Covers every value of a loop parameter or a variable. One that only counts up keeps its lower bound. */
  #invariant(cell: Ir.Variable, first: Ir.Atom): Fact | undefined {
    const start = this.#fact(first);
    let fact: Fact | undefined = start && { ...start, atMost: start.atMost ?? this.#sum(first) };
    for (const update of this.#updates.get(cell) ?? []) {
      if (fact === undefined) break;
      const { base, offset } = this.#shifted(update);
      const read = this.#definitions.get(base);
      if (base === cell || (read?.operation.kind === "get" && read.args[0] === cell)) {
        if (offset > 0) fact = { low: fact.low, high: INTEGERS.high };
        if (offset < 0) fact = { ...fact, low: INTEGERS.low };
      } else {
        const other = this.#anywhere(update);
        fact = other && union(fact, other);
      }
    }
    return fact;
  }

  /** What is true of an atom wherever it is defined, whatever the comparisons around the current step. */
  #anywhere(atom: Ir.Atom): Interval | undefined {
    const step = this.#definitions.get(atom);
    if (step === undefined) return typeof atom === "object" ? this.#fact(atom) : undefined;
    if (step.operation.kind === "get") return undefined;
    return this.#result({
      ...step,
      args: step.args.map((arg, i) => (typeof arg === "object" || isCallee(step, i) ? arg : {})),
    });
  }

  override let(step: Ir.Let): void {
    const { operation, args, result } = step;
    if (result !== undefined) {
      const fact = operation.kind === "variable" ? this.#invariant(result, args[0]) : this.#result(step);
      if (fact) this.#facts.set(result, fact);
    }
    this.steps.push(operation.kind === "primitive" ? this.#cheapen(step, operation.name) : step);
  }

  #cheapen(step: Ir.Let, name: PrimitiveName): Ir.Let {
    const as = (name: PrimitiveName, args = step.args): Ir.Let => ({
      ...step,
      operation: { kind: "primitive", name },
      args,
    });
    const [first, second] = step.args;
    if (name === "array_get") return this.#inBounds(first, second) ? as("element") : step;
    if (name === "array_set") return this.#inBounds(first, second) ? as("set_element") : step;
    if (name === "print") return this.#isPlain(first) ? as("print_plain") : step;
    const [a, b] = [this.#range(first), this.#range(second)];
    const form = cheapestForm(name, a, b, this.unchecked);
    const shift = Math.log2(b.low);
    if (form === "divide32" && a.low >= 0 && typeof second === "object" && 2 ** Math.round(shift) === b.low) {
      return as("shr32", [first, { value: Math.round(shift) }]);
    }
    return form === name ? step : as(form);
  }

  #isPlain(atom: Ir.Atom): boolean {
    if (typeof atom === "object" && typeof atom.value === "string") return true;
    return this.#fact(atom) !== undefined || this.#primitive(atom).name === "text_concat";
  }

  override regionStep(region: Ir.Region): void {
    const arrivals: (Fact | undefined)[][] = [];
    this.#arrivals.set(region.label, arrivals);
    super.regionStep(region);
    this.#arrivals.delete(region.label);
    if (arrivals.length === 0) return;
    region.results.forEach((result, i) => {
      const facts = arrivals.map((args): Interval | undefined => args[i]);
      this.#facts.set(
        result,
        facts.reduce((a, b) => a && b && union(a, b)),
      );
    });
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    if (exit.form === "if") {
      const then = this.#assuming(exit.test, true, exit.then);
      return withBranches(exit, exit.test, then, this.#assuming(exit.test, false, exit.otherwise), exit.at);
    }
    if (exit.form === "jump") this.#arrivals.get(exit.label)?.push(exit.args.map((arg) => this.#fact(arg)));
    if (exit.form === "loop")
      exit.parameters.forEach((p, i) => this.#facts.set(p, this.#invariant(p, exit.args[i])));
    return super.exit(exit);
  }

  #assuming(test: Ir.Atom, outcome: boolean, block: Ir.Block): Ir.Block {
    const { name, args } = this.#primitive(test);
    if (name === "not") return this.#assuming(args[0], !outcome, block);
    const order = name && ORDERS[name]?.[`${outcome}`];
    if (order === undefined) return this.rewrite(block);
    const [leftIsLesser, gap] = order;
    const [lesser, greater] = leftIsLesser ? args : args.toReversed();
    const saved = args.map((arg) => this.#facts.get(arg));
    const [a, b] = [this.#range(lesser), this.#range(greater)];
    const atMost = typeof greater === "number" ? plus(this.#sum(greater), -gap) : a.atMost;
    this.#narrow(lesser, { low: a.low, high: Math.min(a.high, b.high - gap), atMost });
    this.#narrow(greater, { ...b, low: Math.max(b.low, a.low + gap) });
    const rewritten = this.rewrite(block);
    args.forEach((arg, i) => typeof arg === "number" && this.#facts.set(arg, saved[i]));
    return rewritten;
  }

  #narrow(atom: Ir.Atom, fact: Fact): void {
    if (typeof atom === "number" && fact.low <= fact.high) this.#facts.set(atom, fact);
  }
}

function plus({ base, offset }: Sum, more: number): Sum {
  return { base, offset: offset + more };
}

function isCallee({ operation }: Ir.Let, index: number): boolean {
  return operation.kind === "call" && index === 0;
}
