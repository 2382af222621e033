// All that survives of types: where the functions and the integers are in a value that JavaScript can
// see, and how many arguments each function takes there.
import type {
  Application,
  Arrow,
  DataDefinition,
  ModuleId,
  Type,
  TypeDefinition,
} from "../2-resolve/types.ts";
import { Env } from "../3-check/env.ts";
import { keptPart } from "../3-check/types/arrows.ts";
import { isDuplicable } from "../3-check/types/facts.ts";
import { replaceVariables } from "../3-check/types/traverse.ts";
import { ANY_KEY, DYNAMIC_KEY, ELEMENT, type Shape } from "./ir.ts";

const PLAIN: Shape = { form: "plain" };
const INTEGER: Shape = { form: "integer" };
const ANY: Shape = { form: "shared", key: ANY_KEY };

/** Aliases can make a type exponentially large, so one shape spells out only this many of them. */
const MAX_EXPANSIONS = 200;
/** `data t a = T { next: t (a -> a) }` has endless instances. Those past this many count as one. */
const MAX_INSTANCES = 12;

export class Shapes {
  readonly facts: [string, Shape][] = [];
  /** For each definition, the shapes of its instances by those of their arguments. */
  readonly #instances = new Map<TypeDefinition, Map<string, Shape>>();
  readonly #env = new Env();
  #keys = 0;
  #expansions = 0;

  constructor(private readonly module: ModuleId) {}

  of(type: Type): Shape {
    this.#expansions = 0;
    return this.#shape(type);
  }

  #shape(type: Type): Shape {
    switch (type.form) {
      case "arrow": {
        const [argument, result] = [this.#shape(type.domain), this.#shape(type.codomain)];
        return {
          form: "function",
          arity: arityOf(type.domain),
          argument,
          result,
          detached: this.#isDetached(type),
        };
      }
      case "tuple":
        return { form: "tuple", items: type.items.map((item) => this.#shape(item)) };
      case "record":
        return {
          form: "parts",
          parts: type.items.map((item, i) => [type.ctor.fields[i], this.#shape(item)]),
        };
      case "application":
        return this.#application(type);
      case "forall":
      case "exists":
        return this.#shape(type.body);
      case "named":
      case "consumes":
        return this.#shape(type.type);
      case "bar":
        this.#shape(type.permission);
        return this.#shape(type.type);
      case "star":
        type.items.forEach((item) => this.#shape(item));
        return PLAIN;
      case "anchored":
        this.#record(ANY_KEY, type.type);
        return PLAIN;
      case "variable":
      case "singleton":
      case "unknown":
        return ANY;
      case "dynamic":
        return { form: "shared", key: DYNAMIC_KEY };
      case "empty":
      case "mode":
        return PLAIN;
    }
  }

  #isDetached({ domain, codomain }: Arrow): boolean {
    return isUnit(codomain) && [keptPart(domain), codomain].every((type) => isDuplicable(this.#env, type));
  }

  #application(type: Application): Shape {
    const { definition, args } = type;
    // The library's own JavaScript never answers -0.
    if (isLibraryType(type, "int", "int")) return this.module.library ? PLAIN : INTEGER;
    if (isLibraryType(type, "basics")) return PLAIN;
    if (isLibraryType(type, "autoarray", "array")) {
      return { form: "parts", parts: [[ELEMENT, this.#shape(args[1])]] };
    }
    if (definition.form === "data") return this.#instance(definition, args);
    if (definition.form === "alias" && this.#expansions++ < MAX_EXPANSIONS) {
      return this.#shape(replaceVariables(definition.body, definition.parameters, args));
    }
    return this.#generic(definition, args);
  }

  /** A data type at these very arguments. */
  #instance(definition: DataDefinition, args: readonly Type[]): Shape {
    const instances = this.#instancesOf(definition);
    const signature = JSON.stringify(args.map((argument) => this.#shape(argument)));
    const known = instances.get(signature);
    if (known) return known;
    if (instances.size >= MAX_INSTANCES) return this.#generic(definition, args);
    const key = `${this.module.library ? "/" : ""}${this.module.name}#${this.#keys++}`;
    const shape = { form: "shared", key } as const;
    instances.set(signature, shape);
    for (const { branch } of definition.constructors) {
      this.#record(key, replaceVariables(branch, definition.parameters, args));
    }
    return shape;
  }

  /** A type at any arguments: they may be wherever it has a type variable, or hides its contents. */
  #generic(definition: TypeDefinition, args: readonly Type[]): Shape {
    for (const argument of args) this.#record(ANY_KEY, argument);
    const key = `${definition.module.name}::${definition.name}`;
    const shape = { form: "shared", key } as const;
    const instances = this.#instancesOf(definition);
    if (instances.has(key)) return shape;
    instances.set(key, shape);
    if (definition.form === "alias") this.#record(key, definition.body);
    if (definition.form === "data")
      for (const { branch } of definition.constructors) this.#record(key, branch);
    return shape;
  }

  #instancesOf(definition: TypeDefinition): Map<string, Shape> {
    const instances = this.#instances.get(definition) ?? new Map<string, Shape>();
    this.#instances.set(definition, instances);
    return instances;
  }

  #record(key: string, type: Type): void {
    const shape = this.#shape(type);
    if (shape !== PLAIN && shape !== INTEGER && !(shape === ANY && key === ANY_KEY)) {
      this.facts.push([key, shape]);
    }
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
      const { definition, args } = type;
      if (definition.form !== "alias") return type;
      return core(replaceVariables(definition.body, definition.parameters, args));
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

export function isUnit(type: Type): boolean {
  return arityOf(type) === 0;
}

export function isLibraryType(type: Type, module: string, name?: string): boolean {
  if (type.form !== "application") return false;
  const { definition } = type;
  return (
    definition.module.library &&
    definition.module.name === module &&
    (name ?? definition.name) === definition.name
  );
}
