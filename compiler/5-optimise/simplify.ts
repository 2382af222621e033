// One forward pass that inlines calls, propagates constants, looks into known tuples and constructors,
// takes known branches, and dissolves needless regions. It leaves dead code for prune.ts.
// Afterwards a call to a known function has as many arguments as the function has parameters.

import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { UNIT } from "../4-lower/ir.ts";
import { fold } from "./fold.ts";
import { FUEL, inliningCost, type Candidate } from "./inlining.ts";
import type { Module, Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { mapSharing, withBranches, withOperands, withTarget } from "./sharing.ts";
import { countUses, isTransparent } from "./walk.ts";

export function simplify(program: Program): Program {
  return new Simplifier(program).program(program);
}

/** How the code being read maps to the code being written. Each inlined body has its own. */
interface Scope {
  readonly values: Map<Ir.Variable, Ir.Atom>;
  /** The code is being duplicated, and needs new variables. */
  readonly inlined: boolean;
  /** Library code takes the position of the call that brought it in: that is where a user looks. */
  readonly site?: Ir.Offset;
}

/** Writes the code that yields some value, given the label to jump to with it. */
type Producer = (label: Ir.Label) => Ir.Exit;

class Simplifier extends Rewriter {
  /** Exports are not counted. */
  readonly #uses: Int32Array;
  #scope: Scope = { values: new Map(), inlined: false };
  #home: Candidate["home"] = { library: false };
  /** How many blocks enclose the current step. */
  #depth = 0;
  /** How many loops and recursive functions do. */
  #repetitions = 0;
  #fuel = FUEL;

  // These speak of the code being written.
  readonly #definitions = new Map<Ir.Atom, Ir.Let>();
  readonly #arities = new Map<Ir.Atom, number>();
  readonly #candidates = new Map<Ir.Atom, Candidate>();
  readonly #jumps = new Map<Ir.Label, number>();
  /** The tests of the enclosing branches. */
  readonly #outcomes = new Map<Ir.Atom, Ir.Constant>();

  constructor(program: Program) {
    super(program.variables);
    this.#uses = countUses(program);
    for (const { value } of program.modules.flatMap(({ exports }) => exports))
      if (typeof value === "number") this.#uses[value]--;
  }

  override module(module: Module): Module {
    this.#home = module.id;
    return super.module(module);
  }

  override atom(atom: Ir.Atom): Ir.Atom {
    return typeof atom === "number" ? (this.#scope.values.get(atom) ?? atom) : atom;
  }

  override label(label: Ir.Label): Ir.Label {
    const target = this.atom(label);
    return typeof target === "number" ? target : label;
  }

  override binder(variable: Ir.Variable): Ir.Variable {
    const { values, inlined, site } = this.#scope;
    if (!inlined) return variable;
    const copy = site === undefined ? this.like(variable) : this.temporary(this.variables[variable].name);
    values.set(variable, copy);
    return copy;
  }

  override offset(at: Ir.Offset): Ir.Offset {
    return this.#scope.site ?? at;
  }

  /** Replaces a variable by an atom, which inherits its name if that is the better one. */
  #substitute(variable: Ir.Variable | undefined, value: Ir.Atom): void {
    if (variable === undefined) return;
    this.#scope.values.set(variable, value);
    if (this.#scope.site === undefined) this.bequeath(variable, value);
    this.suggest(value, this.variables[variable].name);
  }

  override contents({ steps, exit }: Ir.Block): Ir.Exit {
    this.#depth++;
    const last = steps.at(-1);
    const isTail = last !== undefined && passesOn(last, exit);
    for (let i = 0; i < steps.length - Number(isTail); i++) this.step(steps[i]);
    const producer = isTail ? this.#producer(last) : undefined;
    const result = producer && exit.form === "jump" ? producer(this.label(exit.label)) : this.exit(exit);
    this.#depth--;
    return result;
  }

  override step(step: Ir.Step): void {
    const producer = this.#producer(step);
    if (producer === undefined || step.form === "functions") return;
    if (step.form === "region") this.#join(step.results, producer, this.like(step.label));
    else this.#join([step.result ?? this.fresh()], producer, this.fresh());
  }

  /** A region or an inlined call waits to be told where its value goes. Other steps are written at once. */
  #producer(step: Ir.Step): Producer | undefined {
    if (step.form === "region") {
      return (label) => {
        this.#scope.values.set(step.label, label);
        return this.contents(step.body);
      };
    }
    if (step.form === "functions") this.functions(step);
    else if (step.operation.kind === "call") return this.#call(step);
    else this.let(step);
    return undefined;
  }

  /** Writes a region, or only its steps when they run straight to its one jump. */
  #join(results: readonly Ir.Variable[], producer: Producer, label: Ir.Label): void {
    const start = this.steps.length;
    const exit = producer(label);
    if (exit.form === "jump" && exit.label === label && this.#jumps.get(label) === 1) {
      results.forEach((result, i) => this.#substitute(result, exit.args[i]));
    } else {
      const body = { steps: this.steps.splice(start), exit };
      this.steps.push({ form: "region", results: this.binders(results), label, body });
    }
    this.#jumps.delete(label);
  }

  override let(step: Ir.Let): void {
    this.#let(step, this.atoms(step.args));
  }

  #let(source: Ir.Let, args: readonly Ir.Atom[]): void {
    const { operation } = source;
    const known =
      operation.kind === "call" ? undefined : fold(operation, args, this.#definitions.get(args[0]));
    if (known !== undefined) return this.#substitute(source.result, known);
    const result = source.result === undefined ? undefined : this.binder(source.result);
    const step = withOperands(source, result, args, this.offset(source.at));
    this.steps.push(step);
    if (result !== undefined && isTransparent(operation)) this.#definitions.set(result, step);
  }

  override item(tuple: Ir.Atom, index: number, at: Ir.Offset): Ir.Atom {
    return (
      fold({ kind: "item", index }, [tuple], this.#definitions.get(tuple)) ?? super.item(tuple, index, at)
    );
  }

  override pack(args: readonly Ir.Atom[], at: Ir.Offset): Ir.Atom {
    if (args.length < 2) return args[0] ?? UNIT;
    const result = this.fresh();
    const step: Ir.Let = { form: "let", result, operation: { kind: "tuple" }, args, at };
    this.steps.push(step);
    this.#definitions.set(result, step);
    return result;
  }

  override functions({ recursive, lambdas }: Ir.Functions): void {
    const variables = lambdas.map(({ variable }) => this.binder(variable));
    lambdas.forEach(({ parameters }, i) => this.#arities.set(variables[i], parameters.length));
    const simplified = this.#repeating(recursive, () =>
      lambdas.map((lambda, i) => this.lambda(lambda, variables[i])),
    );
    this.steps.push({ form: "functions", recursive, lambdas: simplified });
    if (recursive) return;
    const topLevel = this.#depth === 0 && !this.variables[variables[0]].temporary;
    const once = this.#uses[lambdas[0].variable] === 1;
    this.#candidates.set(variables[0], { lambda: simplified[0], home: this.#home, topLevel, once });
  }

  #repeating<T>(repeats: boolean, write: () => T): T {
    this.#repetitions += Number(repeats);
    const written = write();
    this.#repetitions -= Number(repeats);
    return written;
  }

  #call(step: Ir.Let): Producer | undefined {
    const at = this.offset(step.at);
    const operands = this.atoms(step.args);
    const callee = operands[0];
    const given = operands.slice(1);
    const args = this.regroup(given, this.#arities.get(callee) ?? given.length, at);
    if (!this.#scope.inlined) this.#fuel = FUEL;

    const candidate = this.#candidates.get(callee);
    const cost =
      candidate &&
      inliningCost(candidate, {
        home: this.#home,
        repeats: this.#repetitions > 0,
        passesCallback: () => args.some((arg) => this.#arities.has(arg)),
      });
    if (candidate === undefined || cost === undefined || cost > this.#fuel) {
      this.#let(step, args === given ? operands : [callee, ...args]);
      return undefined;
    }
    this.#fuel -= cost;
    candidate.once = false;
    return (label) => this.#inline(candidate, args, label, at);
  }

  #inline({ lambda, home }: Candidate, args: readonly Ir.Atom[], label: Ir.Label, at: Ir.Offset): Ir.Exit {
    const outer = this.#scope;
    const values = new Map<Ir.Variable, Ir.Atom>().set(lambda.label, label);
    this.#scope = { values, inlined: true, site: home.library || lambda.intrinsic ? at : undefined };
    lambda.parameters.forEach((parameter, i) => this.#substitute(parameter, args[i]));
    const exit = this.contents(lambda.body);
    this.#scope = outer;
    return exit;
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    if (exit.form === "if") return this.#if(exit);
    if (exit.form === "jump") {
      const label = this.label(exit.label);
      this.#jumps.set(label, (this.#jumps.get(label) ?? 0) + 1);
      // `a && b` yields `a` when that is false.
      const args = mapSharing(exit.args, (arg) => this.#outcomes.get(this.atom(arg)) ?? this.atom(arg));
      return withTarget(exit, label, args, this.offset(exit.at));
    }
    if (exit.form === "switch") {
      const test = this.atom(exit.test);
      if (typeof test !== "number") {
        return this.contents(exit.cases.find(({ value }) => value === test.value)?.body ?? exit.otherwise);
      }
    }
    return this.#repeating(exit.form === "loop", () => super.exit(exit));
  }

  #if(source: Ir.If): Ir.Exit {
    const { then, otherwise, at } = source;
    const test = this.#outcomes.get(this.atom(source.test)) ?? this.atom(source.test);
    if (typeof test !== "number") return this.contents(test.value ? then : otherwise);
    const when = (value: boolean, block: Ir.Block) => {
      this.#outcomes.set(test, { value });
      return this.rewrite(block);
    };
    const exit = withBranches(source, test, when(true, then), when(false, otherwise), this.offset(at));
    this.#outcomes.delete(test);
    return this.#asValue(exit) ?? exit;
  }

  /** `if c then false else true` is `not c`, which tests and ranges can see through. */
  #asValue({ test, then, otherwise, at }: Ir.If): Ir.Exit | undefined {
    const yes = booleanJump(then);
    const no = booleanJump(otherwise);
    if (yes === undefined || yes.label !== no?.label || yes.value === no.value) return undefined;
    this.#jumps.set(yes.label, (this.#jumps.get(yes.label) ?? 2) - 1);
    return jump(yes.label, [yes.value ? test : this.primitive("not", [test], at)], at);
  }
}

function booleanJump({ steps, exit }: Ir.Block): { label: Ir.Label; value: boolean } | undefined {
  if (steps.length > 0 || exit.form !== "jump" || exit.args.length !== 1) return undefined;
  const [arg] = exit.args;
  return typeof arg === "object" && typeof arg.value === "boolean"
    ? { label: exit.label, value: arg.value }
    : undefined;
}

/** Whether an exit does nothing but jump on with the results of a step. */
function passesOn(step: Ir.Step, exit: Ir.Exit): boolean {
  if (exit.form !== "jump" || step.form === "functions") return false;
  const results = step.form === "region" ? step.results : [step.result];
  return results.length === exit.args.length && results.every((result, i) => result === exit.args[i]);
}
