import type * as Tree from "../2-resolve/tree.ts";
import type * as Types from "../2-resolve/types.ts";
import type { Findings } from "../3-check/result.ts";
import { Builder } from "./builder.ts";
import type { Atom, Constructor, IrModule, Offset, Step } from "./ir.ts";
import { Shapes } from "./shapes.ts";

/** The state of lowering one module. */
export class Context extends Builder {
  readonly externals: IrModule["externals"][number][] = [];
  readonly shapes: Shapes;
  /** The steps that go before the current top-level definition. */
  readonly hoisted: Step[] = [];
  readonly #values = new Map<Types.Variable, Atom>();
  readonly #constructors = new Map<Types.Constructor, Constructor>();

  constructor(
    readonly implementation: Tree.Implementation,
    readonly findings: Findings,
  ) {
    super([]);
    this.shapes = new Shapes(implementation.module);
  }

  /** Lets a source variable stand for an atom, which takes its name if it has none. */
  bind(variable: Types.Variable, value: Atom, at: Offset): void {
    const { name } = variable;
    if (typeof value === "number") {
      if (this.variables[value].temporary) this.variables[value] = { name, temporary: false };
    } else if (typeof value.value === "string") {
      // A text may be long, and is better written once.
      value = this.compute({ kind: "copy" }, [value], at, this.named(name));
    }
    this.#values.set(variable, value);
  }

  /** Computes a value at top level, where inlining cannot carry it into another module. */
  hoist(compute: () => Atom): Atom {
    const outer = this.steps;
    this.steps = this.hoisted;
    const value = compute();
    this.steps = outer;
    return value;
  }

  lookUp(variable: Types.Variable): Atom {
    const value = this.#values.get(variable);
    if (value !== undefined) return value;
    const { name, module } = variable;
    if (module === undefined) throw new Error(`${name} is used before it is bound`);
    const external = this.named(name);
    this.externals.push({ variable: external, module: moduleId(module), name });
    this.#values.set(variable, external);
    return external;
  }

  ctor(source: Types.Constructor): Constructor {
    let ctor = this.#constructors.get(source);
    if (ctor === undefined) {
      const { name, fields, mutable, definition } = source;
      const { module, names } = this.implementation;
      const hidden = definition.module === module && names.constructors.get(name) !== source;
      const scope = `${definition.module.library ? "/" : ""}${definition.module.name}`;
      ctor = { key: `${scope}::${name}${hidden ? `@${source.span.start}` : ""}`, name, fields, mutable };
      this.#constructors.set(source, ctor);
    }
    return ctor;
  }

  /** Whether a value of a type with two constructors has the second. */
  truth(value: Atom, definition: Types.DataDefinition, at: Offset): Atom {
    if (isBoolean(definition)) return value;
    const [first, second] = definition.constructors;
    // Only a constructor with fields is tested if there is one: a cast can then let one list end in
    // another's empty list, which is how `mlist::freeze` works.
    if (first.fields.length === 0 || second.fields.length > 0) return this.is(value, second, at);
    return this.primitive("not", [this.is(value, first, at)], at);
  }

  is(value: Atom, ctor: Types.Constructor, at: Offset): Atom {
    const { constructors } = ctor.definition;
    const isOwn = (field: string) =>
      !(field in Object.prototype) && !constructors[1 - ctor.index].fields.includes(field);
    const witness = constructors.length === 2 ? ctor.fields.find(isOwn) : undefined;
    return this.compute({ kind: "is", ctor: this.ctor(ctor), witness }, [value], at);
  }
}

/** The prelude's `False` and `True` are JavaScript's. */
export function isBoolean({ module, name }: Types.DataDefinition): boolean {
  return module.library && module.name === "bool" && name === "rich_bool";
}

/** Drops whatever else the driver keeps on the object. */
export function moduleId({ name, library }: Types.ModuleId): Types.ModuleId {
  return { name, library };
}
