// Adding a permission to the store, in normal form: existentials are opened, every field has a name,
// and what stood behind a bar stands alone. Where that would not end, as on a cyclic value, the type
// stays folded.
import type {
  Application,
  Constructor,
  DataDefinition,
  Quantified,
  Type,
  TypeDefinition,
} from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Demand, Remnant } from "../state/history.ts";
import { type Cell, Flexible, head, type Held, holding, NOTHING, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { atomOf, bodiesOf, isDuplicable, isExclusive } from "../types/facts.ts";
import {
  anchored,
  branchOf,
  expandOnce,
  expansionOf,
  fieldOf,
  isStructure,
  openRigid,
  sameShape,
  singleton,
  specialise,
  type Structure,
  unalias,
  withItems,
} from "../types/shapes.ts";
import { somePart } from "../types/traverse.ts";
import { isVisible, remove, visible, without } from "./holdings.ts";

/** Nested definitions can describe an exponentially large value. The rest is expanded on demand. */
const EAGER_EXPANSIONS = 400;
/** How often one assumption may unfold a data type at one value. More means that the value is cyclic. */
const UNFOLDINGS = 4;

/** Assumes `subject @ type`. `lender` names the call that hands it back, if it was only borrowed. */
export function assume(env: Env, subject: Rigid, type: Type, lender?: Demand): void {
  new Assumption(env, lender).run({ subject, type });
}

export function assumePermission(env: Env, permission: Type, lender?: Demand): void {
  new Assumption(env, lender).run({ type: permission });
}

/** A new value of the given type. */
export function assumeFresh(env: Env, type: Type): Rigid {
  const subject = env.store.rigid();
  // Nothing else knows the variable yet, so a permission that can never be taken away needs no trail.
  if (isPlainValue(env, type)) subject.value = holding(type, subject.level);
  else assume(env, subject, type);
  return subject;
}

/** A duplicable type that is in normal form already, as are those of literals and tuple expressions. */
function isPlainValue(env: Env, type: Type): boolean {
  if (type.form === "application") {
    return (
      type.args.length === 0 &&
      !expansionOf(type.definition) &&
      isDuplicable(env, type) &&
      !isExclusive(env, type)
    );
  }
  if (type.form === "tuple")
    return type.items.every((item) => item.form === "singleton" && item.subject instanceof Rigid);
  return type.form === "arrow";
}

/** Assumes properly whatever waited for a flexible variable that has since been instantiated. */
export function wakeStuck(env: Env): void {
  const { store } = env;
  for (const held of store.read(store.stuck)) {
    if (isStuck(held.type) || !isVisible(env, held)) continue;
    store.write(store.stuck, without(store.read(store.stuck), held));
    new Assumption(env).run(held);
  }
}

/** The visible permissions of a value, each in normal form. */
export function permissionsOf(env: Env, subject: Rigid): readonly Held[] {
  wakeStuck(env);
  for (;;) {
    const permissions = visible(env, subject);
    const stale = permissions.find(isStale);
    if (!stale) return permissions;
    remove(env, subject, stale);
    new Assumption(env).run({ subject, ...stale });
  }
}

function isStale({ type }: Held): boolean {
  return type !== head(type);
}

/** Expands one alias or one-branch type that was left folded. Tells whether there was one. */
export function unfold(env: Env, subject: Rigid): boolean {
  for (const held of permissionsOf(env, subject)) {
    const type = expandOnce(env, held.type);
    if (!type || held.type.form !== "application") continue;
    remove(env, subject, held);
    new Assumption(env).run({ subject, type, since: held.since, inside: [held.type.definition] });
    return true;
  }
  return false;
}

/** Whether nothing can be done with a permission until a flexible variable is instantiated. */
export function isStuck(permission: Type): boolean {
  const type = head(permission);
  if (type.form === "anchored") return head(type.subject) instanceof Flexible;
  return (type.form === "mode" ? head(type.type) : type) instanceof Flexible;
}

interface Task {
  /** Absent when `type` is a permission. */
  readonly subject?: Rigid;
  readonly type: Type;
  /** Set when a permission is normalised late. Its parts are then as old as it is. */
  readonly since?: number;
  /** The one-branch types whose expansion led here. */
  readonly inside?: readonly TypeDefinition[];
}

class Assumption {
  readonly #tasks: Task[] = [];
  readonly #start: number;
  #expansions = 0;
  #unfoldings: Map<Rigid, Application[]> | undefined;

  constructor(
    private readonly env: Env,
    private readonly lender?: Demand,
  ) {
    this.#start = env.store.tick();
  }

  run(first: Task): void {
    for (let task: Task | undefined = first; task; task = this.#tasks.pop()) {
      this.env.spend();
      if (task.subject) this.#type(this.env.store.find(task.subject), head(task.type), task);
      else this.#permission(head(task.type), task);
    }
  }

  /** Tasks are a stack, so the part queued last is assumed first. */
  #queue(subject: Rigid | undefined, type: Type, from?: Partial<Task>): void {
    this.#tasks.push({ subject, type, since: from?.since, inside: from?.inside });
  }

  #permission(permission: Type, task: Task): void {
    const { env } = this;
    const type = unalias(env, permission);
    if (isStuck(type)) return this.#float(env.store.stuck, type, task);
    switch (type.form) {
      case "empty":
        return;
      case "star":
        return type.items.toReversed().forEach((item) => this.#queue(undefined, item, task));
      case "exists":
        return this.#queue(undefined, openRigid(env, type, task.since), task);
      case "anchored": {
        const subject = head(type.subject);
        if (subject instanceof Rigid) this.#queue(subject, type.type, task);
        return;
      }
      case "mode": {
        const constraint = { ...type, type: unalias(env, type.type) };
        if (atomOf(constraint)) this.#float(env.store.floating, constraint, task);
        return;
      }
      default:
        return this.#float(env.store.floating, type, task);
    }
  }

  #float(cell: Cell<readonly Held[]>, type: Type, task: Task): void {
    const { store } = this.env;
    const others = store.read(cell);
    if (!this.#isRedundant(type, others))
      store.write(cell, [{ type, since: task.since ?? store.tick() }, ...others]);
  }

  #type(subject: Rigid, type: Type, task: Task): void {
    switch (type.form) {
      case "unknown":
      case "dynamic":
        return this.#remnant(subject, type);
      case "singleton":
        return this.#equate(subject, head(type.subject), task);
      case "named":
        this.#queue(subject, type.type, task);
        return this.#equate(subject, head(type.subject), task);
      case "bar":
        this.#queue(undefined, type.permission, task);
        return this.#queue(subject, type.type, task);
      case "exists":
        return this.#open(subject, type, task);
      case "tuple":
      case "record":
        return this.#structure(subject, type, task);
      case "application":
        return this.#application(subject, type, task);
      default:
        return this.#add(subject, type, task);
    }
  }

  #open(subject: Rigid, type: Quantified, task: Task): void {
    const { store } = this.env;
    const isOutermost = (store.read(subject).package?.since ?? 0) < this.#start;
    if (type.variable.kind !== "value" && isOutermost)
      store.update(subject, { package: { type, since: store.tick() } });
    this.#queue(subject, openRigid(this.env, type, task.since), task);
  }

  #remnant(subject: Rigid, { form, loss }: Pick<Type, "form"> & Pick<Remnant, "loss">): void {
    const { store } = this.env;
    if (form === "dynamic") store.update(subject, { dynamic: true });
    if (!loss) return;
    const known = store.read(subject);
    if (!known.loss && known.permissions.length === 0) store.update(subject, { loss });
  }

  /** `x = y` joins two variables. The older one takes over the permissions of the younger. */
  #equate(subject: Rigid, other: Type, task: Task): void {
    const { store } = this.env;
    if (!(other instanceof Rigid)) return this.#float(store.stuck, anchored(other, singleton(subject)), task);
    const root = store.find(other);
    if (root === subject) return;
    const [older, younger] = root.level <= subject.level ? [root, subject] : [subject, root];
    const permissions = visible(this.env, younger);
    if (store.read(younger).dynamic) store.update(older, { dynamic: true });
    store.write(younger, { ...NOTHING, alias: older });
    if (older.name === "") Object.assign(older, { name: younger.name, span: younger.span });
    older.origin ??= younger.origin;
    for (const { type } of permissions) this.#queue(older, type);
  }

  #structure(subject: Rigid, type: Structure, task: Task): void {
    const { env } = this;
    const others = visible(env, subject);
    for (const { type: known } of others) {
      if (!isStructure(known) || known.form !== type.form) continue;
      if (sameShape(known, type) && !(known.form === "record" && known.ctor.mutable)) {
        return type.items.forEach((item, i) => this.#queue(fieldOf(known, i), item, task));
      }
      if (!(known.form === "record" && type.form === "record" && canBeOneBlock(known.ctor, type.ctor))) {
        env.store.write(env.store.inconsistent, true);
      }
    }
    const items = type.items.map((item, i) => this.#nameField(subject, type, i, head(item), task));
    this.#add(subject, withItems(type, items), task);
    if (type.form !== "record") return;
    // A record beside its own data type tells which branch of that type is meant.
    for (const held of others) {
      if (held.type.form !== "application" || held.type.definition !== type.ctor.definition) continue;
      remove(env, subject, held);
      this.#queue(subject, held.type);
    }
  }

  #nameField(parent: Rigid, structure: Structure, index: number, item: Type, task: Task): Type {
    const known = item.form === "singleton" ? head(item.subject) : undefined;
    if (known instanceof Rigid) return singleton(known);
    const field = this.env.store.rigid("value", task.since);
    field.origin = { parent, field: structure.form === "record" ? structure.ctor.fields[index] : index };
    this.#queue(field, item, task);
    return singleton(field);
  }

  #application(subject: Rigid, type: Application, task: Task): void {
    const { env } = this;
    const { definition } = type;
    for (const { type: known } of visible(env, subject)) {
      if (known.form !== "record" || known.ctor.definition !== definition) continue;
      if (!this.#mayUnfold(subject, type)) return this.#add(subject, type, task);
      return this.#queue(subject, branchOf(env, type, known.ctor));
    }
    const body = expansionOf(definition);
    if (!body || !this.#mayExpand(definition, task)) return this.#add(subject, type, task);
    subject.declared ??= type;
    const inside = definition.form === "data" ? [...(task.inside ?? []), definition] : task.inside;
    this.#queue(subject, specialise(env, type, body), { since: task.since, inside });
  }

  /** A recursive type is expanded once, and not at all inside a comparison, where variance does better. */
  #mayExpand(definition: TypeDefinition, { inside }: Task): boolean {
    const { env } = this;
    if (++this.#expansions > EAGER_EXPANSIONS) return false;
    if (definition.form !== "data" || !isRecursive(env, definition)) return true;
    return !inside?.includes(definition) && env.store.read(env.store.barrier).around !== "comparison";
  }

  #mayUnfold(subject: Rigid, type: Application): boolean {
    const earlier = (this.#unfoldings ??= new Map<Rigid, Application[]>()).get(subject) ?? [];
    if (earlier.length === UNFOLDINGS || earlier.some((one) => equalTypes(this.env, one, type))) return false;
    this.#unfoldings.set(subject, [...earlier, type]);
    return true;
  }

  #add(subject: Rigid, type: Type, task: Task): void {
    const { env } = this;
    const { permissions, dynamic, loss } = env.store.read(subject);
    if (this.#isRedundant(type, permissions)) return;
    const exclusive = isExclusive(env, type);
    if (exclusive && visible(env, subject).some((other) => isExclusive(env, other.type))) {
      env.store.write(env.store.inconsistent, true);
    }
    env.store.update(subject, {
      permissions: [{ type, since: task.since ?? env.store.tick() }, ...permissions],
      dynamic: dynamic || exclusive,
      loss: loss?.how === "consumed" && loss.demand === this.lender ? loss.earlier : loss,
    });
  }

  #isRedundant(type: Type, others: readonly Held[]): boolean {
    const { env } = this;
    return others.some((other) => equalTypes(env, other.type, type)) && isDuplicable(env, type);
  }
}

/** Whether a data type mentions its own group. */
function isRecursive(env: Env, definition: DataDefinition): boolean {
  let answer = env.recursive.get(definition);
  if (answer === undefined) {
    const isMember = (part: Type) =>
      part.form === "application" &&
      part.definition.form === "data" &&
      part.definition.group === definition.group;
    answer = bodiesOf(definition).some((body) => somePart(body, isMember));
    env.recursive.set(definition, answer);
  }
  return answer;
}

/** `mlist::freeze` cannot change the immutable `MNil`, so that block goes on to serve as `list::Nil` too. */
function canBeOneBlock(a: Constructor, b: Constructor): boolean {
  const names = [a, b].map(({ name, definition: { module } }) => module.library && `${module.name}::${name}`);
  return names.includes("mlist::MNil") && names.includes("list::Nil");
}
