// Turns blocks, regions and functions into JavaScript's structured statements.
import type * as Js from "estree";
import type * as Ir from "../4-lower/ir.ts";
import { layOutIf } from "./branches.ts";
import * as js from "./estree.ts";
import { MAX_FRAME } from "./frames.ts";
import { emitJump, labelled, target, type Surroundings, type Target } from "./jumps.ts";
import { emitLoop } from "./loops.ts";
import { emitLet, fail } from "./operations.ts";
import { Sequence, type Code } from "./sequence.ts";
import type { Unit } from "./unit.ts";

export class Emitter {
  readonly targets = new Map<Ir.Label, Target>();
  /** The parameters of every function so far. */
  readonly parameters = new Set<Ir.Atom>();
  /** The bodies of the functions that have too few variables for frames.ts to look at. */
  readonly smallBodies = new Set<Js.Node>();

  constructor(readonly unit: Unit) {}

  /** A sequence that may still hold values back. */
  steps(steps: readonly Ir.Step[], around: Surroundings, sequence = new Sequence(this.unit)): Sequence {
    for (const step of steps) {
      if (step.form === "let") emitLet(step, sequence);
      else if (step.form === "region") this.#region(step, sequence, around);
      else for (const lambda of step.lambdas) this.#lambda(lambda, step.recursive, sequence);
    }
    return sequence;
  }

  block({ steps, exit }: Ir.Block, around: Surroundings): Code {
    return this.finish(this.steps(steps, around), exit, around);
  }

  finish(sequence: Sequence, exit: Ir.Exit, around: Surroundings): Code {
    const done = (falls: boolean) => ({ statements: sequence.statements, falls, depth: sequence.depth });
    switch (exit.form) {
      case "jump":
        return done(emitJump(exit, this.target(exit.label), sequence, around));
      case "fail":
        sequence.flush();
        sequence.add(fail(exit.reason, this.unit, exit.at));
        return done(false);
      case "if":
        return sequence.end(this.branch(this.test(exit, sequence), exit, around));
      case "switch":
        return sequence.end(this.#switch(this.test(exit, sequence), exit, around));
      case "loop":
        return sequence.end(emitLoop(this, exit, sequence, around));
    }
  }

  target(label: Ir.Label): Target {
    const found = this.targets.get(label);
    if (found === undefined) throw new Error("a jump has left its label behind");
    return found;
  }

  test({ test }: Ir.If | Ir.Switch, sequence: Sequence): Js.Expression {
    const [expression] = sequence.take([test]).expressions;
    sequence.flush();
    return expression;
  }

  branch(test: Js.Expression, { then, otherwise, at }: Ir.If, around: Surroundings): Code {
    return layOutIf(test, this.block(then, around), this.block(otherwise, around), around, at);
  }

  #switch(discriminant: Js.Expression, exit: Ir.Switch, around: Surroundings): Code {
    const breaks = around.next && { target: around.next, used: false };
    const codes = exit.cases.map(({ body }) => this.block(body, { ...around, next: undefined, breaks }));
    const otherwise = this.block(exit.otherwise, { ...around, breaks });
    const cases = [...codes, otherwise].flatMap(({ statements }, i): Js.SwitchCase[] => {
      const test = i < codes.length ? js.constant(exit.cases[i].value) : null;
      const declares = statements.some((statement) => js.declaredBy(statement).length > 0);
      if (statements.length === 0) return [];
      return [{ type: "SwitchCase", test, consequent: declares ? [js.block(statements)] : statements }];
    });
    return {
      statements: [{ type: "SwitchStatement", discriminant, cases, at: exit.at }],
      falls: otherwise.falls || breaks?.used === true,
      depth: 1 + codes.reduce((deepest, { depth }) => Math.max(deepest, depth), otherwise.depth),
    };
  }

  #region({ results, label, body }: Ir.Region, sequence: Sequence, around: Surroundings): void {
    const { unit } = this;
    const variables = results.map((result) => unit.variable(result));
    const end = target("region", variables, unit.usage.program.variables[label].name || "done");
    this.targets.set(label, end);
    const { statements, depth } = this.block(body, { ...around, next: end });
    sequence.depth = Math.max(sequence.depth, depth + Number(end.named));

    // When one last assignment is the only way out, it can be the result's definition.
    const last = js.asAssignment(statements.at(-1));
    const isOnly = statements.length === 1 || unit.usage.count(label) === 1;
    if (!end.named && isOnly && variables.length === 1 && last?.left === variables[0]) {
      for (const statement of statements.slice(0, -1)) sequence.add(statement);
      return sequence.define(
        results[0],
        { expression: last.right, effect: "writes", depth: depth + 8 },
        body.exit.at,
      );
    }
    for (const variable of variables) sequence.add(js.declare("let", variable));
    if (!end.named) for (const statement of statements) sequence.add(statement);
    else
      sequence.add(
        labelled(
          end,
          statements.length === 1 && !js.declaredBy(statements[0]).length
            ? statements[0]
            : js.block(statements),
        ),
      );
  }

  #lambda(
    { variable, parameters, label, body, at, generator, gathers }: Ir.Lambda,
    recursive: boolean,
    sequence: Sequence,
  ): void {
    const { unit } = this;
    const earlier = unit.variableCount;
    const names = parameters.map((parameter) => unit.variable(parameter));
    const params: Js.Pattern[] = gathers ? [{ type: "RestElement", argument: names[0] }] : names;
    for (const parameter of parameters) this.parameters.add(parameter);
    const end = target("function", [], "");
    this.targets.set(label, end);
    const { statements, depth } = this.block(body, { next: end });
    sequence.depth = Math.max(sequence.depth, depth + 1);
    if (gathers)
      statements.unshift(js.assign(names[0], js.call(unit.runtime("functions", "gather"), names, at)));
    const block = js.block(statements);
    if (unit.variableCount - earlier <= MAX_FRAME) this.smallBodies.add(block);

    if (recursive || !unit.usage.program.variables[variable].temporary) {
      return sequence.add(
        {
          type: "FunctionDeclaration",
          id: unit.variable(variable),
          params,
          body: block,
          generator,
          at,
        },
        "pure",
      );
    }
    const [only] = statements;
    const result = statements.length === 1 && only.type === "ReturnStatement" ? only.argument : undefined;
    sequence.define(
      variable,
      { expression: js.arrow(params, result ?? block), effect: "pure", depth: 4 },
      at,
    );
  }
}
