// Short builders for the JavaScript tree. All the mentions of one variable are one `Identifier` object,
// so that names.ts can settle its name at the end.
import type * as Js from "estree";
import type { Constant, Offset } from "../4-lower/ir.ts";

declare module "estree" {
  interface BaseNodeWithoutComments {
    /** Where it comes from, for the source map. */
    at?: Offset;
  }
  interface BinaryExpression {
    /** The operator that negates it. An ordering of floats has none, because of NaN. */
    opposite?: BinaryOperator;
  }
}

export function identifier(name: string): Js.Identifier {
  return { type: "Identifier", name };
}

export function constant(value: Constant["value"] | null): Js.Expression {
  if (value === undefined) return identifier("undefined");
  if (typeof value === "number" && value < 0) return unary("-", constant(-value));
  return { type: "Literal", value };
}

export function isConstant(node: Js.Expression, value: Constant["value"]): boolean {
  if (value === undefined) return node.type === "Identifier" && node.name === "undefined";
  return node.type === "Literal" && node.value === value;
}

export function unary(operator: Js.UnaryOperator, argument: Js.Expression): Js.Expression {
  return { type: "UnaryExpression", operator, prefix: true, argument };
}

export function binary(
  operator: Js.BinaryOperator,
  left: Js.Expression,
  right: Js.Expression,
): Js.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(
  operator: Js.LogicalOperator,
  left: Js.Expression,
  right: Js.Expression,
): Js.Expression {
  return { type: "LogicalExpression", operator, left, right };
}

const OPPOSITES: Partial<Record<Js.BinaryOperator, Js.BinaryOperator>> = {
  "===": "!==",
  "!==": "===",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export function comparison(
  operator: Js.BinaryOperator,
  left: Js.Expression,
  right: Js.Expression,
): Js.Expression {
  return { type: "BinaryExpression", operator, left, right, opposite: OPPOSITES[operator] };
}

export function not(test: Js.Expression): Js.Expression {
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  if (test.type !== "BinaryExpression" || !test.opposite) return unary("!", test);
  return { ...test, operator: test.opposite, opposite: test.operator };
}

export function conditional(
  test: Js.Expression,
  consequent: Js.Expression,
  alternate: Js.Expression,
): Js.Expression {
  // A test is always a Boolean.
  if (isConstant(consequent, true))
    return isConstant(alternate, false) ? test : logical("||", test, alternate);
  if (isConstant(alternate, false)) return logical("&&", test, consequent);
  if (isConstant(consequent, false) || isConstant(alternate, true))
    return conditional(not(test), alternate, consequent);
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function call(callee: Js.Expression, args: Js.Expression[], at: Offset): Js.Expression {
  return { type: "CallExpression", callee, arguments: args, optional: false, at };
}

export function isIdentifierName(name: string): boolean {
  return /^[A-Za-zΑ-ΡΣ-Ωα-ω_$][\wΑ-ΡΣ-Ωα-ω$]*$/.test(name);
}

export function index(object: Js.Expression, property: Js.Expression): Js.MemberExpression {
  return { type: "MemberExpression", object, property, computed: true, optional: false };
}

/** The name under which a field is stored. Assigning to `__proto__` is safe once it is an own property. */
export function member(object: Js.Expression, name: string): Js.MemberExpression {
  if (!isIdentifierName(name)) return index(object, constant(name));
  return { type: "MemberExpression", object, property: identifier(name), computed: false, optional: false };
}

export function object(entries: readonly (readonly [string, Js.Expression])[]): Js.Expression {
  return { type: "ObjectExpression", properties: entries.map(([name, value]) => property(name, value)) };
}

export function property<Value extends Js.Expression>(
  name: string,
  value: Value,
): Js.Property & { value: Value; kind: "init"; method: false } {
  // In a literal, only a computed `__proto__` makes an ordinary property.
  const computed = name === "__proto__";
  const key = computed || !isIdentifierName(name) ? constant(name) : identifier(name);
  return { type: "Property", key, value, computed, kind: "init", method: false, shorthand: false };
}

export function statement(expression: Js.Expression): Js.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

export function assign(
  left: Js.Identifier | Js.MemberExpression,
  right: Js.Expression,
  at?: Offset,
): Js.Statement {
  return statement({ type: "AssignmentExpression", operator: "=", left, right, at });
}

export function asAssignment(node: Js.Statement | undefined): Js.AssignmentExpression | undefined {
  return node?.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression"
    ? node.expression
    : undefined;
}

export function declare(
  kind: "const" | "let",
  id: Js.Pattern,
  init?: Js.Expression,
  at?: Offset,
): Js.VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations: [{ type: "VariableDeclarator", id, init }], at };
}

export function block(body: Js.Statement[]): Js.BlockStatement {
  return { type: "BlockStatement", body };
}

/** The body of an `if` or a loop, with braces unless it is one plain statement. */
export function body(statements: Js.Statement[]): Js.Statement {
  const bare = [
    "ExpressionStatement",
    "ReturnStatement",
    "ThrowStatement",
    "BreakStatement",
    "ContinueStatement",
  ];
  return statements.length === 1 && bare.includes(statements[0].type) ? statements[0] : block(statements);
}

export function when(test: Js.Expression, statements: Js.Statement[], at?: Offset): Js.IfStatement {
  const [only] = statements;
  if (
    statements.length === 1 &&
    only.type === "IfStatement" &&
    !only.alternate &&
    only.test.type !== "LogicalExpression"
  ) {
    return { ...only, test: logical("&&", test, only.test), at };
  }
  return { type: "IfStatement", test, consequent: body(statements), at };
}

export function raise(argument: Js.Expression, at: Offset): Js.Statement {
  return { type: "ThrowStatement", argument, at };
}

export function arrow(params: Js.Pattern[], body: Js.Expression | Js.BlockStatement): Js.Expression {
  return { type: "ArrowFunctionExpression", params, body, expression: body.type !== "BlockStatement" };
}

/** The variables that a statement declares in its block. */
export function declaredBy(node: Js.Node): Js.Identifier[] {
  if (node.type === "FunctionDeclaration") return node.id ? [node.id] : [];
  if (node.type !== "VariableDeclaration") return [];
  return node.declarations
    .flatMap(({ id }): Js.Node[] =>
      id.type === "ObjectPattern" ? id.properties.map((p) => ("value" in p ? p.value : p)) : [id],
    )
    .filter((id) => id.type === "Identifier");
}
