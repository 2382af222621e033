// All that survives of types: where the functions are in a value that JavaScript can see, and how
// many arguments each takes there.
import type { Application, Type, TypeDefinition } from "../2-resolve/types.ts";
import { ELEMENT, type Shape } from "./ir.ts";

const PLAIN: Shape = { form: "plain" };
/** Stands for every type variable, and for whatever is substituted for one. */
const ANY = { form: "shared", key: "" } as const;

export class Shapes {
  readonly facts: [string, Shape][] = [];
  readonly #seen = new Set<TypeDefinition>();

  of(type: Type): Shape {
    switch (type.form) {
      case "arrow": {
        const [argument, result] = [this.of(type.domain), this.of(type.codomain)];
        return { form: "function", arity: arityOf(type.domain), argument, result };
      }
      case "tuple":
        return { form: "parts", parts: type.items.map((item, i) => [String(i), this.of(item)]) };
      case "record":
        return { form: "parts", parts: type.items.map((item, i) => [type.ctor.fields[i], this.of(item)]) };
      case "application":
        return this.#application(type);
      case "forall":
      case "exists":
        return this.of(type.body);
      case "named":
      case "consumes":
        return this.of(type.type);
      case "bar":
        this.of(type.permission);
        return this.of(type.type);
      case "star":
        type.items.forEach((item) => this.of(item));
        return PLAIN;
      case "anchored":
        this.#record(ANY.key, type.type);
        return PLAIN;
      case "variable":
      case "singleton":
      case "unknown":
      case "dynamic":
        return ANY;
      case "empty":
      case "mode":
        return PLAIN;
    }
  }

  #application(type: Application): Shape {
    const { definition, args } = type;
    if (isInteger(type) || isLibraryType(type, "basics")) return PLAIN;
    if (isLibraryType(type, "autoarray", "array")) {
      return { form: "parts", parts: [[ELEMENT, this.of(args[1])]] };
    }
    for (const argument of args) this.#record(ANY.key, argument);
    const key = `${definition.module.name}::${definition.name}`;
    if (!this.#seen.has(definition)) {
      this.#seen.add(definition);
      if (definition.form === "alias") this.#record(key, definition.body);
      if (definition.form === "data")
        definition.constructors.forEach(({ branch }) => this.#record(key, branch));
    }
    return { form: "shared", key };
  }

  #record(key: string, type: Type): void {
    const shape = this.of(type);
    if (shape !== PLAIN && !(shape === ANY && key === ANY.key)) this.facts.push([key, shape]);
  }
}

/** The part of a type that describes the value itself, under aliases, quantifiers, names and bars. */
export function core(type: Type): Type {
  switch (type.form) {
    case "forall":
    case "exists":
      return core(type.body);
    case "named":
    case "consumes":
    case "bar":
      return core(type.type);
    case "application": {
      if (type.definition.form !== "alias") return type;
      const body = core(type.definition.body);
      const parameter = type.definition.parameters.findIndex((variable) => variable === body);
      return parameter < 0 ? body : core(type.args[parameter]);
    }
    default:
      return type;
  }
}

/** How many arguments JavaScript sees in a domain. */
export function arityOf(domain: Type): number {
  const type = core(domain);
  return type.form === "tuple" ? type.items.length : 1;
}

export function isInteger(type: Type): boolean {
  return isLibraryType(core(type), "int", "int");
}

function isLibraryType(type: Type, module: string, name?: string): boolean {
  if (type.form !== "application") return false;
  const { definition } = type;
  return (
    definition.module.library &&
    definition.module.name === module &&
    (name ?? definition.name) === definition.name
  );
}
