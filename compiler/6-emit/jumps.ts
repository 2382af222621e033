// A jump is some assignments and then `return`, `break`, `continue`, or nothing at all.
import type * as Js from "estree";
import { walk } from "estree-walker";
import type * as Ir from "../4-lower/ir.ts";
import * as js from "./estree.ts";
import type { Sequence } from "./sequence.ts";

export interface Target {
  readonly sort: "function" | "region" | "loop";
  /** What a jump assigns. */
  readonly variables: readonly Js.Identifier[];
  readonly name: Js.Identifier;
  /** Whether some jump needs the name. */
  named: boolean;
}

/** The targets that can be reached without naming them. */
export interface Surroundings {
  /** By running off the end. */
  readonly next?: Target;
  /** By `break`. */
  readonly breaks?: { readonly target: Target; used: boolean };
  /** By `continue`. */
  readonly continues?: Target;
}

export function target(sort: Target["sort"], variables: readonly Js.Identifier[], name: string): Target {
  return { sort, variables, name: js.identifier(name), named: false };
}

export function labelled({ name, named }: Target, body: Js.Statement): Js.Statement {
  return named ? { type: "LabeledStatement", label: name, body } : body;
}

/** Adds a jump to a sequence, and returns whether it is made by running off the end. */
export function emitJump(
  { args, at }: Ir.Jump,
  to: Target,
  sequence: Sequence,
  around: Surroundings,
): boolean {
  const { expressions: values, effect } = sequence.take(args);
  sequence.flush();
  if (to.sort !== "function") {
    for (const statement of assignAll(to.variables, values, effect === "writes", at)) sequence.add(statement);
  } else if (typeof args[0] === "number" || args[0].value !== undefined) {
    sequence.add({ type: "ReturnStatement", argument: values[0], at });
    return false;
  }
  if (to === around.next) return true;
  sequence.add(leave(to, around));
  return false;
}

export function leave(to: Target, { breaks, continues }: Surroundings): Js.Statement {
  if (to.sort === "function") return { type: "ReturnStatement" };
  if (to === continues) return { type: "ContinueStatement" };
  if (to === breaks?.target) {
    breaks.used = true;
    return { type: "BreakStatement" };
  }
  to.named = true;
  return { type: to.sort === "loop" ? "ContinueStatement" : "BreakStatement", label: to.name };
}

/**
 * Evaluates the values in order, each seeing the old contents of all the variables. `mayAssign`
 * says that evaluating one could change what another reads.
 */
function assignAll(
  variables: readonly Js.Identifier[],
  values: readonly Js.Expression[],
  mayAssign: boolean,
  at: Ir.Offset,
): Js.Statement[] {
  const lastMention = new Map<Js.Node, number>();
  values.forEach((value, i) => i > 0 && walk(value, { enter: (node) => void lastMention.set(node, i) }));
  const assigned = new Set<Js.Node>(variables);
  const now: Js.Statement[] = [];
  const later: Js.Statement[] = [];
  variables.forEach((variable, i) => {
    const value = values[i];
    if (value === variable) return;
    if ((lastMention.get(variable) ?? i) <= i) {
      now.push(js.assign(variable, value, at));
    } else if (
      value.type === "Literal" ||
      (value.type === "Identifier" && !assigned.has(value) && !mayAssign)
    ) {
      later.push(js.assign(variable, value, at));
    } else {
      const next = js.identifier(`next_${variable.name}`);
      now.push(js.declare("const", next, value, at));
      later.push(js.assign(variable, next, at));
    }
  });
  return [...now, ...later];
}
