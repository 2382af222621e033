// Guards the functions that JavaScript calls with no wrapper.
//
// An integer parameter may be -0. No operation tells that from 0, so it is replaced (`n += 0`) only where
// it could be stored or get back to JavaScript. And a function of result type `()` may end in a call to
// a JavaScript callback, whose own result it must not pass on.
import { jump } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { UNIT } from "../4-lower/ir.ts";
import type { PrimitiveName } from "../4-lower/primitives.ts";
import type { Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { append, walkProgram } from "./walk.ts";

export function guardEntries(program: Program, entries: ReadonlySet<Ir.Variable>): Program {
  return entries.size === 0 ? program : new Guard(program, entries).program(program);
}

class Guard extends Rewriter {
  readonly #kept: ReadonlySet<Ir.Atom>;
  readonly #unitReturns = new Set<Ir.Label>();

  constructor(
    program: Program,
    private readonly entries: ReadonlySet<Ir.Variable>,
  ) {
    super(program.variables);
    this.#kept = signKeepers(program);
  }

  override lambda(lambda: Ir.Lambda, variable: Ir.Variable): Ir.Lambda {
    if (!this.entries.has(variable)) return super.lambda(lambda, variable);
    if (lambda.returnsUnit) this.#unitReturns.add(lambda.label);
    const signed = lambda.parameters.filter((p) => this.variables[p].integer && this.#kept.has(p));
    const body = this.block(() => {
      for (const p of signed) this.perform({ kind: "primitive", name: "clear_zero_sign" }, [p], lambda.at);
      return this.contents(lambda.body);
    });
    return { ...lambda, body };
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    const returnsUnit = exit.form === "jump" && this.#unitReturns.has(exit.label);
    return returnsUnit ? jump(exit.label, [UNIT], exit.at) : super.exit(exit);
  }
}

/** The variables whose value, were it -0, might be stored or returned as such. */
function signKeepers(program: Program): Set<Ir.Atom> {
  const kept = new Set<Ir.Atom>();
  /** For each variable, those whose sign it may take. */
  const sources = new Map<Ir.Atom, Ir.Atom[]>();
  /** The parameters of each function and loop, and the results of each region. */
  const binders = new Map<Ir.Atom, readonly Ir.Variable[]>();
  const pass = (args: readonly Ir.Atom[], targets: readonly Ir.Variable[] | undefined) =>
    args.forEach((arg, i) => {
      if (typeof arg !== "number") return;
      if (targets?.length === args.length) append(sources, targets[i], arg);
      else kept.add(arg);
    });
  const compute = ({ operation, args, result }: Ir.Let) => {
    if (operation.kind === "call") return pass(args.slice(1), binders.get(args[0]));
    if (operation.kind !== "primitive" || STORES.includes(operation.name)) return pass(args, undefined);
    if (result !== undefined) for (const arg of signSources(operation.name, args)) pass([arg], [result]);
  };
  walkProgram(program, {
    step(step) {
      if (step.form === "let") compute(step);
      else if (step.form === "region") binders.set(step.label, step.results);
      else for (const { variable, parameters } of step.lambdas) binders.set(variable, parameters);
    },
    exit(exit) {
      if (exit.form === "loop") binders.set(exit.label, exit.parameters);
      if (exit.form === "loop" || exit.form === "jump") pass(exit.args, binders.get(exit.label));
    },
  });
  for (const variable of kept) for (const source of sources.get(variable) ?? []) kept.add(source);
  return kept;
}

const STORES: readonly PrimitiveName[] = ["array_create", "array_set", "set_element"];

/** The operands whose being -0 could make the result -0, once its tests are dropped. */
function signSources(name: PrimitiveName, args: readonly Ir.Atom[]): readonly Ir.Atom[] {
  const variablesOnly = args.every((arg) => typeof arg === "number" || arg.value === 0);
  switch (name) {
    case "int_add":
    case "add":
      return variablesOnly ? args : [];
    case "int_sub":
    case "subtract":
      return variablesOnly ? [args[0]] : [];
    case "int_rem":
      return [args[0]];
    case "int_mul":
      return args;
    default:
      return [];
  }
}
