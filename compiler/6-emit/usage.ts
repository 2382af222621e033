// What the emitter must know about the whole program before it writes any of it.
import type * as Ir from "../4-lower/ir.ts";
import type { Module, Program } from "../5-optimise/program.ts";
import { atomsOf, blocksOf, boundBy } from "../5-optimise/walk.ts";

export class Usage {
  /** The module of each top-level variable. */
  readonly owners = new Map<Ir.Variable, Module>();
  /** The keys of the constructors whose blocks are born with room for an adopter. */
  readonly adoptable = new Set<string>();
  /** Whether a value of any type can be printed, so that arrays must be told from tuples. */
  printsAnything = false;

  /** How often each variable is used, and each label jumped to. */
  readonly #counts: Int32Array;
  /** The block and the function in which each variable is bound. */
  readonly #blocks: Int32Array;
  readonly #functions: Int32Array;
  readonly #usedInOtherBlock: Uint8Array;
  readonly #captured: Uint8Array;
  readonly #retags: [from: string, to: string][] = [];
  #blockCount = 0;

  constructor(readonly program: Program) {
    const size = program.variables.length;
    this.#counts = new Int32Array(size);
    this.#blocks = new Int32Array(size);
    this.#functions = new Int32Array(size);
    this.#usedInOtherBlock = new Uint8Array(size);
    this.#captured = new Uint8Array(size);
    for (const module of program.modules) {
      const block = ++this.#blockCount;
      this.#steps(module.steps, block, block);
      for (const variable of module.steps.flatMap(boundBy)) this.owners.set(variable, module);
      this.#use(
        module.exports.map(({ value }) => value),
        0,
        0,
      );
    }
    for (const [from, to] of this.#retags) if (this.adoptable.has(to)) this.adoptable.add(from);
  }

  count(variable: Ir.Variable): number {
    return this.#counts[variable];
  }

  /** Whether a function other than the one that binds it mentions it. */
  isCaptured(variable: Ir.Variable): boolean {
    return this.#captured[variable] === 1;
  }

  /** Whether its definition may be written in place of its one use. */
  isFleeting(variable: Ir.Variable): boolean {
    return (
      this.#counts[variable] === 1 &&
      !this.#usedInOtherBlock[variable] &&
      this.program.variables[variable].temporary
    );
  }

  #bind(variables: readonly Ir.Variable[], block: number, owner: number): void {
    for (const variable of variables) {
      this.#blocks[variable] = block;
      this.#functions[variable] = owner;
    }
  }

  #use(atoms: readonly Ir.Atom[], block: number, owner: number): void {
    for (const atom of atoms) {
      if (typeof atom !== "number") continue;
      this.#counts[atom]++;
      if (this.#blocks[atom] !== block) this.#usedInOtherBlock[atom] = 1;
      if (this.#functions[atom] !== owner) this.#captured[atom] = 1;
    }
  }

  #block({ steps, exit }: Ir.Block, owner: number): void {
    const block = ++this.#blockCount;
    this.#steps(steps, block, owner);
    this.#use(atomsOf(exit), block, owner);
    if (exit.form === "jump") this.#counts[exit.label]++;
    if (exit.form === "loop") this.#bind(exit.parameters, block, owner);
    for (const child of blocksOf(exit)) this.#block(child, owner);
  }

  #steps(steps: readonly Ir.Step[], block: number, owner: number): void {
    for (const step of steps) {
      this.#bind(boundBy(step), block, owner);
      if (step.form === "let") {
        // This changes a parameter in place, and leaves it free to become a loop's variable.
        const isTidying = step.operation.kind === "primitive" && step.operation.name === "clear_zero_sign";
        if (!isTidying) this.#use(step.args, block, owner);
        this.#note(step.operation);
      } else if (step.form === "region") {
        this.#block(step.body, owner);
      } else {
        for (const { parameters, body } of step.lambdas) {
          const inner = ++this.#blockCount;
          this.#bind(parameters, inner, inner);
          this.#block(body, inner);
        }
      }
    }
  }

  #note(operation: Ir.Operation): void {
    if (operation.kind === "give") for (const key of operation.adoptees) this.adoptable.add(key);
    else if (operation.kind === "retag") this.#retags.push([operation.from.key, operation.to.key]);
    else if (operation.kind === "primitive" && operation.name === "print") this.printsAnything = true;
  }
}
