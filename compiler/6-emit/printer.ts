// Prints a module with astring, whose generator is extended for layout, for safe texts and for positions.
import { generate, GENERATOR, type Generator, type Options, type State } from "astring";
import type * as Js from "estree";
import type { Offset } from "../4-lower/ir.ts";

/** Told where, in the output, the code for each source offset starts. The line counts from 1. */
export type Marker = (at: Offset, line: number, column: number) => void;

type Printer = (this: unknown, node: Js.Node, state: State) => void;

/** A string literal that is also safe inside a `<script>` element, and on one line for every tool. */
export function quote(text: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(
    /<(?=[!/]|script)|[\u007f-\u009f\u2028\u2029]|#(?=\s*source)/gi,
    escape,
  );
}

function visit(node: Js.Node, state: State): void {
  const { generator } = state as unknown as { generator: Record<string, Printer> };
  generator[node.type](node, state);
}

/** astring notices a new line only at the end of what it is given. */
function newLine(margin: string, state: State): void {
  state.write("\n");
  state.write(margin);
}

/** Few readers know how tightly these bind. */
const UNFAMILIAR = new Set(["in", "&", "|", "^", "<<", ">>", ">>>"]);
const OPERATIONS = new Set([
  "BinaryExpression",
  "LogicalExpression",
  "ConditionalExpression",
  "ArrowFunctionExpression",
  "YieldExpression",
]);

function grouped(node: Js.Node, state: State): void {
  if (!OPERATIONS.has(node.type)) return visit(node, state);
  state.write("(");
  visit(node, state);
  state.write(")");
}

function list(nodes: readonly Js.Node[], state: State): void {
  state.write("{ ");
  nodes.forEach((node, i) => {
    if (i > 0) state.write(", ");
    visit(node, state);
  });
  state.write(" }");
}

function renaming(from: Js.Identifier | Js.Literal, to: Js.Identifier | Js.Literal, state: State): void {
  visit(from, state);
  if (from.type === "Identifier" && to.type === "Identifier" && from.name === to.name) return;
  state.write(" as ");
  visit(to, state);
}

/** Imports stand together, and so do the statements between functions. */
function paragraphOf(node: Js.Node): unknown {
  const inner = node.type === "ExportNamedDeclaration" ? (node.declaration ?? node) : node;
  if (inner.type === "FunctionDeclaration" || inner.type === "ExportNamedDeclaration") return inner;
  return inner.type === "ImportDeclaration";
}

const LAYOUT = {
  ...GENERATOR,
  Program({ body }: Js.Program, state: State) {
    body.forEach((node, i) => {
      if (i > 0 && paragraphOf(node) !== paragraphOf(body[i - 1])) state.write("\n");
      visit(node, state);
      state.write("\n");
    });
  },
  SwitchStatement({ discriminant, cases }: Js.SwitchStatement, state: State) {
    const margin = state.indent.repeat(state.indentLevel++);
    state.write("switch (");
    visit(discriminant, state);
    state.write(") {");
    for (const branch of cases) {
      newLine(margin + state.indent, state);
      visit(branch, state);
    }
    state.indentLevel--;
    newLine(margin, state);
    state.write("}");
  },
  SwitchCase({ test, consequent }: Js.SwitchCase, state: State) {
    state.write(test ? "case " : "default");
    if (test) visit(test, state);
    state.write(":");
    if (consequent[0].type === "BlockStatement") {
      state.write(" ");
      return visit(consequent[0], state);
    }
    const margin = state.indent.repeat(++state.indentLevel);
    for (const statement of consequent) {
      newLine(margin, state);
      visit(statement, state);
    }
    state.indentLevel--;
  },
  BinaryExpression(node: Js.BinaryExpression, state: State) {
    if (!UNFAMILIAR.has(node.operator))
      return (GENERATOR.BinaryExpression as Printer).call(this, node, state);
    grouped(node.left, state);
    state.write(` ${node.operator} `);
    grouped(node.right, state);
  },
  Literal({ value }: Js.Literal, state: State) {
    state.write(typeof value === "string" ? quote(value) : String(value));
  },
  ObjectExpression: ({ properties }: Js.ObjectExpression, state: State) => list(properties, state),
  ObjectPattern: ({ properties }: Js.ObjectPattern, state: State) => list(properties, state),
  Property(node: Js.Property, state: State) {
    const { key, value } = node;
    const shorthand = key.type === "Identifier" && value.type === "Identifier" && key.name === value.name;
    (GENERATOR.Property as Printer).call(this, shorthand ? { ...node, shorthand } : node, state);
  },
  ImportDeclaration({ specifiers, source }: Js.ImportDeclaration, state: State) {
    state.write("import ");
    if (specifiers.length > 0) {
      list(specifiers, state);
      state.write(" from ");
    }
    visit(source, state);
    state.write(";");
  },
  ImportSpecifier: ({ imported, local }: Js.ImportSpecifier, state: State) =>
    renaming(imported, local, state),
  ExportNamedDeclaration({ declaration, specifiers }: Js.ExportNamedDeclaration, state: State) {
    state.write("export ");
    if (declaration) return visit(declaration, state);
    list(specifiers, state);
    state.write(";");
  },
  ExportSpecifier: ({ local, exported }: Js.ExportSpecifier, state: State) =>
    renaming(local, exported, state),
} as unknown as Record<string, Printer>;

export function print(program: Js.Program, mark?: Marker): string {
  if (mark === undefined) return generate(program, { generator: LAYOUT as unknown as Generator });
  const marking = Object.entries(LAYOUT).map(([type, printer]): [string, Printer] => [
    type,
    function (node, state) {
      if (node.at !== undefined) mark(node.at, state.line ?? 1, state.column ?? 0);
      printer.call(this, node, state);
    },
  ]);
  // astring counts lines and columns only when it has a map to fill, though no node here asks it to.
  const sourceMap = {} as Options["sourceMap"];
  return generate(program, { generator: Object.fromEntries(marking) as unknown as Generator, sourceMap });
}
