// What names mean at the current point of a file.
import { MAX_NESTING, rejectNesting } from "../1-parse/limits.ts";
import type { File, Item, Name, Path } from "../1-parse/syntax.ts";
import { reject } from "../diagnostics/diagnostic.ts";
import type { Span } from "../source/source.ts";
import { BROKEN, Namespace } from "./namespace.ts";
import type { Interface, Names } from "./tree.ts";
import type { Constructor, Kind, ModuleId, Type, TypeDefinition, Variable } from "./types.ts";
import { Unbound } from "./unbound.ts";

/** The interfaces that a file can see. */
export interface Context {
  readonly prelude: readonly Interface[];
  readonly modules: ReadonlyMap<string, Interface>;
  /** Lets an editor see each name that is looked up, and the scope that it is looked up in. */
  readonly observe?: (path: Path, role: Kind | "constructor", scope: Scope) => void;
  /** Lets an editor give an unknown name a meaning, so that the rest of its item is still resolved. */
  readonly standIns?: { variable(path: Path, role: Kind): Variable; ctor(path: Path): Constructor };
  /** The library modules that declare a name. Only hints use it. */
  readonly exportersOf?: (name: string) => readonly string[];
}

/** Abandons an item that mentions a broken name: the error that broke the name says it all. */
export class Cascade extends Error {}

/** The prelude's types that the language itself needs, and the module of each. */
const PRIMITIVES = { int: "int", bool: "bool", text: "basics", float: "basics" };
export type Primitive = keyof typeof PRIMITIVES;

export class Scope {
  /** Values, types, permissions and operators share one namespace. */
  readonly variables = new Namespace<Variable | TypeDefinition>();
  readonly constructors = new Namespace<Constructor>();
  /** The variables of kind `value` that only types may mention. */
  readonly ghosts = new Set<Variable>();
  /** The enclosing definitions that do not see their own names, for hints. */
  readonly definitions: Item[] = [];
  readonly #primitives = new Map<Primitive, Type>();
  readonly #unbound: Unbound;
  #depth = 0;

  constructor(
    readonly file: File,
    readonly module: ModuleId,
    readonly context: Context,
    /** The module's own top-level definitions so far. */
    readonly own: Names,
  ) {
    this.#unbound = new Unbound(this);
    for (const { names } of context.prelude) this.open(names);
  }

  open({ variables, constructors }: Names): void {
    for (const [name, meaning] of variables) this.variables.bind(name, meaning);
    for (const [name, ctor] of constructors) this.constructors.bind(name, ctor);
  }

  bindAll(variables: readonly Variable[]): void {
    for (const variable of variables) this.variables.bind(variable.name, variable);
  }

  /** A new variable that expressions may not mention. It is not yet bound. */
  ghost({ name, span }: Name, kind: Kind): Variable {
    const variable: Variable = { form: "variable", name, kind, span };
    if (kind === "value") this.ghosts.add(variable);
    return variable;
  }

  /** Runs `resolve` with some variables in scope. Whatever else it binds ends with it too. */
  with<Result>(variables: readonly Variable[], resolve: () => Result): Result {
    const variableMark = this.variables.mark;
    const constructorMark = this.constructors.mark;
    this.bindAll(variables);
    const result = resolve();
    this.variables.restore(variableMark);
    this.constructors.restore(constructorMark);
    return result;
  }

  /** Starts a top-level item, to which `abandonItem` can return. */
  startItem(): void {
    this.variables.commit();
    this.constructors.commit();
  }

  abandonItem(): void {
    this.variables.restore(0);
    this.constructors.restore(0);
    this.definitions.length = 0;
    this.#depth = 0;
  }

  /** Bounds the depth of the resolved tree, on which every later phase recurses. */
  descend(span: Span, levels = 1): void {
    this.#depth += levels;
    if (this.#depth > MAX_NESTING) rejectNesting(span);
  }

  ascend(levels = 1): void {
    this.#depth -= levels;
  }

  /** `role` tells the error whether the name was meant as a value or as a type. */
  variable(path: Path, role: Kind): Variable | TypeDefinition {
    this.context.observe?.(path, role, this);
    const table = path.module ? this.interfaceOf(path.module).names.variables : this.variables;
    const meaning = table.get(path.name);
    if (meaning === BROKEN) throw new Cascade();
    return meaning ?? this.context.standIns?.variable(path, role) ?? this.#unbound.reject(path, role);
  }

  ctor(path: Path): Constructor {
    this.context.observe?.(path, "constructor", this);
    const table = path.module ? this.interfaceOf(path.module).names.constructors : this.constructors;
    const ctor = table.get(path.name);
    if (ctor === BROKEN) throw new Cascade();
    return ctor ?? this.context.standIns?.ctor(path) ?? this.#unbound.reject(path, "constructor");
  }

  interfaceOf({ name, span }: Name): Interface {
    const found = this.context.modules.get(name) ?? this.#preludeModule(name);
    return found ?? reject("unbound-name", span, `there is no module \`${name}\``);
  }

  /** The prelude's type, whatever its name means here. */
  primitive(name: Primitive, span: Span): Type {
    let type = this.#primitives.get(name);
    if (type === undefined) {
      const home = PRIMITIVES[name];
      const names =
        this.module.library && this.module.name === home ? this.own : this.#preludeModule(home)?.names;
      const definition = names?.variables.get(name);
      if (definition === undefined || definition.form === "variable") {
        reject("unbound-name", span, `this needs the type \`${home}::${name}\`, which is not yet defined`);
      }
      type = { form: "application", definition, args: [] };
      this.#primitives.set(name, type);
    }
    return type;
  }

  #preludeModule(name: string): Interface | undefined {
    return this.context.prelude.find(({ module }) => module.name === name);
  }
}

/** A new variable that stands for a run-time value. It is not yet bound. */
export function realVariable({ name, span }: Name, module?: ModuleId): Variable {
  return module
    ? { form: "variable", name, kind: "value", span, module }
    : { form: "variable", name, kind: "value", span };
}

/** Rejects the second of two equal names. `complaint` is what the message says of it. */
export function requireDistinct(names: readonly { name: string; span?: Span }[], complaint: string): void {
  if (names.length < 2) return;
  const seen = new Map<string, Span>();
  for (const { name, span } of names) {
    if (span === undefined) continue;
    const first = seen.get(name);
    if (first !== undefined) rejectDuplicate({ name, span }, first, complaint);
    seen.set(name, span);
  }
}

export function rejectDuplicate({ name, span }: Name, first: Span | undefined, complaint: string): never {
  return reject("duplicate-name", span, `\`${name}\` ${complaint}`, {
    related: first && first !== span ? [{ span: first, message: "first here" }] : [],
    hint: "Rename or remove one of them.",
  });
}
