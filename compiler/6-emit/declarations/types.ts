// Mezzo's types as TypeScript's. Permissions, modes and names of values leave no trace.
import type * as Types from "../../2-resolve/types.ts";
import { replaceVariables, somePart } from "../../3-check/types/traverse.ts";
import { arityOf, core, isLibraryType, isUnit } from "../../4-lower/shapes.ts";
import { isIdentifierName } from "../estree.ts";
import { Namespace } from "../names.ts";
import { TAG } from "../operations.ts";
import type { Scope } from "./scope.ts";

/** The parts of a function's type: `<a>(x: a)` and `a`. */
export interface Signature {
  readonly head: string;
  readonly result: string;
}

export class TypeWriter {
  /** The text of each type variable in scope, and that of the type of each named value. */
  readonly #meanings = new Map<Types.Type, string>();
  /** The data types being spelt out in place, which must not recur. */
  readonly #unfolding = new Set<Types.TypeDefinition>();

  /** The type being written is that of a value which Mezzo supplies. */
  #outward = true;
  /** The fields that may hold a function that blocks, where "" stands for any other place. */
  #blocking: ReadonlySet<string> = new Set();
  #field = "";

  constructor(private readonly scope: Scope) {}

  /** From now on, a function of Mezzo's in one of these fields is declared as one that may give a promise. */
  expectBlockingIn(fields: ReadonlySet<string>): void {
    this.#blocking = fields;
  }

  type(type: Types.Type): string {
    switch (type.form) {
      case "variable":
        return this.#meanings.get(type) ?? "unknown";
      case "singleton":
        return this.#meanings.get(type.subject) ?? "unknown";
      case "dynamic":
        return "object";
      case "application":
        return this.#application(type);
      case "tuple":
        if (type.items.length === 0) return "undefined";
        return `readonly [${type.items.map((item) => this.type(item)).join(", ")}]`;
      case "record":
        return this.#record(type);
      case "arrow":
        return this.#function(type);
      case "forall":
        if (core(type).form === "arrow") return this.#function(type);
        // A list of every type of element is a list of none.
        this.#meanings.set(type.variable, "never");
        return this.type(type.body);
      case "exists":
        return this.type(type.body);
      case "named": {
        const text = this.type(type.type);
        this.#meanings.set(type.subject, text);
        return text;
      }
      case "consumes":
      case "bar":
        return this.type(type.type);
      case "unknown":
      case "empty":
      case "anchored":
      case "star":
      case "mode":
        return "unknown";
    }
  }

  /** For a type whose core is an arrow. */
  signature(type: Types.Type): Signature {
    const { variables, inner } = unwrap(type);
    if (inner.form !== "arrow") throw new Error("only a function has a signature");
    return this.generic(variables, (generics) => ({
      head: `${generics}(${this.#parameters(inner.domain)})`,
      result: isUnit(inner.codomain) ? "void" : this.type(inner.codomain),
    }));
  }

  /** Runs `write` with type variables in scope, and gives it their list: `<a, b>`. */
  generic<Result>(variables: readonly Types.Variable[], write: (generics: string) => Result): Result {
    const close = this.scope.names.open();
    const types = variables.filter(({ kind }) => kind === "type");
    for (const variable of types) this.#meanings.set(variable, this.scope.names.claim(variable.name));
    const result = write(angled(types.map((variable) => this.type(variable))));
    close();
    return result;
  }

  #function(type: Types.Type): string {
    const { head, result } = this.signature(type);
    const mayBlock = this.#outward && this.#blocking.has(this.#field);
    return `${head} => ${mayBlock ? `${result} | Promise<${result}>` : result}`;
  }

  #parameters(domain: Types.Type): string {
    const whole = core(domain);
    const items = whole.form === "tuple" ? whole.items : [domain];
    const names = new Namespace([]);
    this.#outward = !this.#outward;
    const parameters = items.map((item, i) => {
      const name = names.claim(nameOf(item) ?? (items.length === 1 ? "arg" : `arg${i + 1}`));
      return `${name}: ${this.type(item)}`;
    });
    this.#outward = !this.#outward;
    return parameters.join(", ");
  }

  #record({ ctor, items }: Types.RecordType): string {
    if (isLibraryType(instanceOf(ctor.definition), "bool", "rich_bool")) return String(ctor.index === 1);
    const outer = this.#field;
    const fields = ctor.fields.map((field, i) => {
      this.#field = field;
      return `${propertyName(field)}: ${this.type(items[i])}`;
    });
    this.#field = outer;
    const members = [`${TAG}: ${JSON.stringify(ctor.name)}`, ...fields];
    return `{ ${members.map((member) => (ctor.mutable ? member : `readonly ${member}`)).join("; ")} }`;
  }

  #application(type: Types.Application): string {
    const { definition, args } = type;
    if (isLibraryType(type, "int", "int") || isLibraryType(type, "basics", "float")) return "number";
    if (isLibraryType(type, "basics", "text")) return "string";
    if (isLibraryType(type, "bool", "rich_bool")) return "boolean";
    if (isLibraryType(type, "autoarray", "array")) {
      const mutable = isLibraryType(core(args[0]), "autoarray", "mut");
      return `${mutable ? "Array" : "ReadonlyArray"}<${this.type(args[1])}>`;
    }
    if (isLibraryType(type, "promise", "promise")) return `Promise<${this.type(args[0])}>`;
    const hidden =
      definition.form === "alias" && (definition.module.library || this.#blocking.has(this.#field));
    if (hidden || (changesArity(type) && !this.#unfolding.has(definition))) return this.#unfold(type);
    const types = args.filter((_, i) => definition.parameters[i].kind === "type");
    return this.scope.nameOf(definition) + angled(types.map((argument) => this.type(argument)));
  }

  #unfold({ definition, args }: Types.Application): string {
    this.#unfolding.add(definition);
    const bodies = bodiesOf(definition).map((body) => replaceVariables(body, definition.parameters, args));
    const text = bodies.map((body) => this.type(body)).join(" | ");
    this.#unfolding.delete(definition);
    return text;
  }
}

export function bodiesOf(definition: Types.TypeDefinition): Types.Type[] {
  if (definition.form === "abstract") return [];
  return definition.form === "alias"
    ? [definition.body]
    : definition.constructors.map(({ branch }) => branch);
}

function instanceOf(definition: Types.TypeDefinition): Types.Application {
  return { form: "application", definition, args: definition.parameters };
}

/**
 * Whether a tuple is substituted for the whole domain of a function, as in `box (int, int)` with
 * `data box a = Box { run: a -> int }`. That function takes two arguments, which no generic can say.
 */
function changesArity(
  { definition, args }: Types.Application,
  seen = new Set<Types.TypeDefinition>(),
): boolean {
  const tuples = definition.parameters.filter((_, i) => arityOf(args[i]) !== 1);
  if (tuples.length === 0 || seen.has(definition)) return false;
  seen.add(definition);
  const spreads = (part: Types.Type): boolean => {
    if (part.form === "arrow") return tuples.some((parameter) => parameter === core(part.domain));
    if (part.form !== "application") return false;
    const actual = part.args.map((argument) => replaceVariables(argument, definition.parameters, args));
    return changesArity({ ...part, args: actual }, seen);
  };
  return bodiesOf(definition).some((body) => somePart(body, spreads));
}

/** Like `core`, but it also gives the universal variables that it passed. */
function unwrap(
  type: Types.Type,
  variables: Types.Variable[] = [],
): { variables: Types.Variable[]; inner: Types.Type } {
  if (type.form === "forall") return unwrap(type.body, [...variables, type.variable]);
  if (type.form === "exists") return unwrap(type.body, variables);
  if (type.form === "named" || type.form === "consumes" || type.form === "bar")
    return unwrap(type.type, variables);
  if (type.form !== "application" || type.definition.form !== "alias") return { variables, inner: type };
  return unwrap(replaceVariables(type.definition.body, type.definition.parameters, type.args), variables);
}

function nameOf(type: Types.Type): string | undefined {
  if (type.form === "named") return type.subject.form === "variable" ? type.subject.name : undefined;
  return type.form === "consumes" || type.form === "bar" ? nameOf(type.type) : undefined;
}

function angled(items: readonly string[]): string {
  return items.length === 0 ? "" : `<${items.join(", ")}>`;
}

export function propertyName(name: string): string {
  return isIdentifierName(name) ? name : JSON.stringify(name);
}
