// The store keeps `r @ Ref { contents = x } * x @ int`. This finds `ref int` again.
import {
  type Application,
  BOTTOM,
  DYNAMIC,
  EMPTY,
  type RecordType,
  type Type,
  UNKNOWN,
  type Variable,
} from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { visible } from "../permissions/holdings.ts";
import { Flexible, head, type Held, type Rigid } from "../state/variables.ts";
import { isDuplicable } from "../types/facts.ts";
import { fieldOf, isStructure, singleton } from "../types/shapes.ts";
import { partsOf, replaceVariables } from "../types/traverse.ts";
import { writtenName } from "./names.ts";

/** Values can be cyclic, or huge. A description goes this deep, and does this much work. */
const DEPTH = 5;
const EFFORT = 500;

/** A part that is not known, or not worth showing. */
const BLANK: Variable = { form: "variable", name: "_", kind: "type" };

export interface View {
  /** Say `Cons { … }` where that is known, rather than `list a`. */
  readonly constructors?: boolean;
  /** Include what the enclosing function or loop cannot capture. */
  readonly hidden?: boolean;
  /** The values that are shown on their own. A field that holds one names it, lest its permission appear twice. */
  readonly listed?: ReadonlyMap<Rigid, Variable>;
}

/** Each type that a value has, the oldest first. */
export function typesOf(env: Env, value: Rigid, view: View = {}): Type[] {
  return new Describer(env, view).types(value, 0);
}

/** The type that a value was defined with, as far as it still has it. */
export function typeOf(env: Env, value: Rigid, view: View = {}): Type | undefined {
  return typesOf(env, value, view).at(0);
}

/** The same for a permission that was held once. */
export function describe(env: Env, held: Type): Type {
  return new Describer(env, { hidden: true }).held(held, 0);
}

/** A type without the names and permissions around it. */
export function coreOf(written: Type): Type {
  const type = head(written);
  if (type.form === "named" || type.form === "bar" || type.form === "consumes") return coreOf(type.type);
  return type.form === "exists" && type.implicit ? coreOf(type.body) : type;
}

class Describer {
  #effort = 0;
  /** Counts the values met so far that may no longer be what their declaration says. */
  #changes = 0;

  constructor(
    private readonly env: Env,
    private readonly view: View,
  ) {}

  types(value: Rigid, depth: number): Type[] {
    const { env } = this;
    const { permissions, dynamic, loss } = env.store.holdings(value);
    const shown: readonly Held[] = this.view.hidden ? permissions : visible(env, value);
    const before = this.#changes;
    if (loss || shown.length < permissions.length) this.#changes++;
    if (shown.length === 0) return dynamic && !loss && permissions.length === 0 ? [DYNAMIC] : [];
    const types = shown.map(({ type }) => this.held(type, depth)).reverse();
    const { declared } = env.store.find(value);
    const isBetter = declared?.definition.form === "alias" || isPartlyFolded(types[0]);
    return declared && isBetter && this.#changes === before ? types.with(0, declared) : types;
  }

  held(type: Type, depth: number): Type {
    // Only a structure in normal form has a value for each field.
    if (!isStructure(type)) return head(type);
    const items = type.items.map((_, i) => this.#field(fieldOf(type, i), depth + 1));
    if (type.form === "tuple") return { form: "tuple", items };
    const record = { ...type, items };
    if (!this.view.constructors || type.ctor.definition.constructors.length === 1) {
      return this.#fold(record) ?? record;
    }
    this.#changes++;
    return record;
  }

  #field(value: Rigid, depth: number): Type {
    if (depth > DEPTH || ++this.#effort > EFFORT) return BLANK;
    const variable = this.view.listed?.get(this.env.store.find(value));
    if (variable && this.#owns(value, depth)) {
      this.#changes++;
      return singleton(variable);
    }
    const isLost = this.env.store.holdings(value).loss !== undefined;
    return this.types(value, depth).at(0) ?? (writtenName(value) && !isLost ? singleton(value) : UNKNOWN);
  }

  /** Whether some permission of a value, or of its fields, is not duplicable. */
  #owns(value: Rigid, depth: number): boolean {
    if (depth > DEPTH || ++this.#effort > EFFORT) return true;
    return this.env.store
      .holdings(value)
      .permissions.some(
        ({ type }) =>
          !isDuplicable(this.env, type) ||
          (isStructure(type) && type.items.some((_, i) => this.#owns(fieldOf(type, i), depth + 1))),
      );
  }

  /** The instance of its data type that a record is, if any. */
  #fold(record: RecordType): Application | undefined {
    const { definition, branch } = record.ctor;
    const found = new Map<Type, Type | undefined>(definition.parameters.map((one) => [one, undefined]));
    if (!this.#matches(branch, record, found)) return undefined;
    const args = definition.parameters.map((one) => found.get(one) ?? (one.kind === "perm" ? EMPTY : BLANK));
    return { form: "application", definition, args };
  }

  /** Fills in `found` with what the parameters in `declared` would have to be. */
  #matches(declared: Type, held: Type, found: Map<Type, Type | undefined>): boolean {
    const [pattern, type] = [coreOf(declared), coreOf(held)];
    if (type === BLANK || pattern === BLANK || pattern === type || type === BOTTOM) return true;
    if (++this.#effort > EFFORT) return false;
    if (found.has(pattern)) {
      const earlier = found.get(pattern);
      if (!earlier || earlier instanceof Flexible) found.set(pattern, head(held));
      return !earlier || this.#matches(earlier, type, new Map());
    }
    if (pattern instanceof Flexible || type instanceof Flexible) return true;
    if (sameHead(pattern, type)) {
      const parts = partsOf(type);
      return partsOf(pattern).every((part, i) => this.#matches(part, parts[i], found));
    }
    if (isAlias(pattern)) return this.#matches(expand(pattern), type, found);
    if (isAlias(type)) return this.#matches(pattern, expand(type), found);
    const folded = pattern.form === "application" && type.form === "record" ? this.#fold(type) : undefined;
    return folded !== undefined && this.#matches(pattern, folded, found);
  }
}

function isPartlyFolded(type: Type): boolean {
  return type.form === "record" || (type.form === "application" && type.args.includes(BLANK));
}

function sameHead(a: Type, b: Type): boolean {
  if (a.form === "application") return b.form === a.form && a.definition === b.definition;
  if (a.form === "record") return b.form === a.form && a.ctor === b.ctor;
  return a.form === b.form && a.form !== "variable" && partsOf(a).length === partsOf(b).length;
}

function isAlias(type: Type): boolean {
  return type.form === "application" && type.definition.form === "alias";
}

/** Unlike the checker's expansion, this leaves the variables of a definition as they are. */
function expand(type: Type): Type {
  if (type.form !== "application" || type.definition.form !== "alias") return type;
  return replaceVariables(type.definition.body, type.definition.parameters, type.args);
}
