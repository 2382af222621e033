// Reading the intermediate form.
import type { Atom, Block, Exit, Label, Let, Operation, Step, Variable } from "../4-lower/ir.ts";
import { primitives, type Effect } from "../4-lower/primitives.ts";
import type { Program } from "./program.ts";

export interface Visitor {
  readonly step?: (step: Step) => void;
  readonly exit?: (exit: Exit, block: Block) => void;
  /** Each use of a variable. */
  readonly use?: (variable: Variable) => void;
}

/** Visits everything in a block, functions included, each node before what it contains. */
export function walk(block: Block, visitor: Visitor): void {
  new Walker(visitor).block(block);
}

export function walkSteps(steps: readonly Step[], visitor: Visitor): void {
  new Walker(visitor).steps(steps);
}

/** An export counts as a use. */
export function walkProgram({ modules }: Program, visitor: Visitor): void {
  const walker = new Walker(visitor);
  for (const { steps, exports } of modules) {
    walker.steps(steps);
    walker.atoms(exports.map(({ value }) => value));
  }
}

/** Visitors come in too many shapes for the engine to read them quickly, so this reads one just once. */
class Walker {
  readonly #step: Visitor["step"];
  readonly #exit: Visitor["exit"];
  readonly #use: Visitor["use"];

  constructor({ step, exit, use }: Visitor) {
    this.#step = step;
    this.#exit = exit;
    this.#use = use;
  }

  block(block: Block): void {
    const { steps, exit } = block;
    this.steps(steps);
    this.#exit?.(exit, block);
    if (this.#use) this.atoms(atomsOf(exit));
    if (exit.form !== "jump") for (const child of blocksOf(exit)) this.block(child);
  }

  steps(steps: readonly Step[]): void {
    for (const step of steps) {
      this.#step?.(step);
      if (step.form === "let") this.atoms(step.args);
      else if (step.form === "region") this.block(step.body);
      else for (const { body } of step.lambdas) this.block(body);
    }
  }

  atoms(atoms: readonly Atom[]): void {
    if (this.#use) for (const atom of atoms) if (typeof atom === "number") this.#use(atom);
  }
}

export function countUses(program: Program): Int32Array {
  const uses = new Int32Array(program.variables.length);
  walkProgram(program, { use: (variable) => uses[variable]++ });
  return uses;
}

export function countJumps(block: Block, label: Label): number {
  let count = 0;
  walk(block, { exit: (exit) => (count += Number(exit.form === "jump" && exit.label === label)) });
  return count;
}

const NONE: readonly never[] = [];

export function atomsOf(exit: Exit): readonly Atom[] {
  if (exit.form === "jump" || exit.form === "loop") return exit.args;
  return exit.form === "fail" ? NONE : [exit.test];
}

export function blocksOf(exit: Exit): readonly Block[] {
  switch (exit.form) {
    case "if":
      return [exit.then, exit.otherwise];
    case "switch":
      return [...exit.cases.map(({ body }) => body), exit.otherwise];
    case "loop":
      return [exit.body];
    case "jump":
    case "fail":
      return NONE;
  }
}

/** The variables that a step binds for the steps after it. */
export function boundBy(step: Step): readonly Variable[] {
  if (step.form === "functions") return step.lambdas.map(({ variable }) => variable);
  if (step.form === "region") return step.results;
  return step.result === undefined ? NONE : [step.result];
}

/** The variable that a step calls, if it is a call. */
export function calleeOf({ operation, args }: Let): Variable | undefined {
  return operation.kind === "call" && typeof args[0] === "number" ? args[0] : undefined;
}

export function effectOf(operation: Operation): Effect {
  switch (operation.kind) {
    case "primitive":
      return primitives[operation.name].effect;
    case "read":
      return operation.mutable ? "reads" : "pure";
    case "copy":
    case "tuple":
    case "item":
    case "construct":
    case "variable":
      return "pure";
    case "extern":
    case "tag":
    case "is":
    case "adopts":
    case "get":
      return "reads";
    case "call":
    case "write":
    case "retag":
    case "give":
    case "take":
    case "set":
      return "writes";
  }
}

/** Whether the value that an operation makes will always hold its operands. */
export function isTransparent(operation: Operation): boolean {
  return operation.kind === "tuple" || (operation.kind === "construct" && !operation.ctor.mutable);
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
