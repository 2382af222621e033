// Joining the permissions of two branches. Whatever the result holds has been taken out of both
// sides, so the merge is sound however it chooses. It looks only at what the branches changed.
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { ambiguousMerge } from "../explain/merges.ts";
import { assume, assumePermission, permissionsOf, wakeStuck } from "../permissions/assume.ts";
import { isDynamic, isVisible, remove, without } from "../permissions/holdings.ts";
import type { Loss } from "../state/history.ts";
import type { World } from "../state/store.ts";
import { type Held, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { isDuplicable } from "../types/facts.ts";
import { fieldOf, isStructure, sameShape, singleton, type Structure } from "../types/shapes.ts";
import { commonAsWritten, commonByInference, commonClause, commonFloating, commonPackage } from "./common.ts";
import { type Both, type Fork, SIDES, Sides } from "./sides.ts";

/** How one branch ended: its changes to the store, and its value. */
export interface Outcome {
  readonly world: World;
  readonly value: Rigid;
}

/** Joins neighbours, then pairs of neighbours, so that no outcome is visited more than log n times. */
export function mergeAll(env: Env, fork: Fork, outcomes: readonly Outcome[]): Outcome {
  if (outcomes.length === 1) return outcomes[0];
  const middle = (outcomes.length + 1) >> 1;
  const left = mergeAll(env, fork, outcomes.slice(0, middle));
  const right = mergeAll(env, fork, outcomes.slice(middle));
  if (isDead(env, right)) return left;
  if (isDead(env, left)) return right;
  env.focus(fork.span);
  const sides = new Sides(env, fork, { left: left.world, right: right.world });
  return new Merge(env, fork, sides).run(left.value, right.value);
}

function isDead(env: Env, { world }: Outcome): boolean {
  return env.store.isInconsistent || world.get(env.store.inconsistent) === true;
}

/** A value that is `left` in one branch and `right` in the other, and what the merge has found for it. */
interface Pair extends Both<Rigid> {
  readonly merged: Rigid;
  readonly types: Type[];
  visited: boolean;
  dynamic: boolean;
  loss: Loss | undefined;
}

class Merge {
  readonly #pairs = new Map<Rigid, Map<Rigid, Pair>>();
  readonly #visited: Pair[] = [];
  /** The variables from before the fork whose permissions the merge replaces. */
  readonly #older = new Map<Rigid, Pair>();
  /** The pair that took each mutable block. */
  readonly #claimed = { left: new Map<Rigid, Pair>(), right: new Map<Rigid, Pair>() };

  constructor(
    private readonly env: Env,
    private readonly fork: Fork,
    private readonly sides: Sides,
  ) {}

  run(leftValue: Rigid, rightValue: Rigid): Outcome {
    const { env, sides } = this;
    const { store } = env;
    const mark = store.mark();
    env.demand = { by: "merge", span: this.fork.span };
    sides.onBoth(() => wakeStuck(env));

    const changed = this.#newlyChanged();
    // The result goes first, so that it wins a contested permission.
    const result = this.#pair({ left: leftValue, right: rightValue });
    this.#walk(result, true);
    this.#walkOlder(changed);
    const floating = commonFloating(sides);
    this.#walkOlder([]);
    const [stuck, untouched] = [sides.untouched(store.stuck), sides.untouched(store.floating)];
    const spent = sides.onBoth(() => store.read(store.spent));

    store.undoWrites(mark);
    store.write(store.stuck, stuck);
    store.write(store.floating, untouched);
    if (spent.left !== spent.right)
      store.write(store.spent, { fork: this.fork.span, branches: [spent.left, spent.right] });
    this.#conclude();
    for (const permission of floating) assumePermission(env, permission);
    return { world: store.detach(mark), value: result.merged };
  }

  /** Folding a type may consume permissions that neither branch touched, so this goes on until none does. */
  #walkOlder(changed: readonly Pair[]): void {
    do {
      for (const pair of changed) this.#walk(pair, false);
      changed = this.#newlyChanged();
    } while (changed.length > 0);
  }

  #newlyChanged(): Pair[] {
    const changed = new Set<Rigid>();
    for (const side of SIDES) {
      for (const cell of this.sides.worlds[side].keys()) {
        if (cell instanceof Rigid && this.#isOlder(cell) && !this.#older.has(cell)) changed.add(cell);
      }
    }
    return [...changed]
      .sort((a, b) => a.level - b.level)
      .map((variable) => {
        const pair = this.#pair({ left: variable, right: variable }, variable);
        this.#older.set(variable, pair);
        return pair;
      });
  }

  #isOlder(variable: Rigid): boolean {
    return variable.level <= this.fork.level;
  }

  /** A pair seen before is the same value again, which is how sharing survives. */
  #pair(values: Both<Rigid>, older?: Rigid): Pair {
    const { store } = this.env;
    const { left, right } = this.sides.onBoth((side) => store.find(values[side]));
    const partners = this.#pairs.get(left) ?? new Map<Rigid, Pair>();
    this.#pairs.set(left, partners);
    let pair = partners.get(right);
    if (!pair) {
      const merged = left === right && this.#isOlder(left) ? left : (older ?? store.rigid());
      pair = { left, right, merged, types: [], visited: false, dynamic: false, loss: undefined };
      partners.set(right, pair);
    }
    return pair;
  }

  /** Depth first. Away from the result, an older variable that neither branch changed stays as it is. */
  #walk(root: Pair, fromResult: boolean): void {
    const stack = [root];
    for (let pair = stack.pop(); pair; pair = stack.pop()) {
      if (pair.visited) continue;
      if (this.#isOlder(pair.merged) && !this.#older.has(pair.merged)) {
        if (!fromResult) continue;
        this.#older.set(pair.merged, pair);
      }
      pair.visited = true;
      this.#visited.push(pair);
      this.env.focus(this.fork.span);
      for (const field of this.#visit(pair).reverse()) stack.push(field);
    }
  }

  /** Finds the permissions that both sides of a pair have. Returns the pairs of its fields. */
  #visit(pair: Pair): Pair[] {
    const { env, sides } = this;
    const packed = commonPackage(sides, pair);
    if (packed) pair.types.push(packed);
    const held = sides.onBoth((side) => permissionsOf(env, pair[side]));
    pair.dynamic = SIDES.every((side) => sides.on(side, () => isDynamic(env, pair[side])));

    const fields: Pair[] = [];
    const unmatched = { left: held.left, right: held.right };
    for (const left of held.left) {
      const right = unmatched.right.find((right) => this.#match(pair, { left, right }, fields));
      if (!right) continue;
      unmatched.left = without(unmatched.left, left);
      unmatched.right = without(unmatched.right, right);
    }
    const mayAgree =
      held.left.length > 0 && held.right.length > 0 && unmatched.left.length + unmatched.right.length > 0;
    let common = mayAgree ? commonAsWritten(sides, pair, unmatched) : [];
    if (mayAgree && common.length === 0) common = commonByInference(sides, pair, unmatched, pair.merged);
    pair.types.push(...common);
    pair.loss = this.#lossOf(pair, common.length > 0 ? { left: [], right: [] } : unmatched);
    return fields;
  }

  /** One shape on both sides, or one type. */
  #match(pair: Pair, held: Both<Held>, fields: Pair[]): boolean {
    const { env, sides } = this;
    const [a, b] = [held.left.type, held.right.type];
    let type: Type | undefined;
    if (isStructure(a) && isStructure(b)) {
      if (sameShape(a, b)) type = this.#mergeStructures(pair, a, b, fields);
    } else if (a === b && held.left.since <= this.fork.level) {
      type = a;
    } else if (a.form === b.form) {
      const [left, right] = [sides.outside("left", a), sides.outside("right", b)];
      if (left && right && equalTypes(env, left, right)) type = left;
    }
    if (!type) return false;
    pair.types.push(type);
    for (const side of SIDES) {
      sides.on(side, () => isDuplicable(env, held[side].type) || remove(env, pair[side], held[side]));
      if (isMutableBlock(type)) this.#claimed[side].set(pair[side], pair);
    }
    return true;
  }

  #mergeStructures({ merged }: Pair, a: Structure, b: Structure, fields: Pair[]): Type {
    const items = a.items.map((_, i) => {
      const field = this.#pair({ left: fieldOf(a, i), right: fieldOf(b, i) });
      field.merged.origin ??= { parent: merged, field: a.form === "record" ? a.ctor.fields[i] : i };
      fields.push(field);
      return singleton(field.merged);
    });
    if (a.form === "tuple" || b.form === "tuple") return { form: "tuple", items };
    return { form: "record", ctor: a.ctor, items, adopts: commonClause(this.sides, a, b, merged) };
  }

  /** Why a pair has less than one of its sides had. Warns if another pair took what it lacks. */
  #lossOf(pair: Pair, dropped: Both<readonly Held[]>): Loss | undefined {
    const { env, sides } = this;
    const { span } = this.fork;
    const earlier = pair.merged.value.loss;
    const losses = sides.onBoth((side) => env.store.holdings(pair[side]).loss);
    const cause = [losses.left, losses.right].find((loss) => loss !== earlier);
    const first = dropped.left.at(0) ?? dropped.right.at(0);
    if (!first) return cause ?? earlier;

    const poorer = dropped.left.length > 0 ? "right" : "left";
    const rival = this.#claimed[poorer].get(pair[poorer]);
    if (rival && rival !== pair && isMutableBlock(first.type)) {
      env.diagnostics.push(ambiguousMerge(env, span, rival.merged, pair.merged));
      return { how: "merged", span, rival: rival.merged };
    }
    if (dropped[poorer].length === 0) return { how: "merged", span, cause };
    return {
      how: "merged",
      span,
      ends: SIDES.map((side) => ({ world: sides.worlds[side], value: pair[side] })),
    };
  }

  /** Writes the findings over the state from before the fork. */
  #conclude(): void {
    const { env } = this;
    const { store } = env;
    for (const variable of this.#older.keys()) {
      const { permissions } = variable.value;
      const hidden = permissions.filter((held) => !isVisible(env, held));
      if (hidden.length < permissions.length) store.update(variable, { permissions: hidden });
    }
    for (const { merged, types, dynamic, loss } of this.#visited) {
      const before = store.holdings(merged);
      if (dynamic || loss !== before.loss) store.update(merged, { dynamic: dynamic || before.dynamic, loss });
      for (const type of types.toReversed()) assume(env, merged, type);
    }
    for (const [variable, { merged }] of this.#older) {
      if (merged !== variable) assume(env, variable, singleton(merged));
    }
  }
}

function isMutableBlock(type: Type): boolean {
  return type.form === "record" && type.ctor.mutable;
}
