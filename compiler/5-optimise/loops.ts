// Turns tail recursion into loops. Functions that call one another in tail position become one function
// that switches on a state, and each of them a call to it. What is still recursive is then regrouped,
// so that a function that has become a loop can be inlined.
import { jump, switchOnIndex } from "../4-lower/builder.ts";
import type * as Ir from "../4-lower/ir.ts";
import { UNIT } from "../4-lower/ir.ts";
import { components } from "./components.ts";
import { Destination } from "./destination.ts";
import type { Program } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { sinkConstructors } from "./sinking.ts";
import { tailSites, type TailSite } from "./tail-sites.ts";
import { walk, walkProgram } from "./walk.ts";

export function makeLoops(program: Program): Program {
  return new Groups(program.variables, retaggedFields(program)).program(program);
}

function retaggedFields(program: Program): Set<string> {
  const retagged = new Set<string>();
  if (!program.linked.has("retag")) return retagged;
  walkProgram(program, {
    step(step) {
      if (step.form !== "let" || step.operation.kind !== "retag") return;
      for (const field of step.operation.to.fields) retagged.add(field);
    },
  });
  return retagged;
}

class Groups extends Rewriter {
  constructor(
    variables: Ir.VariableInfo[],
    readonly retagged: ReadonlySet<string>,
  ) {
    super(variables);
  }

  override functions(group: Ir.Functions): void {
    if (!group.recursive) return super.functions(group);
    const members = new Map(group.lambdas.map((f) => [f.variable, f]));
    for (const f of group.lambdas) {
      members.set(f.variable, sinkConstructors(this.lambda(f, f.variable), members, this.variables));
    }
    const sites = new Map([...members.values()].map((f) => [f, tailSites(f, this.retagged)]));
    const sitesOf = (f: Ir.Lambda) => sites.get(f) ?? [];
    const cycles = components(members.values(), (f) =>
      sitesOf(f).flatMap(({ callee }) => members.get(callee) ?? []),
    );
    const lambdas = cycles.flatMap((cycle) => {
      const inside = new Set(cycle.map(({ variable }) => variable));
      const jumps = cycle.flatMap(sitesOf).filter(({ callee }) => inside.has(callee));
      if (jumps.length === 0) return cycle;
      const maker = new LoopMaker(this.variables, jumps, cycle[0].at);
      return cycle.length === 1 ? [maker.single(cycle[0])] : maker.merged(cycle);
    });
    this.#regroup(lambdas);
  }

  #regroup(lambdas: readonly Ir.Lambda[]): void {
    const members = new Map(lambdas.map((f) => [f.variable, f]));
    const mentions = new Map(lambdas.map((f) => [f, new Set<Ir.Lambda>()]));
    for (const [{ body }, mentioned] of mentions) {
      walk(body, {
        use(variable) {
          const member = members.get(variable);
          if (member) mentioned.add(member);
        },
      });
    }
    for (const group of components(lambdas, (f) => mentions.get(f) ?? [])) {
      const recursive = group.length > 1 || mentions.get(group[0])?.has(group[0]) === true;
      this.steps.push({ form: "functions", recursive, lambdas: group });
    }
  }
}

/** Past this, the parameters of merged functions share slots by position and no longer by name. */
const MAX_NAMED_SLOTS = 12;

/** Makes the loop for one cycle of tail calls. */
class LoopMaker extends Rewriter {
  readonly #sites: Map<Ir.Block, TailSite>;
  readonly #destination?: Destination;
  readonly #loop = this.fresh();
  /** The function whose body is being rewritten, and where its returns now go. */
  #returns = { from: this.#loop, to: this.#loop };
  /** The loop's next values for a call. */
  #next: (callee: Ir.Variable, args: readonly Ir.Atom[]) => readonly Ir.Atom[] = (_, args) => args;

  constructor(
    variables: Ir.VariableInfo[],
    sites: readonly TailSite[],
    readonly at: Ir.Offset,
  ) {
    super(variables);
    this.#sites = new Map(sites.map((site) => [site.block, site]));
    const fields = [...new Set(sites.flatMap(({ hole }) => hole?.field ?? []))];
    if (fields.length > 0) this.#destination = new Destination(this, fields, at);
  }

  single(lambda: Ir.Lambda): Ir.Lambda {
    // A parameter that every call passes on unchanged stays outside the loop.
    const calls = [...this.#sites.values()].map(({ call }) => call.args.slice(1));
    const varies = lambda.parameters.map((parameter, i) => calls.some((args) => args[i] !== parameter));
    const varying = <T>(items: readonly T[]) => items.filter((_, i) => varies[i]);
    const parameters = lambda.parameters.map((parameter, i) =>
      varies[i] ? this.like(parameter) : parameter,
    );
    this.#next = (_, args) => varying(args);
    const label = this.fresh();
    const body = this.#body(
      label,
      varying(lambda.parameters),
      () => varying(parameters),
      (to) => {
        this.#returns = { from: lambda.label, to };
        return this.contents(lambda.body);
      },
    );
    return { ...lambda, parameters, label, body };
  }

  merged(cycle: readonly Ir.Lambda[]): Ir.Lambda[] {
    const { at } = this;
    const { names, positions } = this.#assignSlots(cycle);
    const slots = ["state", ...names].map((name) => this.named(name));
    const states = new Map(cycle.map(({ variable }, state) => [variable, state]));
    /** `others` has the values for the slots that the callee does not use. */
    const enter = (callee: Ir.Variable, args: readonly Ir.Atom[], others: readonly Ir.Atom[]) => {
      const state = states.get(callee) ?? 0;
      const values = others.with(0, { value: state });
      args.forEach((arg, i) => (values[1 + positions[state][i]] = arg));
      return values;
    };

    const label = this.fresh();
    const parameters = slots.map((slot) => this.named(`${this.variables[slot].name}0`));
    // V8 keeps a loop's integer boxed if it starts as a parameter and some path leaves it unchanged.
    // Subtracting zero avoids that.
    const boxed = new Set(
      cycle.flatMap((f, state) =>
        positions[state].filter((_, i) => !this.variables[f.parameters[i]].integer),
      ),
    );
    const first = () =>
      parameters.map((p, i) => (boxed.has(i - 1) ? p : this.primitive("subtract", [p, { value: 0 }], at)));
    const body = this.#body(label, slots, first, (to) => {
      const blocks = cycle.map((lambda, state) => {
        this.#returns = { from: lambda.label, to };
        this.#next = (callee, args) => {
          const values = enter(callee, args, slots);
          return callee === lambda.variable ? values.with(0, slots[0]) : values;
        };
        return this.block(() => {
          const args = positions[state].map((position) => slots[1 + position]);
          this.alias(lambda.parameters, args, at);
          return this.contents(lambda.body);
        });
      });
      return switchOnIndex(slots[0], blocks, at);
    });

    const variable = this.named(`${this.variables[cycle[0].variable].name}_loop`);
    // An idle slot starts as 0, so that one which holds integers never holds anything else.
    const idle = slots.map(() => ({ value: 0 }));
    const entries = cycle.map((lambda) => {
      const parameters = lambda.parameters.map((parameter) => this.like(parameter));
      const args = [variable, ...enter(lambda.variable, parameters, idle)];
      const call = () => jump(lambda.label, [this.compute({ kind: "call" }, args, lambda.at)], lambda.at);
      return { ...lambda, parameters, body: this.block(call) };
    });
    return [{ variable, parameters, label, body, at }, ...entries];
  }

  /** Parameters of the same name share a slot. `positions` has each function's slots. */
  #assignSlots(cycle: readonly Ir.Lambda[]): { names: string[]; positions: number[][] } {
    const nameOf = (parameter: Ir.Variable, i: number) =>
      this.variables[parameter].name || `argument${i + 1}`;
    const named = cycle.map(({ parameters }) => parameters.map(nameOf));
    const byName =
      new Set(named.flat()).size <= MAX_NAMED_SLOTS && named.every((f) => new Set(f).size === f.length);
    const keys = byName ? named : named.map((f) => f.map((_, i) => `argument${i + 1}`));
    const names = [...new Set(keys.flat())];
    return { names, positions: keys.map((f) => f.map((key) => names.indexOf(key))) };
  }

  /** The body of a function that returns to `label`. `fill` is told where the old returns must go. */
  #body(
    label: Ir.Label,
    parameters: readonly Ir.Variable[],
    first: () => readonly Ir.Atom[],
    fill: (returns: Ir.Label) => Ir.Exit,
  ): Ir.Block {
    const loop = (returns: Ir.Label): Ir.Exit => ({
      form: "loop",
      label: this.#loop,
      parameters,
      args: first(),
      body: this.block(() => fill(returns)),
      at: this.at,
    });
    return this.block(() => this.#destination?.around(label, loop) ?? loop(label));
  }

  override exit(exit: Ir.Exit): Ir.Exit {
    const returns = exit.form === "jump" && exit.label === this.#returns.from;
    return returns ? { ...exit, label: this.#returns.to } : super.exit(exit);
  }

  override contents(block: Ir.Block): Ir.Exit {
    const site = this.#sites.get(block);
    if (site === undefined) return super.contents(block);
    const { call, callee, hole, returned } = site;
    const withHole = (arg: Ir.Atom) => (arg === call.result ? UNIT : arg);
    for (const step of block.steps) {
      if (step !== call) this.step(step.form === "let" ? { ...step, args: step.args.map(withHole) } : step);
    }
    if (hole) {
      this.suggest(hole.cell, "cell");
      this.#destination?.extend(returned, hole);
    }
    return jump(this.#loop, this.#next(callee, call.args.slice(1)), call.at);
  }

  /** Inner functions have no jump that concerns this loop. */
  override functions(group: Ir.Functions): void {
    this.steps.push(group);
  }
}
