// Precedence and associativity, which the first characters of an operator decide.
import { infix } from "./nodes.ts";
import type { Expression, Path } from "./syntax.ts";

/** From the loosest to the tightest. The `!` is that of `!=`. */
const LEVELS = ["|", "&", "=<>!", "$", "@^", "+-", "*/%"];
const CONCATENATION = LEVELS.indexOf("@^");
const POWER = LEVELS.length;

function levelOf({ name }: Path): number {
  return name.startsWith("**") ? POWER : LEVELS.findIndex((initials) => initials.includes(name[0]));
}

/** In `a left b right c`, whether `b` belongs to `left`. */
function bindsFirst(left: number, right: number): boolean {
  return left > right || (left === right && left !== CONCATENATION && left !== POWER);
}

/** Makes a tree of the flat chain `head op1 e1 op2 e2 ...`. */
export function groupByPrecedence(
  head: Expression,
  tail: readonly (readonly [Path, Expression])[],
): Expression {
  const waiting: { left: Expression; operator: Path; level: number }[] = [];
  let current = head;
  for (const [operator, operand] of tail) {
    const level = levelOf(operator);
    for (let top = waiting.at(-1); top !== undefined && bindsFirst(top.level, level); top = waiting.at(-1)) {
      current = infix(top.left, top.operator, current);
      waiting.pop();
    }
    waiting.push({ left: current, operator, level });
    current = operand;
  }
  return waiting.reduceRight((right, { left, operator }) => infix(left, operator, right), current);
}
