// Lays out the two sides of an `if`: as `?:`, as an early exit, or as `if` and `else`.
import type * as Js from "estree";
import type { Offset } from "../4-lower/ir.ts";
import * as js from "./estree.ts";
import { leave, type Surroundings } from "./jumps.ts";
import type { Code } from "./sequence.ts";

/** Past this, a side that could run off its end jumps instead, so that the other need not nest. */
const MAX_ELSE_DEPTH = 16;
const MAX_CONDITIONAL_DEPTH = 3;

export function layOutIf(
  test: Js.Expression,
  then: Code,
  otherwise: Code,
  around: Surroundings,
  at: Offset,
): Code {
  const depth = Math.max(then.depth, otherwise.depth) + 1;
  const decided = depth <= MAX_CONDITIONAL_DEPTH && asLogical(test, then, otherwise);
  if (decided) return { statements: [decided], falls: false, depth };
  const merged =
    depth <= MAX_CONDITIONAL_DEPTH && then.falls && otherwise.falls && asConditional(test, then, otherwise);
  if (merged) return { statements: [merged], falls: true, depth };

  const tooDeep = depth > MAX_ELSE_DEPTH;
  if (!tooDeep && then.falls && otherwise.falls) {
    return { statements: [ifElse(test, then.statements, otherwise.statements, at)], falls: true, depth };
  }
  const byDepth = tooDeep || (then.falls === otherwise.falls && then.depth > otherwise.depth + 1);
  const thenGuards = byDepth ? then.depth <= otherwise.depth : !then.falls;
  const [guard, rest] = thenGuards ? [then, otherwise] : [otherwise, then];
  // Where the guard ends as the rest does, it can run on into the rest.
  const last = guard.statements.at(-1);
  const rejoins =
    !tooDeep &&
    guard.statements.length > 1 &&
    rest.statements.length === 1 &&
    isSameExit(last, rest.statements[0]);
  const own = rejoins ? guard.statements.slice(0, -1) : guard.statements;
  const statements = guard.falls && around.next ? [...own, leave(around.next, around)] : own;
  return {
    statements: [js.when(thenGuards ? test : js.not(test), statements, at), ...rest.statements],
    falls: rest.falls || guard.falls,
    depth: Math.max(guard.depth + 1, rest.depth),
  };
}

function asConditional(test: Js.Expression, then: Code, otherwise: Code): Js.Statement | undefined {
  const [a, b] = [then, otherwise].map(({ statements }) =>
    statements.length === 1 ? js.asAssignment(statements[0]) : undefined,
  );
  if (a?.left.type !== "Identifier" || a.left !== b?.left) return undefined;
  return js.assign(a.left, js.conditional(test, a.right, b.right), a.at);
}

/** `return a && b` or `return a || b`, when one side returns a Boolean constant. */
function asLogical(test: Js.Expression, then: Code, otherwise: Code): Js.Statement | undefined {
  const [a, b] = [then, otherwise].map(({ statements: [first] }) =>
    first?.type === "ReturnStatement" ? first : undefined,
  );
  if (!a?.argument || !b?.argument) return undefined;
  const argument = js.conditional(test, a.argument, b.argument);
  return argument.type === "ConditionalExpression" ? undefined : { ...a, argument };
}

function isSameExit(a: Js.Statement | undefined, b: Js.Statement): boolean {
  if (a?.type === "BreakStatement" || a?.type === "ContinueStatement")
    return b.type === a.type && b.label === a.label;
  return a?.type === "ReturnStatement" && b.type === a.type && b.argument === a.argument;
}

function ifElse(
  test: Js.Expression,
  then: Js.Statement[],
  otherwise: Js.Statement[],
  at: Offset,
): Js.Statement {
  if (otherwise.length === 0) return js.when(test, then, at);
  if (then.length === 0) return js.when(js.not(test), otherwise, at);
  const chains = otherwise.length === 1 && otherwise[0].type === "IfStatement";
  const alternate = chains ? otherwise[0] : js.block(otherwise);
  return { type: "IfStatement", test, consequent: js.block(then), alternate, at };
}
