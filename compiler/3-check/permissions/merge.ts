// Joining the permissions of two branches. Whatever the result holds has been taken out of both
// sides, so the merge is sound however it chooses. It looks only at what the branches changed.
import { Rejection } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import { BOTTOM, type RecordType, type Type, type TypeDefinition } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { adoptsConflict, ambiguousMerge } from "../explain/merges.ts";
import type { Loss } from "../state/history.ts";
import { all, type Step } from "../state/search.ts";
import type { World } from "../state/store.ts";
import { type Cell, Flexible, type Held, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { isDuplicable } from "../types/facts.ts";
import { anyInstance, fieldOf, isStructure, sameShape, singleton, type Structure } from "../types/shapes.ts";
import { assume, assumePermission, isStuck, permissionsOf, wakeStuck } from "./assume.ts";
import { subtype } from "./compare.ts";
import { completely } from "./agenda.ts";
import { subtractPermission } from "./conjunction.ts";
import { isDynamic, isVisible, remove, visible, visibleIn, without } from "./holdings.ts";
import { confine } from "./instantiate.ts";
import { subtract } from "./subtract.ts";

/** How one branch ended: its changes to the store, and its value. */
export interface Outcome {
  readonly world: World;
  readonly value: Rigid;
}

/** Where the branches parted. A variable of a later level is local to one of them. */
export interface Fork {
  readonly level: number;
  readonly span: Span;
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
  return new Merge(env, fork, left.world, right.world).run(left.value, right.value);
}

function isDead(env: Env, { world }: Outcome): boolean {
  return env.store.isInconsistent || world.get(env.store.inconsistent) === true;
}

/** A value that is `left` in one branch and `right` in the other, and what the merge has found for it. */
interface Pair {
  readonly left: Rigid;
  readonly right: Rigid;
  readonly merged: Rigid;
  readonly types: Type[];
  visited: boolean;
  dynamic: boolean;
  loss?: Loss;
}

class Merge {
  readonly #pairs = new Map<Rigid, Map<Rigid, Pair>>();
  /** The variables from before the fork whose permissions the merge replaces. */
  readonly #older = new Map<Rigid, Pair>();
  /** The values whose mutable block went to some pair, on either side. */
  readonly #claimed = { left: new Map<Rigid, Pair>(), right: new Map<Rigid, Pair>() };

  constructor(
    private readonly env: Env,
    private readonly fork: Fork,
    private readonly left: World,
    private readonly right: World,
  ) {}

  run(leftValue: Rigid, rightValue: Rigid): Outcome {
    const { store } = this.env;
    const mark = store.mark();
    this.env.demand = { by: "merge", span: this.fork.span };
    for (const world of [this.left, this.right]) this.#in(world, () => wakeStuck(this.env));

    let changed = this.#newlyChanged();
    // The result goes first, so that it wins a contested permission.
    const result = this.#pair(leftValue, rightValue);
    this.#walk(result, true);
    let floating: Type[] | undefined;
    // Folding a type may consume permissions that neither branch touched.
    while (changed.length > 0 || !floating) {
      for (const pair of changed) this.#walk(pair, false);
      changed = this.#newlyChanged();
      if (changed.length > 0 || floating) continue;
      floating = this.#mergeFloating();
      changed = this.#newlyChanged();
    }
    const stuck = this.#inBoth(store.stuck);
    const kept = this.#inBoth(store.floating);
    const spent = [this.left, this.right].map((world) => this.#in(world, () => store.read(store.spent)));

    store.undoWrites(mark);
    store.write(store.stuck, stuck);
    store.write(store.floating, kept);
    if (spent[0] !== spent[1]) store.write(store.spent, { fork: this.fork.span, branches: spent });
    this.#conclude(floating);
    return { world: store.detach(mark), value: result.merged };
  }

  #in<T>(world: World, action: () => T): T {
    const { store } = this.env;
    store.world = world;
    const result = action();
    store.world = undefined;
    return result;
  }

  #newlyChanged(): Pair[] {
    const changed = new Set<Rigid>();
    for (const world of [this.left, this.right]) {
      for (const cell of world.keys()) {
        if (cell instanceof Rigid && cell.level <= this.fork.level && !this.#older.has(cell))
          changed.add(cell);
      }
    }
    return [...changed].sort((a, b) => a.level - b.level).map((variable) => this.#adopt(variable));
  }

  #adopt(variable: Rigid): Pair {
    const pair = this.#pair(variable, variable, variable);
    this.#older.set(variable, pair);
    return pair;
  }

  #pair(leftValue: Rigid, rightValue: Rigid, older?: Rigid): Pair {
    const { store } = this.env;
    const left = this.#in(this.left, () => store.find(leftValue));
    const right = this.#in(this.right, () => store.find(rightValue));
    const partners = this.#pairs.get(left) ?? new Map<Rigid, Pair>();
    this.#pairs.set(left, partners);
    let pair = partners.get(right);
    if (!pair) {
      const merged = left === right && left.level <= this.fork.level ? left : (older ?? store.rigid());
      pair = { left, right, merged, types: [], visited: false, dynamic: false };
      partners.set(right, pair);
    }
    return pair;
  }

  /** Depth first. Away from the result, an older variable that neither branch changed stays as it is. */
  #walk(root: Pair, fromResult: boolean): void {
    const stack = [root];
    for (let pair = stack.pop(); pair; pair = stack.pop()) {
      if (pair.visited) continue;
      if (pair.merged.level <= this.fork.level && !this.#older.has(pair.merged)) {
        if (!fromResult) continue;
        this.#older.set(pair.merged, pair);
      }
      pair.visited = true;
      this.env.focus(this.fork.span);
      stack.push(...this.#visit(pair).toReversed());
    }
  }

  /** Finds the permissions that both sides of a pair have. Returns the pairs of its fields. */
  #visit(pair: Pair): Pair[] {
    const { env } = this;
    this.#repack(pair);
    const lefts = this.#in(this.left, () => permissionsOf(env, pair.left));
    const rights = this.#in(this.right, () => permissionsOf(env, pair.right));
    pair.dynamic =
      this.#in(this.left, () => isDynamic(env, pair.left)) &&
      this.#in(this.right, () => isDynamic(env, pair.right));

    const fields: Pair[] = [];
    const unmatchedLeft: Held[] = [];
    let unmatchedRight = rights;
    for (const a of lefts) {
      const b = unmatchedRight.find((candidate) => this.#match(pair, a, candidate, fields));
      if (b) unmatchedRight = without(unmatchedRight, b);
      else unmatchedLeft.push(a);
    }
    const matched = pair.types.length;
    this.#reconcile(pair, unmatchedLeft, unmatchedRight, lefts, rights);
    this.#recordLoss(pair, pair.types.length === matched ? [unmatchedLeft, unmatchedRight] : [[], []]);
    return fields;
  }

  /** An existential that a branch opened has a witness local to that branch, so it is closed again. */
  #repack(pair: Pair): void {
    for (const [world, value] of [
      [this.left, pair.left],
      [this.right, pair.right],
    ] as const) {
      const opened = this.#in(world, () => this.env.store.holdings(value).package);
      const type = opened && opened.since > this.fork.level ? this.#outside(world, opened.type) : undefined;
      if (type && this.#join(pair, type)) return;
    }
  }

  /** One shape on both sides, or one type. */
  #match(pair: Pair, a: Held, b: Held, fields: Pair[]): boolean {
    let type: Type | undefined;
    if (isStructure(a.type) && isStructure(b.type)) {
      if (sameShape(a.type, b.type)) type = this.#mergeStructures(pair, a.type, b.type, fields);
    } else if (a.type === b.type && a.since <= this.fork.level) {
      type = a.type;
    } else if (a.type.form === b.type.form) {
      const [left, right] = [this.#outside(this.left, a.type), this.#outside(this.right, b.type)];
      if (left && right && equalTypes(this.env, left, right)) type = left;
    }
    if (!type) return false;
    pair.types.push(type);
    this.#take(this.left, pair.left, a);
    this.#take(this.right, pair.right, b);
    if (type.form === "record" && type.ctor.mutable) {
      this.#claimed.left.set(pair.left, pair);
      this.#claimed.right.set(pair.right, pair);
    }
    return true;
  }

  #take(world: World, subject: Rigid, held: Held): void {
    this.#in(world, () => isDuplicable(this.env, held.type) || remove(this.env, subject, held));
  }

  #mergeStructures(parent: Pair, a: Structure, b: Structure, fields: Pair[]): Type {
    const items = a.items.map((_, i) => {
      const field = this.#pair(fieldOf(a, i), fieldOf(b, i));
      field.merged.origin ??= { parent: parent.merged, field: a.form === "record" ? a.ctor.fields[i] : i };
      fields.push(field);
      return singleton(field.merged);
    });
    if (a.form === "tuple" || b.form === "tuple") return { form: "tuple", items };
    return { ...a, items, adopts: this.#mergeClauses(parent, a, b) };
  }

  #mergeClauses(pair: Pair, a: RecordType, b: RecordType): Type {
    const { env } = this;
    if (a.adopts === b.adopts && a.adopts === BOTTOM) return BOTTOM;
    const clause = this.#outside(this.left, a.adopts);
    const isSame = (own: Type, other: Type) => () =>
      all([() => subtype(env, own, other), () => subtype(env, other, own)]);
    if (clause && this.#onBothSides(() => true, isSame(b.adopts, clause))) return clause;
    throw new Rejection(adoptsConflict(env, this.fork.span, pair.merged, [a.adopts, b.adopts]));
  }

  /** What is left differs, so look for one type that can be subtracted from both sides. */
  #reconcile(
    pair: Pair,
    lefts: readonly Held[],
    rights: readonly Held[],
    allLefts: readonly Held[],
    allRights: readonly Held[],
  ): void {
    const { env } = this;
    if (allLefts.length === 0 || allRights.length === 0) return;
    const sides = [
      [this.right, rights],
      [this.left, lefts],
    ] as const;
    const before = pair.types.length;
    for (const [world, permissions] of sides) {
      for (const { type } of permissions) {
        if (isStructure(type) || (type instanceof Flexible && lefts.length > 0 && rights.length > 0))
          continue;
        const candidate = this.#outside(world, type);
        if (candidate && !pair.types.some((known) => equalTypes(env, known, candidate)))
          this.#join(pair, candidate);
      }
    }
    if (pair.types.length > before) return;
    for (const a of lefts) {
      for (const b of rights) {
        if (this.#joinByInference(pair, a.type, b.type)) return;
      }
    }
  }

  #joinByInference(pair: Pair, a: Type, b: Type): boolean {
    const { env, fork } = this;
    if (a instanceof Flexible || b instanceof Flexible) {
      return this.#join(pair, env.store.flexible("type", "_", fork.level), a instanceof Flexible);
    }
    const definition = definitionOf(a);
    if (!definition || definition !== definitionOf(b)) return false;
    const instance = anyInstance(env, definition, fork.level);
    // The arguments from before the fork are the best guess. Permissions are not guessed: folding them
    // away would hide what both branches went on to hold.
    const earlier = pair.merged.value.permissions.find(
      ({ type }) => type.form === "application" && type.definition === definition,
    );
    if (earlier?.type.form === "application") {
      const args = earlier.type.args.map((arg, i) =>
        definition.parameters[i].kind === "perm" || arg.form === "unknown" ? instance.args[i] : arg,
      );
      if (this.#join(pair, { ...instance, args })) return true;
    }
    return this.#join(pair, instance);
  }

  #join(pair: Pair, type: Type, rightFirst = false): boolean {
    const { env } = this;
    const from = (subject: Rigid) => () => completely(env, () => subtract(env, subject, type));
    if (!this.#onBothSides(from(pair.left), from(pair.right), rightFirst)) return false;
    pair.types.push(type);
    return true;
  }

  /** One search across both worlds, so that the second can make the first choose again. */
  #onBothSides(left: Step, right: Step, rightFirst = false): boolean {
    const { store, search } = this.env;
    const enter = (world: World | undefined) => () => {
      store.world = world;
      return true;
    };
    const [inLeft, inRight] = [
      [enter(this.left), left],
      [enter(this.right), right],
    ];
    return search.solve(() =>
      all([...(rightFirst ? [...inRight, ...inLeft] : [...inLeft, ...inRight]), enter(undefined)]),
    );
  }

  /** The type as seen from outside the branches, unless it mentions something local to its own. */
  #outside(world: World, type: Type): Type | undefined {
    return this.#in(world, () => confine(this.env, type, this.fork.level));
  }

  /** Floating permissions that one branch assumed and the other can provide. */
  #mergeFloating(): Type[] {
    const { env } = this;
    const { store } = env;
    const common: Type[] = [];
    const own = (world: World) => this.#in(world, () => visibleIn(env, store.read(store.floating)));
    if (!this.left.has(store.floating) && !this.right.has(store.floating)) return common;
    const shared = new Set(this.#inBoth(store.floating));
    for (const world of [this.left, this.right]) {
      for (const held of own(world)) {
        const type = shared.has(held) ? undefined : this.#outside(world, held.type);
        if (!type || isStuck(type)) continue;
        const take = () => completely(env, () => subtractPermission(env, type));
        if (this.#onBothSides(take, take)) common.push(type);
      }
    }
    return common;
  }

  #inBoth(cell: Cell<readonly Held[]>): readonly Held[] {
    const [left, right] = [this.left, this.right].map((world) =>
      this.#in(world, () => this.env.store.read(cell)),
    );
    if (left === right) return left;
    const others = new Set(right);
    return left.filter((held) => others.has(held));
  }

  #recordLoss(pair: Pair, [lefts, rights]: readonly (readonly Held[])[]): void {
    const { env, fork } = this;
    const [left, right] = [
      this.#in(this.left, () => env.store.holdings(pair.left)),
      this.#in(this.right, () => env.store.holdings(pair.right)),
    ];
    const earlier = pair.merged.value.loss;
    const cause = [left.loss, right.loss].find((loss) => loss !== earlier);
    const dropped = lefts.at(0) ?? rights.at(0);
    pair.loss = dropped ? { how: "merged", span: fork.span, cause } : (cause ?? earlier);
    if (lefts.length > 0 && rights.length > 0) {
      const ends = [
        { world: this.left, value: pair.left },
        { world: this.right, value: pair.right },
      ];
      pair.loss = { how: "merged", span: fork.span, ends };
    }

    const rival = lefts.length > 0 ? this.#claimed.right.get(pair.right) : this.#claimed.left.get(pair.left);
    if (!dropped || !rival || rival === pair || dropped.type.form !== "record" || !dropped.type.ctor.mutable)
      return;
    pair.loss = { how: "merged", span: fork.span, rival: rival.merged };
    env.diagnostics.push(ambiguousMerge(env, fork.span, rival.merged, pair.merged));
  }

  /** Writes the findings over the state from before the fork. */
  #conclude(floating: readonly Type[]): void {
    const { env } = this;
    const { store } = env;
    for (const variable of this.#older.keys()) {
      const shown = visible(env, variable);
      const hidden = variable.value.permissions.filter((held) => !isVisible(env, held));
      if (shown.length > 0) store.write(variable, { ...variable.value, permissions: hidden });
    }
    const pairs = [...this.#pairs.values()]
      .flatMap((partners) => [...partners.values()])
      .filter(({ visited }) => visited);
    for (const { merged, types, dynamic, loss } of pairs) {
      if (dynamic || loss !== store.holdings(merged).loss)
        store.update(merged, { dynamic: dynamic || store.holdings(merged).dynamic, loss });
      for (const type of types.toReversed()) assume(env, merged, type);
    }
    for (const [variable, { merged }] of this.#older)
      if (merged !== variable) assume(env, variable, singleton(merged));
    for (const permission of floating) assumePermission(env, permission);
  }
}

function definitionOf(type: Type): TypeDefinition | undefined {
  return type.form === "record"
    ? type.ctor.definition
    : type.form === "application"
      ? type.definition
      : undefined;
}
