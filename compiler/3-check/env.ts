// What the typing rules share while they check one module.
import { type Diagnostic, reject } from "../diagnostics/diagnostic.ts";
import type { Span } from "../source/source.ts";
import type { Binding, Expression } from "../2-resolve/tree.ts";
import type { Constructor, DataDefinition, Type, TypeDefinition, Variable } from "../2-resolve/types.ts";
import type { Demand } from "./state/history.ts";
import { Search } from "./state/search.ts";
import { Store } from "./state/store.ts";
import { holding, Rigid } from "./state/variables.ts";
import type { Scheme } from "./types/arrows.ts";
import type { Facts } from "./types/facts.ts";
import { substitute } from "./types/traverse.ts";
import type { Polarity } from "./types/variance.ts";

/** The work allowed for one expression. Subtraction is a search, and some searches never end. */
const STEP_LIMIT = 4_000_000;

/** Abandons, without a message, a definition that uses one that was rejected. */
export class Cascade extends Error {}

/** Everything that the checker knows while it checks one module. */
export class Env {
  readonly store = new Store();
  readonly search = new Search(this.store, () => this.spend());
  readonly diagnostics: Diagnostic[] = [];
  readonly findings = {
    conditions: new Map<Expression, DataDefinition>(),
    blocks: new Map<Expression, Constructor>(),
    adoptees: new Map<Expression, readonly Constructor[] | "any">(),
  };

  readonly facts = new Map<TypeDefinition, Facts>();
  readonly variances = new Map<TypeDefinition, readonly Polarity[]>();
  readonly schemes = new Map<Type, Scheme>();
  readonly recursive = new Map<DataDefinition, boolean>();
  /** A definition that mentions variables is in scope only from their level on. */
  readonly levels = new Map<TypeDefinition, number>();

  /** Imported functions, which enter the store on first use. */
  readonly imported = new Map<Variable, Type>();
  /** The variables of other modules that this one has used. */
  readonly importedValues = new Map<Variable, Rigid>();
  /** Variables and types whose definition was rejected. */
  readonly poisoned = new Set<Variable | TypeDefinition>();
  /** Whoever asked for the subtraction that is under way. */
  demand: Demand | undefined;
  /** Set only when an editor watches: see probe.ts. */
  observe: ((when: "before" | "after", node: Expression | Binding, value?: Rigid) => void) | undefined;

  /** Whether `typing` has made a difference. */
  hasWidened = false;

  // Each binder is checked once, so one table serves for every scope.
  readonly #bindings = new Map<Variable, Type>();
  #focus: Span | undefined;
  #steps = 0;

  /** `typing` is what an invariant type variable makes of a constructor: see modules/typing.ts. */
  constructor(readonly typing: "whole" | "exact" = "whole") {}

  bind(variable: Variable, meaning: Type): void {
    this.#bindings.set(variable, meaning);
    if (meaning instanceof Rigid && meaning.name === "") {
      meaning.name = variable.name;
      meaning.span = variable.span;
    }
  }

  /** What a source variable stands for. */
  lookup(variable: Variable): Type {
    if (this.poisoned.has(variable)) throw new Cascade();
    return this.#bindings.get(variable) ?? this.#import(variable);
  }

  /** The value of a real variable. */
  valueOf(variable: Variable): Rigid {
    const value = this.lookup(variable);
    if (!(value instanceof Rigid)) throw new Error(`the ghost ${variable.name} is used as a value`);
    return value;
  }

  /** Puts the checker's variables in place of the free variables of a source type. */
  meaningOf(type: Type): Type {
    return substitute(type, (variable) => this.lookup(variable));
  }

  /** Starts a new allowance of work, on behalf of the code at `span`. */
  focus(span: Span): void {
    this.#focus = span;
    this.#steps = 0;
  }

  spend(): void {
    if (++this.#steps < STEP_LIMIT || !this.#focus) return;
    this.#steps = 0;
    reject("search-limit", this.#focus, "the checker gave up looking for the permissions that this needs", {
      hint: "Narrow the search with a type annotation, or an instantiation such as `f [int] x`. If the value is cyclic, it cannot have a recursive data type.",
    });
  }

  #import(variable: Variable): Rigid {
    const rigid = new Rigid(variable.kind, 0);
    this.bind(variable, rigid);
    this.importedValues.set(variable, rigid);
    const type = this.imported.get(variable);
    // Written past the trail: an import belongs to every scope, whichever one first asks for it.
    if (type) rigid.value = holding(this.meaningOf(type), 0);
    return rigid;
  }
}
