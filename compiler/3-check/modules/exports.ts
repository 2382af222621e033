// The interface of a module that has no `.mzi`: its types, and its values of duplicable type.
import type { Binding, Declaration, Implementation, Interface, TypeGroup } from "../../2-resolve/tree.ts";
import type { Type, TypeDefinition, Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { permissionsOf } from "../permissions/assume.ts";
import { completely } from "../permissions/agenda.ts";
import { attempt } from "../permissions/demand.ts";
import { subtract } from "../permissions/subtract.ts";
import { Flexible, head, Rigid } from "../state/variables.ts";
import { isDuplicable } from "../types/facts.ts";
import { anyInstance, fieldOf, isStructure } from "../types/shapes.ts";
import { mapParts } from "../types/traverse.ts";
import { recovering } from "./items.ts";

/** A value is described field by field down to this depth, and by its data type below. */
const STRUCTURE_DEPTH = 4;

export function inferInterface(env: Env, implementation: Implementation): Interface {
  const { module, imports, names } = implementation;
  const exporter = new Exporter(env);
  const items: (TypeGroup | Declaration)[] = [];
  const variables = new Map<string, Variable | TypeDefinition>();
  const written = new Map<Variable, Partial<Binding>>();
  for (const item of implementation.items) {
    if (item.form === "types") items.push(item);
    if (item.form === "rec") for (const { variable, doc } of item.bindings) written.set(variable, { doc });
    if (item.form !== "let") continue;
    for (const binding of item.bindings)
      if (binding.pattern.form === "bind") written.set(binding.pattern.variable, binding);
  }
  for (const named of names.variables.values()) if (named.form === "variable") exporter.learnName(named);
  for (const [name, named] of names.variables) {
    if (named.form === "variable") {
      const declaration = exporter.declare(named, written.get(named));
      if (!declaration) continue;
      items.push(declaration);
    }
    variables.set(name, named);
  }
  return { module, imports, items, names: { variables, constructors: names.constructors } };
}

class Exporter {
  /** The source variable that importers know each of the checker's by. */
  readonly #names = new Map<Rigid | Flexible, Variable>();

  constructor(private readonly env: Env) {
    for (const [variable, rigid] of env.importedValues) this.#names.set(env.store.find(rigid), variable);
  }

  learnName(variable: Variable): void {
    const { env } = this;
    if (env.poisoned.has(variable)) return;
    const value = env.store.find(env.valueOf(variable));
    if (!this.#names.has(value)) this.#names.set(value, variable);
  }

  declare(variable: Variable, { value: definition, doc }: Partial<Binding> = {}): Declaration | undefined {
    const { env } = this;
    const { span } = variable;
    if (!span || env.poisoned.has(variable)) return undefined;
    let type: Type | undefined;
    recovering(env, () => {
      env.focus(span);
      const value = env.valueOf(variable);
      const holds = (candidate: Type) =>
        attempt(env, { by: "export", span, name: variable.name }, () =>
          env.search.tentatively(() => completely(env, () => subtract(env, value, candidate))),
        );
      const annotation = definition?.form === "annotation" ? env.meaningOf(definition.type) : undefined;
      const found =
        annotation && isDuplicable(env, annotation) && holds(annotation)
          ? annotation
          : this.#describe(value, 0);
      type = found && this.#restate(found);
    });
    return type && { form: "declaration", span, doc, variable, type };
  }

  #describe(value: Rigid, depth: number): Type | undefined {
    const { env } = this;
    const permissions = permissionsOf(env, value);
    if (!permissions.every(({ type }) => isDuplicable(env, type))) return undefined;
    // The oldest permission is the one that the value was defined with.
    const type = permissions.at(-1)?.type;
    if (!type || !isStructure(type)) return type;
    if (depth >= STRUCTURE_DEPTH) {
      const whole =
        type.form === "record" ? anyInstance(env, type.ctor.definition) : env.store.flexible("type", "_");
      if (
        env.search.solve(() =>
          env.search.tentatively(() => completely(env, () => subtract(env, value, whole))),
        )
      ) {
        return isDuplicable(env, whole) ? whole : undefined;
      }
      if (depth >= 2 * STRUCTURE_DEPTH) return undefined;
    }
    const items = type.items.map((_, i) => this.#describe(fieldOf(type, i), depth + 1));
    return items.every((item) => item !== undefined) ? { ...type, items } : undefined;
  }

  /** A variable with no name in the interface becomes one that importers know nothing about. */
  #restate(written: Type): Type {
    const type = head(written);
    if (!(type instanceof Rigid || type instanceof Flexible))
      return mapParts(type, (part) => this.#restate(part));
    const key = type instanceof Rigid ? this.env.store.find(type) : type;
    const variable = this.#names.get(key) ?? { form: "variable", name: key.name || "_", kind: key.kind };
    this.#names.set(key, variable);
    return variable;
  }
}
