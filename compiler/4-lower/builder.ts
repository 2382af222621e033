// Builds the blocks of the intermediate form, step by step.
import type {
  Atom,
  Block,
  Exit,
  Jump,
  Label,
  Lambda,
  Offset,
  Operation,
  Step,
  Variable,
  VariableInfo,
} from "./ir.ts";
import { UNIT } from "./ir.ts";
import type { PrimitiveName } from "./primitives.ts";

const NAMELESS: VariableInfo = { name: "", temporary: true };

/** Makes variables, and collects the steps of the block under construction. */
export class Builder {
  steps: Step[] = [];

  constructor(readonly variables: VariableInfo[]) {}

  fresh(info: VariableInfo = NAMELESS): Variable {
    return this.variables.push(info) - 1;
  }

  temporary(name: string): Variable {
    return this.fresh({ name, temporary: true });
  }

  named(name: string): Variable {
    return this.fresh({ name, temporary: false });
  }

  /** Gives a name to an atom that has none, in case it has to be declared. */
  suggest(atom: Atom, name: string): void {
    if (typeof atom !== "number" || this.variables[atom].name !== "" || name === "") return;
    this.variables[atom] = { ...this.variables[atom], name };
  }

  /** An atom that takes a variable's place takes its name too, if the programmer named only the variable. */
  bequeath(variable: Variable, heir: Atom): void {
    const { name, temporary } = this.variables[variable];
    if (typeof heir === "number" && this.variables[heir].temporary && !temporary)
      this.variables[heir] = { name, temporary };
  }

  /** Another variable of the same name. */
  like(variable: Variable): Variable {
    return this.fresh(this.variables[variable]);
  }

  /** Runs `fill` with an empty list of steps. */
  block(fill: () => Exit): Block {
    const outer = this.steps;
    const steps: Step[] = (this.steps = []);
    const exit = fill();
    this.steps = outer;
    return { steps, exit };
  }

  /** The steps that `fill` adds. */
  collect(fill: () => void): Step[] {
    const outer = this.steps;
    const steps: Step[] = (this.steps = []);
    fill();
    this.steps = outer;
    return steps;
  }

  compute(operation: Operation, args: readonly Atom[], at: Offset, result = this.fresh()): Variable {
    this.steps.push({ form: "let", result, operation, args, at });
    return result;
  }

  perform(operation: Operation, args: readonly Atom[], at: Offset): void {
    this.steps.push({ form: "let", result: undefined, operation, args, at });
  }

  primitive(name: PrimitiveName, args: readonly Atom[], at: Offset): Variable {
    return this.compute({ kind: "primitive", name }, args, at);
  }

  /** The one value that a list of arguments stands for. */
  pack(args: readonly Atom[], at: Offset): Atom {
    return args.length > 1 ? this.compute({ kind: "tuple" }, args, at) : (args[0] ?? UNIT);
  }

  define(lambda: Lambda): Variable {
    this.steps.push({ form: "functions", recursive: false, lambdas: [lambda] });
    return lambda.variable;
  }

  /** The `count` parameters that a list of arguments stands for. */
  regroup(args: readonly Atom[], count: number, at: Offset): readonly Atom[] {
    if (args.length === count) return args;
    if (count === 1) return [this.pack(args, at)];
    // Tuples of two different lengths meet only in code that never runs.
    return Array.from({ length: count }, (_, index) =>
      args.length === 1 ? this.item(args[0], index, at) : UNIT,
    );
  }

  item(tuple: Atom, index: number, at: Offset): Atom {
    return this.compute({ kind: "item", index }, [tuple], at);
  }

  /** Binds variables to atoms, until simplification substitutes them. */
  alias(variables: readonly Variable[], atoms: readonly Atom[], at: Offset): void {
    this.region(variables, (label) => jump(label, atoms, at));
  }

  region(results: readonly Variable[], fill: (label: Label) => Exit, label = this.fresh()): void {
    const body = this.block(() => fill(label));
    this.steps.push({ form: "region", results, label, body });
  }

  branch(test: Atom, then: () => Exit, otherwise: () => Exit, at: Offset): Exit {
    return { form: "if", test, then: this.block(then), otherwise: this.block(otherwise), at };
  }
}

export function jump(label: Label, args: readonly Atom[], at: Offset): Jump {
  return { form: "jump", label, args, at };
}

/** Runs the block whose index is the value of `test`. */
export function switchOnIndex(test: Atom, blocks: readonly Block[], at: Offset): Exit {
  const cases = blocks.slice(0, -1).map((body, value) => ({ value, body }));
  return { form: "switch", test, cases, otherwise: blocks[cases.length], at };
}
