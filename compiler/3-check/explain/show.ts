// Types in the syntax and names that the programmer wrote.
import type { Related } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import {
  type Anchored,
  type Application,
  BOTTOM,
  type Constructor,
  type ModuleId,
  type Named,
  type Quantified,
  type RecordType,
  type Type,
  type TypeDefinition,
  type Variable,
} from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { Flexible, head, Rigid } from "../state/variables.ts";
import { partsOf } from "../types/traverse.ts";
import { atomic, enumerate, pathOf, snippet, writtenName } from "./names.ts";

/** A type can be exponentially large. A message shows this many of its nodes. */
const NODES = 60;
/** Types that take more columns than this go below the excerpt, not in the headline. */
export const HEADLINE_TYPES = 64;

/** How tightly the context of a type binds. */
enum Level {
  Loose,
  Part,
  Arrow,
  Applied,
  Atom,
}

type Layout = [text: string, level: Level];
type Nameable = TypeDefinition | Constructor | Variable;

export function showType(env: Env, type: Type): string {
  return new Printer(env).type(type);
}

/** Prints the types of one message, and tells apart the different things in them that share a name. */
export class Printer {
  readonly #names = new Map<Nameable, string>();
  readonly #homonyms = new Map<string, Nameable[]>();
  #nodes = 0;
  #blanks: ReadonlySet<Type> = new Set();

  constructor(private readonly env: Env) {}

  type(type: Type): string {
    return this.#print(type, () => this.#show(type, Level.Loose));
  }

  /** Types that are compared. Of a user's `list` and the library's, the user's keeps the plain name. */
  contrast(types: readonly Type[]): string[] {
    for (const type of types) this.type(type);
    for (const [name, things] of this.#homonyms) {
      const [first, second] = things.map(moduleOf);
      if (things.length !== 2 || !first?.library || second?.library !== false) continue;
      this.#names.set(things[0], `${first.name}::${name}`).set(things[1], name);
    }
    return types.map((type) => this.type(type));
  }

  /** `x @ t`, or only `t` for a value that is not a variable or a field. */
  permission(path: string | undefined, type: Type): string {
    if (path === undefined || atomic(path) !== path) return this.type(type);
    return this.#print(type, () => this.#anchor(path, type));
  }

  /** Where to find the things printed so far whose names differ only by a prime. */
  get legend(): Related[] {
    const names = new Map<Span, string[]>();
    for (const [name, things] of this.#homonyms) {
      if (!things.some((thing) => this.#names.get(thing) === `${name}'`)) continue;
      for (const thing of things) {
        if (!thing.span) continue;
        names.set(thing.span, [...(names.get(thing.span) ?? []), this.#name(thing)]);
      }
    }
    return [...names].map(([span, list]) => ({
      span,
      message: `${enumerate(list)} ${list.length > 1 ? "are different instances of this" : "is this one"}`,
    }));
  }

  #print(type: Type, show: () => string): string {
    this.#nodes = 0;
    this.#blanks = blanksOf(type);
    return show();
  }

  #show(written: Type, context: Level): string {
    if (++this.#nodes > NODES) return "…";
    const [text, level] = this.#layout(head(written));
    return level < context ? `(${text})` : text;
  }

  #each(types: readonly Type[], show: (type: Type, index: number) => string): string[] {
    const texts: string[] = [];
    for (const type of types) {
      if (this.#nodes >= NODES) return [...texts, "…"];
      texts.push(show(type, texts.length));
    }
    return texts;
  }

  #layout(type: Type): Layout {
    switch (type.form) {
      case "variable":
        return [this.#variable(type), Level.Atom];
      case "unknown":
      case "dynamic":
      case "empty":
        return [type.form, Level.Atom];
      case "application":
        return this.#application(type);
      case "tuple":
      case "bar":
        return [`(${this.#inside(type)})`, Level.Atom];
      case "record":
        return this.#record(type);
      case "singleton":
        if (head(type.subject) instanceof Flexible) return ["_", Level.Atom];
        return [`=${this.#show(type.subject, Level.Atom)}`, Level.Applied];
      case "named":
        return this.#named(type);
      case "consumes":
        return [`consumes ${this.#show(type.type, Level.Part)}`, Level.Part];
      case "arrow":
        return [this.#arrow(type.domain, type.codomain), Level.Arrow];
      case "forall":
      case "exists":
        return type.implicit ? this.#layout(head(type.body)) : [this.#quantified(type), Level.Arrow];
      case "anchored":
        return [this.#anchored(type), Level.Part];
      case "star":
        return [this.#each(type.items, (item) => this.#show(item, Level.Loose)).join(" * "), Level.Loose];
      case "mode":
        return [`${type.mode} ${this.#show(type.type, Level.Atom)}`, Level.Part];
    }
  }

  /** The first thing of a name keeps it. Another gets its module's name, or else a prime. */
  #name(thing: Nameable, plain = thing.name): string {
    const known = this.#names.get(thing);
    if (known) return known;
    const others = this.#homonyms.get(plain) ?? [];
    const module = moduleOf(thing);
    const name =
      others.length > 0 && module && others.every((other) => moduleOf(other) !== module)
        ? `${module.name}::${plain}`
        : plain + "'".repeat(others.length);
    this.#homonyms.set(plain, [...others, thing]);
    this.#names.set(thing, name);
    return name;
  }

  #variable(variable: Variable): string {
    if (variable instanceof Rigid && variable.kind === "value") return this.#value(variable);
    if (variable.name === "" || variable.name === "_" || this.#blanks.has(variable)) return "_";
    return variable instanceof Rigid || variable instanceof Flexible ? this.#name(variable) : variable.name;
  }

  /** A value that the program never names goes by the name of the quantifier that it came from. */
  #value(value: Rigid): string {
    const oldest = this.env.store.find(value);
    if (writtenName(oldest) === oldest.name) return this.#name(oldest);
    const path = pathOf(this.env, value);
    if (path) return atomic(path);
    const binder = value.span && snippet(value.span);
    return binder ? this.#name(value, binder) : "_";
  }

  #application(type: Application): Layout {
    const { name, args } = preludeAlias(type) ?? { name: this.#name(type.definition), args: type.args };
    const texts = this.#each(args, (arg) => this.#show(arg, Level.Atom));
    return [[name, ...texts].join(" "), args.length > 0 ? Level.Applied : Level.Atom];
  }

  /** A name that stands for one call's argument has no meaning to the reader. */
  #named({ subject, type }: Named): Layout {
    if (subject instanceof Flexible || subject instanceof Rigid) return this.#layout(head(type));
    return [`${this.#show(subject, Level.Atom)}: ${this.#show(type, Level.Arrow)}`, Level.Part];
  }

  #quantified(type: Quantified): string {
    const binders: string[] = [];
    let body: Type = type;
    for (; body.form === type.form && !body.implicit && ++this.#nodes < NODES; body = body.body) {
      const { name, kind } = body.variable;
      binders.push(kind === "type" ? name : `${name}: ${kind}`);
    }
    const list = binders.join(", ");
    return `${type.form === "forall" ? `[${list}]` : `{${list}}`} ${this.#show(body, Level.Arrow)}`;
  }

  #anchored({ subject, type }: Anchored): string {
    return this.#anchor(this.#show(subject, Level.Atom), type);
  }

  #anchor(subject: string, written: Type): string {
    const type = head(written);
    return type.form === "singleton"
      ? `${subject} = ${this.#show(type.subject, Level.Atom)}`
      : `${subject} @ ${this.#show(type, Level.Arrow)}`;
  }

  /** What stands between the parentheses of a tuple or a bar. */
  #inside(written: Type): string {
    const type = head(written);
    if (type.form === "tuple")
      return this.#each(type.items, (item) => this.#show(item, Level.Part)).join(", ");
    if (type.form !== "bar" || ++this.#nodes > NODES) return this.#show(type, Level.Part);
    return `${this.#inside(type.type)} | ${this.#show(type.permission, Level.Loose)}`.trimStart();
  }

  #arrow(written: Type, codomain: Type): string {
    const domain = head(written);
    if (domain.form === "bar" && domain.permission.form === "mode") {
      return `${this.#show(domain.permission, Level.Part)} => ${this.#arrow(domain.type, codomain)}`;
    }
    return `${this.#show(domain, Level.Applied)} -> ${this.#show(codomain, Level.Arrow)}`;
  }

  #record({ ctor, items, adopts }: RecordType): Layout {
    const name = this.#name(ctor);
    const fields = this.#each(items, (written, i) => {
      const item = head(written);
      return item.form === "singleton"
        ? `${ctor.fields[i]} = ${this.#show(item.subject, Level.Atom)}`
        : `${ctor.fields[i]}: ${this.#show(item, Level.Arrow)}`;
    });
    const text = fields.length > 0 ? `${name} { ${fields.join("; ")} }` : name;
    if (adopts === BOTTOM) return [text, Level.Atom];
    return [`${text} adopts ${this.#show(adopts, Level.Arrow)}`, Level.Arrow];
  }
}

/** In `list a`, an `a` that is still to be inferred is just `_`. Used twice, or in an arrow, its name matters. */
function blanksOf(whole: Type): Set<Type> {
  const [once, named] = [new Set<Type>(), new Set<Type>()];
  const parts = [whole];
  for (let i = 0; i < parts.length && i < NODES; i++) {
    const part = head(parts[i]);
    if (part.form === "arrow") return new Set();
    if (part instanceof Flexible && part.kind === "type") (once.has(part) ? named : once).add(part);
    parts.push(...partsOf(part).slice(0, NODES));
  }
  return new Set([...once].filter((variable) => !named.has(variable)));
}

function moduleOf(thing: Nameable): ModuleId | undefined {
  if ("definition" in thing) return thing.definition.module;
  return thing.form === "variable" ? undefined : thing.module;
}

/** Whether a type is the library's of that name. */
export function isLibraryType(written: Type | undefined, name: string): boolean {
  const type = written && head(written);
  return type?.form === "application" && type.definition.module.library && type.definition.name === name;
}

/** `bool`, `marray` and `iarray` are what people know these types as. */
function preludeAlias(type: Application): { name: string; args: readonly Type[] } | undefined {
  const { args } = type;
  if (isLibraryType(type, "rich_bool") && args.every((arg) => head(arg).form === "empty")) {
    return { name: "bool", args: [] };
  }
  if (!isLibraryType(type, "array")) return undefined;
  if (isLibraryType(args[0], "mut")) return { name: "marray", args: args.slice(1) };
  return isLibraryType(args[0], "immut") ? { name: "iarray", args: args.slice(1) } : undefined;
}
