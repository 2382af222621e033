// Assembles one ES module: imports, statements and exports.
import type * as Js from "estree";
import * as js from "./estree.ts";
import { boundFrames, MAX_FRAME } from "./frames.ts";
import { chooseNames } from "./names.ts";
import { Emitter } from "./statements.ts";
import type { Unit } from "./unit.ts";

/** The modules that import this one must have been assembled, as they decide what it exports. */
export function assemble(unit: Unit): Js.Program {
  const emitter = new Emitter(unit);
  const sequence = emitter.steps(unit.module.steps, {});
  sequence.flush();
  const exports = [...unit.exports].map(([name, value]): [string, Js.Identifier] => [
    name,
    typeof value === "number" ? unit.variable(value) : unit.constant(name, name, unit.atom(value)),
  ]);
  const constants = [...unit.constants.values()].map(({ name, value }) => js.declare("const", name, value));
  const body = js.block([...constants, ...sequence.statements]);
  if (unit.variableCount > MAX_FRAME) boundFrames(body, emitter.smallBodies);

  const imported = [...unit.imports.values()].flatMap((names) => [...names.values()]);
  chooseNames(body.body, [...exports.map(([, local]) => local), ...imported], unit.globals);
  return {
    type: "Program",
    sourceType: "module",
    body: [...importsOf(unit), ...withExports(body.body, exports)],
  };
}

function moduleName(name: string): Js.Identifier | Js.Literal {
  return js.isIdentifierName(name) ? js.identifier(name) : { type: "Literal", value: name };
}

function importsOf({ imports }: Unit): Js.ImportDeclaration[] {
  return [...imports].map(([specifier, names]) => ({
    type: "ImportDeclaration",
    specifiers: [...names].map(([name, local]) => ({
      type: "ImportSpecifier",
      imported: moduleName(name),
      local,
    })),
    source: { type: "Literal", value: specifier },
    attributes: [],
  }));
}

/** Marks a declaration as exported where its name allows that, and lists the other exports at the end. */
function withExports(
  statements: readonly Js.Statement[],
  exports: readonly [string, Js.Identifier][],
): Js.Program["body"] {
  const unmarked = new Map(exports);
  const body = statements.map((statement): Js.Statement | Js.ExportNamedDeclaration => {
    if (statement.type !== "VariableDeclaration" && statement.type !== "FunctionDeclaration")
      return statement;
    const declared = js.declaredBy(statement);
    if (!declared.every((local) => unmarked.get(local.name) === local)) return statement;
    for (const { name } of declared) unmarked.delete(name);
    return { type: "ExportNamedDeclaration", declaration: statement, specifiers: [], attributes: [] };
  });
  const specifiers = [...unmarked].map(([name, local]): Js.ExportSpecifier => ({
    type: "ExportSpecifier",
    local,
    exported: moduleName(name),
  }));
  return specifiers.length === 0
    ? body
    : [...body, { type: "ExportNamedDeclaration", specifiers, attributes: [] }];
}
