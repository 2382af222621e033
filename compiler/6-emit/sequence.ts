// Rebuilds nested expressions from flat steps. A value that is used once is held back, and goes straight
// into the expression that uses it, provided that no two effects change places.
import type * as Js from "estree";
import type { Atom, Offset, Variable } from "../4-lower/ir.ts";
import type { Effect } from "../4-lower/primitives.ts";
import * as js from "./estree.ts";
import type { Unit } from "./unit.ts";

/** Deeper expressions are broken up, for the reader and for the engine's parser. */
const MAX_DEPTH = 24;
/** Bounds the search for a held value, and so keeps the time linear. */
const MAX_HELD = 64;

export interface Value {
  readonly expression: Js.Expression;
  readonly effect: Effect;
  readonly depth: number;
}

/** Statements, with what their context needs to know. */
export interface Code {
  readonly statements: Js.Statement[];
  /** Whether control can run off the end. */
  readonly falls: boolean;
  readonly depth: number;
}

/** Some expressions, and the effect and depth of all of them together. */
export interface Operands extends Omit<Value, "expression"> {
  readonly expressions: Js.Expression[];
}

interface Held extends Value {
  readonly variable: Variable;
  readonly at: Offset;
}

const RANKS: Record<Effect, number> = { pure: 0, reads: 1, fails: 2, writes: 3 };

export function strongest(a: Effect, b: Effect): Effect {
  return RANKS[a] >= RANKS[b] ? a : b;
}

function commute(a: Effect, b: Effect): boolean {
  if (a === "pure" || b === "pure") return true;
  return a !== "writes" && b !== "writes" && (a === "reads" || b === "reads");
}

/** The statements of one block. */
export class Sequence {
  readonly statements: Js.Statement[] = [];
  /** How deeply they nest. */
  depth = 0;
  /** In the order of evaluation. */
  readonly #held: Held[] = [];

  constructor(readonly unit: Unit) {}

  /**
   * Expressions for atoms that will be evaluated from left to right. The first `plain` of them are
   * variables or constants, which may be written twice.
   */
  take(atoms: readonly Atom[], plain = 0): Operands {
    const expressions = new Array<Js.Expression>(atoms.length);
    let effect: Effect = "pure";
    let depth = 0;
    for (let i = atoms.length - 1; i >= 0; i--) {
      const held = this.#takeHeld(atoms[i], i < plain);
      expressions[i] = held?.expression ?? this.unit.atom(atoms[i]);
      effect = strongest(effect, held?.effect ?? "pure");
      depth = Math.max(depth, held?.depth ?? 0);
    }
    return { expressions, effect, depth };
  }

  #takeHeld(atom: Atom, plain: boolean): Held | undefined {
    if (typeof atom !== "number" || !this.unit.usage.isFleeting(atom)) return undefined;
    const place = this.#held.findLastIndex(({ variable }) => variable === atom);
    if (place < 0) return undefined;
    const held = this.#held[place];
    const movable = this.#held.every((later, i) => i <= place || commute(held.effect, later.effect));
    if (movable && (!plain || held.expression.type === "Identifier")) return this.#held.splice(place, 1)[0];
    this.#release(place);
    return undefined;
  }

  /** Declares a held value, after the earlier ones that it may not overtake. */
  #release(place: number): void {
    const released = this.#held.splice(place, 1);
    for (let i = place - 1; i >= 0; i--) {
      const { effect } = this.#held[i];
      if (released.some((later) => !commute(effect, later.effect)))
        released.unshift(...this.#held.splice(i, 1));
    }
    for (const held of released) this.#declare(held.variable, held.expression, held.at);
  }

  /** Declares whatever is still held. */
  flush(): void {
    for (const held of this.#held.splice(0)) this.#declare(held.variable, held.expression, held.at);
  }

  define(variable: Variable, value: Value, at: Offset): void {
    if (this.unit.usage.isFleeting(variable) && value.depth < MAX_DEPTH) {
      this.#held.push({
        variable,
        expression: value.expression,
        effect: value.effect,
        depth: value.depth,
        at,
      });
      if (this.#held.length > MAX_HELD) this.#release(0);
    } else {
      this.#settle(value.effect);
      this.#declare(variable, value.expression, at);
    }
  }

  /** Declares the held values that may not wait until after this effect. */
  #settle(effect: Effect): void {
    for (let i; (i = this.#held.findIndex((held) => !commute(held.effect, effect))) >= 0;) this.#release(i);
  }

  add(statement: Js.Statement, effect: Effect = "writes"): void {
    this.#settle(effect);
    this.statements.push(statement);
  }

  /** The statements so far, and then the code that ends the block. */
  end({ statements, falls, depth }: Code): Code {
    const all = this.statements.length === 0 ? statements : this.statements.concat(statements);
    return { statements: all, falls, depth: Math.max(depth, this.depth) };
  }

  #declare(variable: Variable, value: Js.Expression, at: Offset): void {
    const name = this.unit.variable(variable);
    if (!this.#destructure(name, value)) this.statements.push(js.declare("const", name, value, at));
  }

  /** Joins a read of a field to a read of the same block just before: `const { head, tail } = xs`. */
  #destructure(name: Js.Identifier, value: Js.Expression): boolean {
    const [read, last] = [asRead(value), this.statements.at(-1)];
    if (read === undefined || last?.type !== "VariableDeclaration" || last.kind !== "const") return false;
    const [declarator] = last.declarations;
    const earlier = declarator.init && asRead(declarator.init);
    if (declarator.id.type === "Identifier" && earlier?.target === read.target) {
      declarator.id = { type: "ObjectPattern", properties: [js.property(earlier.field, declarator.id)] };
      declarator.init = read.target;
    }
    if (declarator.id.type !== "ObjectPattern" || declarator.init !== read.target) return false;
    declarator.id.properties.push(js.property(read.field, name));
    return true;
  }
}

function asRead(node: Js.Expression): { target: Js.Identifier; field: string } | undefined {
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  const { object, property } = node;
  return object.type === "Identifier" && property.type === "Identifier"
    ? { target: object, field: property.name }
    : undefined;
}
