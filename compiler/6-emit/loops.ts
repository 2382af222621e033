// Lays out a loop as `for`, as `while (test)`, or else as `while (true)`.
import type * as Js from "estree";
import { walk } from "estree-walker";
import type * as Ir from "../4-lower/ir.ts";
import { countJumps } from "../5-optimise/walk.ts";
import * as js from "./estree.ts";
import { labelled, target, type Surroundings, type Target } from "./jumps.ts";
import { Sequence, type Code } from "./sequence.ts";
import type { Emitter } from "./statements.ts";

/** Adds to `before` what must precede the loop, and returns the rest. */
export function emitLoop(emitter: Emitter, loop: Ir.Loop, before: Sequence, around: Surroundings): Code {
  const { unit } = emitter;
  const first = before.take(loop.args).expressions;
  before.flush();
  const counted = asCounted(emitter, loop, around);
  if (counted) return emitFor(emitter, loop, counted, first[0], around);

  const head = new Sequence(unit);
  const variables = loop.parameters.map((parameter, i) => {
    const reused = reusableParameter(emitter, loop.args[i], around);
    const captured = unit.usage.isCaptured(parameter);
    if (reused && !captured) unit.alias(parameter, reused);
    const own = unit.variable(parameter);
    const variable = reused ?? (captured ? js.identifier(own.name) : own);
    if (!reused) before.add(js.declare("let", variable, first[i], loop.at));
    // A closure keeps the values of its own iteration.
    if (captured) head.add(js.declare("const", own, variable));
    return variable;
  });
  const start = target("loop", variables, "loop");
  emitter.targets.set(loop.label, start);
  return emitWhile(emitter, loop, start, head, around);
}

/** A function's parameter that only starts the loop can be the loop's own variable. */
function reusableParameter(
  { unit, parameters }: Emitter,
  atom: Ir.Atom,
  around: Surroundings,
): Js.Identifier | undefined {
  if (typeof atom !== "number" || !parameters.has(atom) || around.continues) return undefined;
  return unit.usage.count(atom) === 1 && !unit.usage.isCaptured(atom) ? unit.variable(atom) : undefined;
}

function inside(start: Target, after: Target | undefined): Surroundings {
  return { next: start, continues: start, breaks: after && { target: after, used: false } };
}

function emitWhile(
  emitter: Emitter,
  loop: Ir.Loop,
  start: Target,
  head: Sequence,
  around: Surroundings,
): Code {
  const { steps, exit } = loop.body;
  const repeat = (test: Js.Expression, { statements, depth }: Code) => ({
    statements: [labelled(start, { type: "WhileStatement", test, body: js.body(statements), at: loop.at })],
    depth: depth + 1,
  });
  const within = inside(start, around.next);
  const forever = (body: Code) => ({
    ...repeat(js.constant(true), body),
    falls: within.breaks?.used === true,
  });

  emitter.steps(steps, within, head);
  if (exit.form !== "if") return forever(emitter.finish(head, exit, within));
  const test = emitter.test(exit, head);
  // The test must be all that an iteration starts with, and one side must be done with the loop.
  const isBare = head.statements.length === 0 && steps.every(({ form }) => form !== "functions");
  const leaving = isBare
    ? [exit.otherwise, exit.then].find((side) => countJumps(side, loop.label) === 0)
    : undefined;
  if (leaving === undefined) return forever(head.end(emitter.branch(test, exit, within)));

  const after = emitter.block(leaving, around);
  const staying = inside(start, after.statements.length === 0 ? around.next : undefined);
  const body = emitter.block(leaving === exit.then ? exit.otherwise : exit.then, staying);
  const { statements, depth } = repeat(leaving === exit.then ? js.not(test) : test, body);
  return {
    statements: [...statements, ...after.statements],
    falls: after.falls,
    depth: Math.max(depth, after.depth),
  };
}

interface Counted {
  readonly test: Ir.If;
  /** Without the step that advances the index. */
  readonly body: Ir.Block;
  readonly operator: Js.UpdateOperator;
}

/** Recognises a loop that tests its one index, runs a body, and adds or subtracts one. */
function asCounted({ unit, targets }: Emitter, loop: Ir.Loop, around: Surroundings): Counted | undefined {
  const { steps, exit: test } = loop.body;
  if (loop.parameters.length !== 1 || unit.usage.count(loop.label) !== 1 || test.form !== "if")
    return undefined;
  const [comparison] = steps;
  if (steps.length !== 1 || comparison.form !== "let" || comparison.result !== test.test) return undefined;
  if (comparison.operation.kind !== "primitive" || !/^int_[lg][te]$/.test(comparison.operation.name))
    return undefined;
  if (typeof test.test !== "number" || !unit.usage.isFleeting(test.test)) return undefined;

  const { then, otherwise } = test;
  const { exit: out } = otherwise;
  if (otherwise.steps.length > 0 || out.form !== "jump" || out.args.length > 0) return undefined;
  if (targets.get(out.label) !== around.next) return undefined;

  const [advance, again] = [then.steps.at(-1), then.exit];
  if (again.form !== "jump" || again.label !== loop.label) return undefined;
  if (advance?.form !== "let" || advance.result !== again.args[0] || advance.operation.kind !== "primitive")
    return undefined;
  const [{ name }, [index, step]] = [advance.operation, advance.args];
  if (index !== loop.parameters[0] || typeof step !== "object" || step.value !== 1) return undefined;
  if (name !== "add" && name !== "subtract") return undefined;
  const body = { steps: then.steps.slice(0, -1), exit: { ...again, args: [] } };
  return { test, body, operator: name === "add" ? "++" : "--" };
}

/** JavaScript gives each iteration of a `for` its own copy of the index. */
function emitFor(
  emitter: Emitter,
  loop: Ir.Loop,
  counted: Counted,
  first: Js.Expression,
  around: Surroundings,
): Code {
  const index = emitter.unit.variable(loop.parameters[0]);
  const start = target("loop", [], "loop");
  emitter.targets.set(loop.label, start);
  const test = emitter.test(counted.test, emitter.steps(loop.body.steps, around));
  const { statements, depth } = emitter.block(counted.body, inside(start, around.next));
  const node: Js.ForStatement = {
    type: "ForStatement",
    // Here, and only here, a bare `in` would not parse.
    init: js.declare(
      "let",
      index,
      mentionsIn(first) ? { type: "SequenceExpression", expressions: [first] } : first,
    ),
    test,
    update: { type: "UpdateExpression", operator: counted.operator, prefix: false, argument: index },
    body: js.body(statements),
    at: loop.at,
  };
  return { statements: [labelled(start, node)], falls: true, depth: depth + 1 };
}

function mentionsIn(expression: Js.Expression): boolean {
  let found = false;
  walk(expression, {
    enter: (node) => void (found ||= node.type === "BinaryExpression" && node.operator === "in"),
  });
  return found;
}
