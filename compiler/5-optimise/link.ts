// Joins modules into a program, with one numbering of variables and of source offsets. All of a user's
// module is taken, but a definition of the library only once something mentions it.
import type { ModuleId } from "../2-resolve/types.ts";
import type { Atom, IrModule, Let, Offset, Operation, Step, Variable, VariableInfo } from "../4-lower/ir.ts";
import { components } from "./components.ts";
import { moduleKey, type Module, type Program, type SourceFile } from "./program.ts";
import { Rewriter } from "./rewriter.ts";
import { boundBy } from "./walk.ts";

export type Loader = (id: ModuleId) => IrModule;

export function link(main: IrModule, load: Loader): Program {
  const linker = new Linker(load);
  const root = linker.add(main);
  for (let task; (task = linker.tasks.pop());) task();
  const units = components([root], (unit) => unit.needs).flat();
  return {
    modules: units.map((unit) => unit.finish()),
    variables: linker.variables,
    files: linker.files,
    shapes: units.flatMap(({ source }) => source.shapes),
    linked: linker.kinds,
  };
}

class Linker {
  readonly variables: VariableInfo[] = [];
  readonly files: SourceFile[] = [];
  readonly kinds = new Set<Operation["kind"]>();
  /** Items that are wanted and not yet copied. */
  readonly tasks: (() => void)[] = [];
  readonly #units = new Map<string, Unit>();
  #end: Offset = 0;

  constructor(readonly load: Loader) {}

  unit(id: ModuleId): Unit {
    return this.#units.get(moduleKey(id)) ?? this.add(this.load(id));
  }

  add(source: IrModule): Unit {
    const { module, source: file } = source;
    const unit = new Unit(this, source, this.variables.length, this.#end);
    this.#units.set(moduleKey(module), unit);
    for (const info of source.variables) this.variables.push(info);
    this.files.push({ module, path: file.path, start: this.#end, lineStarts: file.lineStarts });
    this.#end += file.length + 1;
    if (!module.library) unit.takeAll();
    return unit;
  }
}

/** One module, as far as it is linked. */
class Unit extends Rewriter {
  readonly needs = new Set<Unit>();
  /** By the index of the item, for those that are wanted. */
  readonly #items = new Map<number, Step[]>();
  readonly #itemOf = new Map<Variable, number>();
  readonly #externals;
  readonly #exports;

  constructor(
    readonly linker: Linker,
    readonly source: IrModule,
    readonly firstVariable: Variable,
    readonly firstOffset: Offset,
  ) {
    super(linker.variables);
    this.#externals = new Map(source.externals.map((external) => [external.variable, external]));
    this.#exports = new Map(source.exports.map(({ name, value }) => [name, value]));
    if (!source.module.library) return;
    source.items.forEach((steps, index) => {
      for (const variable of steps.flatMap(boundBy)) this.#itemOf.set(variable, index);
    });
  }

  takeAll(): void {
    for (const id of this.#userImports()) this.needs.add(this.linker.unit(id));
    this.source.items.forEach((_, index) => this.#take(index));
    for (const { value } of this.source.exports) this.atom(value);
  }

  finish(): Module {
    const { module, exports } = this.source;
    return {
      id: module,
      imports: this.#userImports(),
      steps: [...this.#items].sort(([a], [b]) => a - b).flatMap(([, steps]) => steps),
      exports: module.library ? [] : exports.map((entry) => ({ ...entry, value: this.atom(entry.value) })),
    };
  }

  #userImports(): ModuleId[] {
    return this.source.imports.filter(({ library }) => !library);
  }

  #take(index: number): void {
    if (this.#items.has(index)) return;
    this.#items.set(index, []);
    const copy = () => this.source.items[index].forEach((step) => this.step(step));
    this.linker.tasks.push(() => this.#items.set(index, this.collect(copy)));
  }

  override let(step: Let): void {
    this.linker.kinds.add(step.operation.kind);
    super.let(step);
  }

  override atom(atom: Atom): Atom {
    if (typeof atom !== "number") return atom;
    const external = this.#externals.get(atom);
    if (external) {
      const unit = this.linker.unit(external.module);
      const value = unit.#exports.get(external.name);
      if (value === undefined) throw new Error(`${external.module.name} does not export ${external.name}`);
      this.needs.add(unit);
      return unit.atom(value);
    }
    const item = this.#itemOf.get(atom);
    if (item !== undefined) this.#take(item);
    return this.firstVariable + atom;
  }

  override binder(variable: Variable): Variable {
    return this.firstVariable + variable;
  }

  override label(label: Variable): Variable {
    return this.firstVariable + label;
  }

  override offset(at: Offset): Offset {
    return this.firstOffset + at;
  }
}
