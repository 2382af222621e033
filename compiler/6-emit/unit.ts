// The variables of one output module: its own, those it imports, and those that other modules want.
import type * as Js from "estree";
import type { ModuleId } from "../2-resolve/types.ts";
import type { Atom, Offset, Variable } from "../4-lower/ir.ts";
import { locate, moduleKey, type Module } from "../5-optimise/program.ts";
import * as js from "./estree.ts";
import { Namespace, spell } from "./names.ts";
import type { Usage } from "./usage.ts";

const LIBRARY_FOLDER = "mezzo";

export function modulePath({ name, library }: ModuleId): string {
  return `${library ? `${LIBRARY_FOLDER}/` : ""}${name}.mjs`;
}

export function runtimePath(name: string): string {
  return `${LIBRARY_FOLDER}/runtime/${name}.mjs`;
}

/** What the units of one program share. */
export interface Linkage {
  readonly usage: Usage;
  readonly units: ReadonlyMap<string, Unit>;
  /** The files of the runtime that are imported. */
  readonly runtime: Set<string>;
  readonly relocate?: (specifier: string, importer: ModuleId, name: string) => string;
}

export class Unit {
  readonly usage: Usage;
  /** By specifier and then by exported name, in the order in which the modules must run. */
  readonly imports = new Map<string, Map<string, Js.Identifier>>();
  readonly exports = new Map<string, Atom>();
  readonly constants = new Map<string, { name: Js.Identifier; value: Js.Expression }>();
  /** JavaScript's own names that the code mentions. */
  readonly globals = new Set<string>();
  readonly #identifiers = new Map<Variable, Js.Identifier>();
  readonly #exportNames = new Map<Atom, string>();
  readonly #exportSpace = new Namespace([]);

  constructor(
    readonly module: Module,
    readonly linkage: Linkage,
  ) {
    this.usage = linkage.usage;
    for (const id of module.imports) this.imports.set(this.#specifier(modulePath(id)), new Map());
    for (const { name, value } of module.exports) {
      this.exports.set(name, value);
      this.#exportNames.set(value, name);
      this.#exportSpace.reserve(name);
    }
  }

  get variableCount(): number {
    return this.#identifiers.size;
  }

  atom(atom: Atom): Js.Expression {
    return typeof atom === "number" ? this.variable(atom) : js.constant(atom.value);
  }

  variable(variable: Variable): Js.Identifier {
    let identifier = this.#identifiers.get(variable);
    if (identifier === undefined) {
      const { name } = this.usage.program.variables[variable];
      const owner = this.usage.owners.get(variable) ?? this.module;
      const exporter = owner === this.module ? undefined : this.linkage.units.get(moduleKey(owner.id));
      identifier = exporter
        ? this.#import(this.#specifier(modulePath(owner.id)), exporter.#export(variable, name), name)
        : js.identifier(name);
      this.#identifiers.set(variable, identifier);
    }
    return identifier;
  }

  /** Lets a variable be written as an identifier that already exists. */
  alias(variable: Variable, identifier: Js.Identifier): void {
    this.#identifiers.set(variable, identifier);
  }

  /** A function of `runtime/FILE.ts`. */
  runtime(file: string, name: string): Js.Identifier {
    this.linkage.runtime.add(file);
    return this.#import(this.#specifier(runtimePath(file)), name, name);
  }

  /** A function of the runtime for inner loops. V8 fetches an import at each use, but folds a constant. */
  inlined(file: string, name: string): Js.Identifier {
    const imported = this.runtime(file, name);
    imported.name = `$${name}`;
    return this.constant(`${file}.${name}`, name, imported);
  }

  /** An export of a JavaScript module. The library names a file of the runtime as `mezzo:FILE`. */
  foreign(specifier: string, name: string): Js.Identifier {
    const { id } = this.module;
    const file = /^mezzo:(.*)/.exec(specifier)?.[1];
    if (file !== undefined && id.library) return this.runtime(file, name);
    return this.#import(
      id.library ? specifier : (this.linkage.relocate?.(specifier, id, name) ?? specifier),
      name,
      name,
    );
  }

  /** A path such as `Math.hypot`. */
  global(path: string): Js.Expression {
    const names = path.split(".");
    if (spell(names[0]) !== names[0]) names.unshift("globalThis");
    this.globals.add(names[0]);
    return names.slice(1).reduce<Js.Expression>(js.member, js.identifier(names[0]));
  }

  /** A value that is declared once, at the top of the module. */
  constant(key: string, name: string, value: Js.Expression): Js.Identifier {
    const constant = this.constants.get(key) ?? { name: js.identifier(name), value };
    this.constants.set(key, constant);
    return constant.name;
  }

  /** The text by which a failure says where it is. A user's folders stay out of the output. */
  position(at: Offset): Js.Expression {
    const { file, line, column } = locate(this.usage.program, at);
    const path = file.module.library ? `stdlib/${file.module.name}.mz` : file.path.replace(/^.*[/\\]/s, "");
    return js.constant(`${path}:${line}:${column}`);
  }

  #export(variable: Variable, suggestion: string): string {
    let name = this.#exportNames.get(variable);
    if (name === undefined) {
      // What is not in a user's interface is marked as the compiler's business.
      name = this.#exportSpace.claim(this.module.id.library ? suggestion : `$${spell(suggestion)}`);
      this.#exportNames.set(variable, name);
      this.exports.set(name, variable);
    }
    return name;
  }

  #import(specifier: string, name: string, suggestion: string): Js.Identifier {
    const names = this.imports.get(specifier) ?? new Map<string, Js.Identifier>();
    const identifier = names.get(name) ?? js.identifier(suggestion);
    this.imports.set(specifier, names.set(name, identifier));
    return identifier;
  }

  /** For a path in the output folder. The library imports only from its own folder. */
  #specifier(path: string): string {
    return `./${this.module.id.library ? path.slice(LIBRARY_FOLDER.length + 1) : path}`;
  }
}
