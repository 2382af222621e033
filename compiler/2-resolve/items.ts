// Resolves the top-level items of a file, each on its own, so that one error does not hide the next.
import type * as Syntax from "../1-parse/syntax.ts";
import { type Diagnostic, Rejection } from "../diagnostics/diagnostic.ts";
import { resolveBindings } from "./bindings.ts";
import { resolveTypeDeclaration } from "./definitions.ts";
import { BROKEN } from "./namespace.ts";
import { namesOf } from "./outline.ts";
import { Cascade, type Context, realVariable, rejectDuplicate, Scope } from "./scope.ts";
import type { Broken, Declaration, Item, TypeGroup } from "./tree.ts";
import { resolveType } from "./type-expressions.ts";
import type { Constructor, ModuleId, TypeDefinition, Variable } from "./types.ts";

export class FileResolver {
  readonly diagnostics: Diagnostic[] = [];
  readonly names = {
    variables: new Map<string, Variable | TypeDefinition>(),
    constructors: new Map<string, Constructor>(),
  };
  readonly #scope: Scope;

  constructor(
    readonly file: Syntax.File,
    readonly module: ModuleId,
    context: Context,
    readonly sort: "implementation" | "interface",
  ) {
    this.#scope = new Scope(file, module, context, this.names);
  }

  resolve(): (Item | Declaration)[] {
    return this.file.items.flatMap((item) => {
      this.#scope.startItem();
      try {
        return this.#item(item) ?? [];
      } catch (error) {
        if (error instanceof Rejection) this.diagnostics.push(error.diagnostic);
        else if (!(error instanceof Cascade)) throw error;
        this.#scope.abandonItem();
        return this.#broken(item);
      }
    });
  }

  #item(item: Syntax.Item): Item | Declaration | undefined {
    switch (item.form) {
      case "open":
        this.#scope.open(this.#scope.interfaceOf(item.module).names);
        return undefined;
      case "bindings": {
        const { group, variables } = resolveBindings(this.#scope, item, this.module);
        this.#define(variables);
        return group;
      }
      case "declaration":
        return this.#declaration(item);
      case "data":
      case "alias":
      case "abstract":
        return this.#types(item);
    }
  }

  #declaration({ span, doc, name, type: written }: Syntax.Declaration): Declaration {
    this.#requireNew([name], this.names.variables);
    const type = resolveType(this.#scope, written, "type");
    const variable = realVariable(name, this.module);
    this.#scope.bindAll([variable]);
    this.#define([variable]);
    return { form: "declaration", span, doc, variable, type };
  }

  #types(declaration: Syntax.TypeDeclaration): TypeGroup {
    const group = resolveTypeDeclaration(this.#scope, declaration);
    const constructors = group.definitions.flatMap((type) => (type.form === "data" ? type.constructors : []));
    this.#requireNew(group.definitions, this.names.variables);
    this.#requireNew(constructors, this.names.constructors);
    this.#define(group.definitions);
    for (const ctor of constructors) this.names.constructors.set(ctor.name, ctor);
    return group;
  }

  #define(meanings: readonly (Variable | TypeDefinition)[]): void {
    for (const meaning of meanings) this.names.variables.set(meaning.name, meaning);
  }

  /** An implementation may hide its earlier definitions, but an interface declares each name once. */
  #requireNew(names: readonly Syntax.Name[], declared: ReadonlyMap<string, Partial<Syntax.Name>>): void {
    if (this.sort === "implementation") return;
    for (const name of names) {
      const first = declared.get(name.name);
      if (first !== undefined) rejectDuplicate(name, first.span, "is declared twice in this interface");
    }
  }

  /** Gives the item's names a meaning after all, so that their uses raise no errors of their own. */
  #broken(item: Syntax.Item): Broken {
    const names = namesOf(item);
    if (item.form === "bindings" || item.form === "declaration") {
      const variables = names.variables.map((name) => realVariable(name, this.module));
      this.#scope.bindAll(variables);
      if (this.sort === "implementation") this.#define(variables);
      const values = item.form === "bindings" ? item.bindings.map(({ value }) => value) : [];
      const effects = values.filter(({ form }) => form !== "lambda").map(({ span }) => span);
      return { form: "broken", variables, effects };
    }
    for (const { name } of names.variables) this.#scope.variables.bind(name, BROKEN);
    for (const { name } of names.constructors) this.#scope.constructors.bind(name, BROKEN);
    return { form: "broken", variables: [], effects: [] };
  }
}
