// The first two phases on their own, against the library's real prelude.
import fs from "node:fs";
import path from "node:path";
import { resolveImplementation, resolveInterface } from "../../compiler/2-resolve/index.ts";
import { parse } from "../parse/support.js";
import { root } from "../support/files.js";

export const prelude = [];
for (const name of ["info", "bool", "physical", "int", "basics", "option", "ref", "print", "autoarray"]) {
  const { file } = parse(fs.readFileSync(path.join(root, "stdlib", `${name}.mzi`), "utf8"), `${name}.mzi`);
  const context = { prelude: [...prelude], modules: new Map() };
  prelude.push(resolveInterface(file, { name, library: true }, context).signature);
}

/** `interfaces` has the text of each module that `text` may name. A syntax error is returned as it is. */
export function resolve(text, { name = "main.mz", interfaces = {} } = {}) {
  const parsed = parse(text, name);
  if (parsed.file === undefined) return parsed;
  const modules = new Map(
    Object.entries(interfaces).map(([module, text]) => [
      module,
      resolve(text, { name: `${module}.mzi` }).signature,
    ]),
  );
  const module = { name: path.parse(name).name, library: false };
  return (name.endsWith(".mzi") ? resolveInterface : resolveImplementation)(parsed.file, module, {
    prelude,
    modules,
  });
}

/** The last item of a text that must resolve. */
export function lastItem(text, options) {
  const { implementation, diagnostics } = resolve(text, options);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return implementation.items.at(-1);
}

export function lastValue(text, options) {
  return lastItem(text, options).bindings[0].value;
}

/** A type with all its structure showing. An implicit quantifier is marked `{x}!`. */
export function show(type) {
  const all = (types, separator) => types.map(show).join(separator);
  const forms = {
    variable: () => type.name,
    application: () =>
      type.args.length > 0 ? `(${type.definition.name} ${all(type.args, " ")})` : type.definition.name,
    tuple: () => `(${all(type.items, ", ")})`,
    star: () => `(${all(type.items, " * ")})`,
    record: () => `${type.ctor.name} {${all(type.items, "; ")}} adopts ${show(type.adopts)}`,
    singleton: () => `=${show(type.subject)}`,
    named: () => `(${show(type.subject)}: ${show(type.type)})`,
    anchored: () => `(${show(type.subject)} @ ${show(type.type)})`,
    consumes: () => `consumes ${show(type.type)}`,
    arrow: () => `<${all(type.names, ", ")}> ${show(type.domain)} -> ${show(type.codomain)}`,
    forall: () => `[${type.variable.name}] ${show(type.body)}`,
    exists: () => `{${type.variable.name}}${type.implicit ? "!" : ""} ${show(type.body)}`,
    bar: () => `(${show(type.type)} | ${show(type.permission)})`,
    mode: () => `${type.mode} ${show(type.type)}`,
  };
  return (forms[type.form]?.() ?? type.form).replace(" adopts [a] a", "");
}
