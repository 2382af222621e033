// Types and values in the syntax and names that the programmer wrote.
import { textOf } from "../../source/source.ts";
import { BOTTOM, type RecordType, type Type, UNKNOWN, type Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { visible } from "../permissions/holdings.ts";
import { Flexible, head, type Held, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { fieldOf, isStructure, singleton } from "../types/shapes.ts";
import { partsOf, somePart } from "../types/traverse.ts";

/** A message shows this many nodes of a type, and this many levels of a value. */
const NODES = 80;
const LEVELS = 4;

/** How to write a value in source: `xs`, `xs.tail`, `f x`. Nothing if there is no short way. */
export function pathOf(env: Env, value: Rigid, depth = 0): string | undefined {
  const { name, origin } = value.name === "" ? env.store.find(value) : value;
  if (name !== "") return /^[\p{L}_]/u.test(name) ? name : `(${name})`;
  if (!origin || depth > LEVELS) return undefined;
  if ("expression" in origin) {
    const text = textOf(origin.expression);
    return text.length <= 30 && !/[\r\n]/.test(text) ? text : undefined;
  }
  const parent = typeof origin.field === "string" ? pathOf(env, origin.parent, depth + 1) : undefined;
  return parent && `${/^[^\s!]+$|^\(.*\)$/.test(parent) ? parent : `(${parent})`}.${origin.field}`;
}

/** A value as a sentence refers to it. */
export function nameOf(env: Env, value: Rigid, depth = 0): string {
  const path = pathOf(env, value);
  if (path) return `\`${path}\``;
  const { origin } = env.store.find(value);
  if (!origin || !("parent" in origin) || depth > 1) return "this value";
  const part =
    typeof origin.field === "string" ? `the field \`${origin.field}\`` : `component ${origin.field + 1}`;
  return `${part} of ${nameOf(env, origin.parent, depth + 1)}`;
}

/** The type of a value, put together from the permissions of its fields. Nothing if it has none. */
export function typeOf(env: Env, value: Rigid, depth = 0): Type | undefined {
  const [first] = visible(env, value);
  if (first) return describe(env, first.type, depth);
  return env.store.holdings(value).dynamic ? { form: "dynamic" } : undefined;
}

/** A held type, with the types of its fields in place of their names. */
export function describe(env: Env, held: Held["type"], depth = 0): Type {
  const type = head(held);
  if (!isStructure(held) || !isStructure(type)) return type;
  const items = type.items.map((_, i) => {
    const field = fieldOf(type, i);
    return (
      (depth < LEVELS ? typeOf(env, field, depth + 1) : undefined) ??
      (field.name ? singleton(field) : UNKNOWN)
    );
  });
  return { ...type, items };
}

export function showValueType(env: Env, value: Rigid): string {
  return showType(env, typeOf(env, value) ?? UNKNOWN);
}

export function showType(env: Env, type: Type): string {
  return new Printer(env).show(type, Level.Loose);
}

/** `x @ t` */
export function showPermission(env: Env, subject: Type | undefined, type: Type): string {
  return showType(env, subject ? { form: "anchored", subject, type } : type);
}

/** How tightly the context of a type binds. */
enum Level {
  Loose,
  Part,
  Arrow,
  Applied,
  Atom,
}

class Printer {
  #nodes = 0;

  constructor(private readonly env: Env) {}

  show(written: Type, context: Level): string {
    if (++this.#nodes > NODES) return "…";
    const [text, level] = this.#layout(head(written));
    return level < context ? `(${text})` : text;
  }

  #layout(type: Type): [string, Level] {
    switch (type.form) {
      case "variable":
        return [this.#variable(type), Level.Atom];
      case "unknown":
      case "dynamic":
      case "empty":
        return [type.form, Level.Atom];
      case "application":
        return this.#application(type.definition.name, type.args);
      case "tuple":
        return [`(${this.#inside(type)})`, Level.Atom];
      case "bar":
        return [`(${this.#inside(type)})`, Level.Atom];
      case "record":
        return this.#record(type);
      case "singleton":
        return [`=${this.show(type.subject, Level.Atom)}`, Level.Applied];
      case "named": {
        const subject = head(type.subject);
        const isUnnamed = subject instanceof Flexible || (subject instanceof Rigid && subject.name === "");
        return isUnnamed
          ? this.#layout(head(type.type))
          : [`${this.show(subject, Level.Atom)}: ${this.show(type.type, Level.Arrow)}`, Level.Part];
      }
      case "consumes":
        return [`consumes ${this.show(type.type, Level.Part)}`, Level.Part];
      case "arrow":
        return [this.#arrow(type.domain, type.codomain), Level.Arrow];
      case "forall":
      case "exists": {
        if (type.implicit) return this.#layout(type.body);
        const binders: string[] = [];
        let body: Type = type;
        for (; body.form === type.form && !body.implicit; body = body.body) {
          const { name, kind } = body.variable;
          binders.push(kind === "type" ? name : `${name}: ${kind}`);
        }
        const list = binders.join(", ");
        return [
          `${type.form === "forall" ? `[${list}]` : `{${list}}`} ${this.show(body, Level.Arrow)}`,
          Level.Arrow,
        ];
      }
      case "anchored": {
        const [subject, inner] = [this.show(type.subject, Level.Atom), head(type.type)];
        return [
          inner.form === "singleton"
            ? `${subject} = ${this.show(inner.subject, Level.Atom)}`
            : `${subject} @ ${this.show(inner, Level.Arrow)}`,
          Level.Part,
        ];
      }
      case "star":
        return [
          type.items
            .map((item) => this.show(item, head(item).form === "star" ? Level.Loose : Level.Part))
            .join(" * "),
          Level.Loose,
        ];
      case "mode":
        return [`${type.mode} ${this.show(type.type, Level.Atom)}`, Level.Part];
    }
  }

  #variable(variable: Variable): string {
    if (!(variable instanceof Rigid) || variable.kind !== "value") return variable.name || "_";
    const path = pathOf(this.env, variable) ?? "_";
    return /^[^\s]+$|^\(.*\)$/.test(path) ? path : `(${path})`;
  }

  #application(name: string, args: readonly Type[]): [string, Level] {
    if (name === "rich_bool" && args.every((arg) => head(arg).form === "empty")) return ["bool", Level.Atom];
    const mode = args.length === 2 && name === "array" ? head(args[0]) : undefined;
    if (mode?.form === "application" && mode.definition.module.library)
      return this.#application(mode.definition.name === "mut" ? "marray" : "iarray", args.slice(1));
    return [
      [name, ...args.map((arg) => this.show(arg, Level.Atom))].join(" "),
      args.length > 0 ? Level.Applied : Level.Atom,
    ];
  }

  /** What stands between the parentheses of a tuple or a bar. */
  #inside(written: Type): string {
    const type = head(written);
    if (type.form === "tuple") return type.items.map((item) => this.show(item, Level.Part)).join(", ");
    if (type.form === "bar")
      return `${this.#inside(type.type)} | ${this.show(type.permission, Level.Loose)}`.trimStart();
    return this.show(type, Level.Part);
  }

  #arrow(written: Type, codomain: Type): string {
    const domain = head(written);
    if (domain.form === "bar" && domain.permission.form === "mode") {
      return `${this.show(domain.permission, Level.Part)} => ${this.#arrow(domain.type, codomain)}`;
    }
    return `${this.show(domain, Level.Applied)} -> ${this.show(codomain, Level.Arrow)}`;
  }

  #record(type: RecordType): [string, Level] {
    const args = this.#foldedArguments(type);
    if (args) return this.#application(type.ctor.definition.name, args);
    const fields = type.items.map((written, i) => {
      const item = head(written);
      return `${type.ctor.fields[i]}${item.form === "singleton" ? ` = ${this.show(item.subject, Level.Atom)}` : `: ${this.show(item, Level.Arrow)}`}`;
    });
    const text = fields.length > 0 ? `${type.ctor.name} { ${fields.join("; ")} }` : type.ctor.name;
    return type.adopts === BOTTOM
      ? [text, Level.Atom]
      : [`${text} adopts ${this.show(type.adopts, Level.Arrow)}`, Level.Arrow];
  }

  /** The store expands `ref int` to `Ref { contents: int }`. This finds the `int` again. */
  #foldedArguments(type: RecordType): Type[] | undefined {
    const { parameters, constructors } = type.ctor.definition;
    if (constructors.length !== 1) return undefined;
    const args = new Map<Type, Type>();
    const matches = (pattern: Type, written: Type): boolean => {
      const actual = head(written);
      if (pattern.form === "variable" && parameters.includes(pattern)) {
        if (!args.has(pattern)) args.set(pattern, actual);
        return equalTypes(this.env, args.get(pattern) ?? actual, actual);
      }
      if (
        pattern.form === "application" &&
        actual.form === "record" &&
        actual.ctor.definition === pattern.definition
      ) {
        const inner = this.#foldedArguments(actual);
        return inner
          ? pattern.args.every((arg, i) => matches(arg, inner[i]))
          : pattern.args.length === 0 &&
              pattern.definition.form === "data" &&
              pattern.definition.constructors.length > 1;
      }
      if (pattern.form === "application" && pattern.definition.form === "alias" && pattern.args.length === 0)
        return matches(pattern.definition.body, actual);
      if (
        !somePart(pattern, (part) => part.form === "variable" && parameters.includes(part)) &&
        pattern.form !== "record"
      )
        return equalTypes(this.env, pattern, actual);
      const [expected, found] = [partsOf(pattern), partsOf(actual)];
      const sameName =
        pattern.form !== "application" ||
        (actual.form === "application" && actual.definition === pattern.definition);
      return (
        pattern.form === actual.form &&
        sameName &&
        expected.length === found.length &&
        expected.every((part, i) => matches(part, found[i]))
      );
    };
    if (!matches(type.ctor.branch, type)) return undefined;
    const found = parameters.map((parameter) => args.get(parameter));
    return found.every((arg) => arg !== undefined) ? found : undefined;
  }
}
