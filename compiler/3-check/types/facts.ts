// Which types are duplicable and which are exclusive.
import type { Fact, Mode, ModeConstraint, Type, TypeDefinition, Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { Flexible, head } from "../state/variables.ts";
import { unalias } from "./shapes.ts";
import { partsOf } from "./traverse.ts";

/** For each mode, what a type constructor asks of its arguments; nothing if it never has the mode. */
export type Facts = Readonly<Record<Mode, Fact["hypotheses"] | undefined>>;

const MODES: readonly Mode[] = ["duplicable", "exclusive"];

/** What a mode can be assumed of. */
type Atom = Variable | TypeDefinition;
type Oracle = (atom: Atom, mode: Mode) => boolean;

export function isDuplicable(env: Env, type: Type): boolean {
  return hasMode(env, type, "duplicable");
}

export function isExclusive(env: Env, type: Type): boolean {
  return hasMode(env, type, "exclusive");
}

function hasMode(env: Env, type: Type, mode: Mode): boolean {
  if (type.form === "record" && type.ctor.mutable) return mode === "exclusive";
  return satisfies(env, type, mode, (atom, mode) =>
    atom instanceof Flexible ? atom.choice.modes.includes(mode) : isAssumed(env, atom, mode, Infinity),
  );
}

/**
 * Tests a mode, and obliges the flexible variables that it depends on to have theirs. Only assumptions
 * made up to `level` count: an outer variable must not get a type that is duplicable in one branch only.
 */
export function requireMode(env: Env, type: Type, mode: Mode, level = Infinity): boolean {
  return satisfies(env, type, mode, (atom, mode) => {
    if (!(atom instanceof Flexible)) return isAssumed(env, atom, mode, level);
    const { choice } = atom;
    if (!choice.modes.includes(mode)) env.store.choose(atom, { ...choice, modes: [...choice.modes, mode] });
    return true;
  });
}

function isAssumed(env: Env, atom: Atom, mode: Mode, level: number): boolean {
  return env.store
    .read(env.store.floating)
    .some(
      ({ type, since }) =>
        type.form === "mode" && type.mode === mode && since <= level && atomOf(type) === atom,
    );
}

/** A mode teaches something only of a variable or of a type without parameters. */
export function atomOf(constraint: ModeConstraint): Atom | undefined {
  const type = head(constraint.type);
  if (type.form === "variable") return type;
  return type.form === "application" && type.args.length === 0 ? type.definition : undefined;
}

function satisfies(env: Env, type: Type, mode: Mode, oracle: Oracle): boolean {
  env.spend();
  type = head(type);
  switch (type.form) {
    case "variable":
      return oracle(type, mode);
    case "unknown":
    case "dynamic":
    case "empty":
    case "singleton":
    case "arrow":
    case "mode":
      return mode === "duplicable";
    case "named":
    case "consumes":
      return satisfies(env, type.type, mode, oracle);
    case "anchored":
      return mode === "duplicable" && satisfies(env, type.type, mode, oracle);
    case "record":
    case "tuple":
    case "star":
      if (type.form === "record" && type.ctor.mutable) return mode === "exclusive";
      return mode === "duplicable" && type.items.every((item) => satisfies(env, item, mode, oracle));
    case "bar": {
      const inside = assuming(type, oracle);
      const permissions: Type[] = [];
      for (; type.form === "bar"; type = type.type) permissions.push(type.permission);
      if (mode === "exclusive") return satisfies(env, permissions.reduce(ownedPart, type), mode, inside);
      return [type, ...permissions].every((part) => satisfies(env, part, mode, inside));
    }
    case "forall":
    case "exists": {
      const { form, variable, body } = type;
      const inside: Oracle = (atom, mode) => (atom === variable ? form === "forall" : oracle(atom, mode));
      return satisfies(env, body, mode, form === "exists" ? assuming(body, inside) : inside);
    }
    case "application": {
      const { definition, args } = type;
      if (mode === "exclusive" && definition.form === "alias")
        return satisfies(env, unalias(env, type), mode, oracle);
      if (mode === "exclusive" && isArrayType(type, "array"))
        return isArrayType(unalias(env, args[0]), "mut");
      const hypotheses = factsOf(env, definition)[mode];
      if (!hypotheses) return args.length === 0 && oracle(definition, mode);
      return hypotheses.every(({ parameter, mode }) => satisfies(env, args[parameter], mode, oracle));
    }
  }
}

/**
 * `array m a` is exclusive only when `m` is `mut` itself. Its declared fact asks merely for an exclusive
 * `m`, but a type with no values has both modes, and would pass both on to an array that does exist.
 */
function isArrayType(type: Type, name: "array" | "mut"): boolean {
  if (type.form !== "application") return false;
  const { module } = type.definition;
  return type.definition.name === name && module.library && module.name === "autoarray";
}

/** `(=x | x @ t)` is exclusive when `t` is. */
function ownedPart(type: Type, permission: Type): Type {
  if (type.form !== "singleton") return type;
  const conjuncts = permission.form === "star" ? permission.items : [permission];
  const owner = conjuncts.find((one) => one.form === "anchored" && one.subject === type.subject);
  return owner?.form === "anchored" ? owner.type : type;
}

/** Adds the modes that float to the top of a type. */
function assuming(type: Type, oracle: Oracle): Oracle {
  const constraints = floatingModes(type);
  if (constraints.length === 0) return oracle;
  return (atom, mode) =>
    constraints.some((one) => one.mode === mode && atomOf(one) === atom) || oracle(atom, mode);
}

function floatingModes(type: Type, found: ModeConstraint[] = []): ModeConstraint[] {
  switch (type.form) {
    case "mode":
      found.push(type);
      break;
    case "tuple":
    case "record":
      for (const item of type.items) floatingModes(item, found);
      break;
    case "bar":
    case "star":
    case "named":
    case "anchored":
      for (const part of partsOf(type)) floatingModes(part, found);
  }
  return found;
}

export function factsOf(env: Env, definition: TypeDefinition): Facts {
  return env.facts.get(definition) ?? inferFacts(env, definition);
}

/** The greatest fixed point: every type of the group starts with both modes, and loses what it cannot keep. */
function inferFacts(env: Env, definition: TypeDefinition): Facts {
  if (definition.form === "abstract") {
    const declared = (mode: Mode) => definition.facts.find((fact) => fact.mode === mode)?.hypotheses;
    env.facts.set(definition, { duplicable: declared("duplicable"), exclusive: declared("exclusive") });
    return factsOf(env, definition);
  }
  const group = definition.form === "data" ? definition.group : [definition];
  for (const member of group) env.facts.set(member, { duplicable: [], exclusive: [] });
  try {
    while (group.filter((member) => weakenFacts(env, member)).length > 0);
  } catch (interruption) {
    for (const member of group) env.facts.delete(member);
    throw interruption;
  }
  return factsOf(env, definition);
}

/** One round for one definition. Tells whether anything changed. */
function weakenFacts(env: Env, definition: TypeDefinition): boolean {
  const before = factsOf(env, definition);
  const [duplicable, exclusive] = MODES.map((mode) => before[mode] && hypothesesFor(env, definition, mode));
  env.facts.set(definition, { duplicable, exclusive });
  return duplicable?.length !== before.duplicable?.length || exclusive?.length !== before.exclusive?.length;
}

function hypothesesFor(env: Env, definition: TypeDefinition, mode: Mode): Fact["hypotheses"] | undefined {
  const hypotheses: Fact["hypotheses"][number][] = [];
  const oracle: Oracle = (atom, mode) => {
    if (atom.form !== "variable") return false;
    const parameter = definition.parameters.lastIndexOf(atom);
    // A local definition may mention the variables around it.
    if (parameter < 0) return hasMode(env, env.lookup(atom), mode);
    if (!hypotheses.some((one) => one.parameter === parameter && one.mode === mode))
      hypotheses.push({ parameter, mode });
    return true;
  };
  return bodiesOf(definition).every((body) => satisfies(env, body, mode, oracle)) ? hypotheses : undefined;
}

/** The types on the right of a definition's `=`. */
export function bodiesOf(definition: TypeDefinition): readonly Type[] {
  if (definition.form === "data") return definition.constructors.map(({ branch }) => branch);
  return definition.form === "alias" ? [definition.body] : [];
}

/** Whether a type has a mode for some choice of the given variables. */
export function canHaveMode(env: Env, type: Type, mode: Mode, variables: readonly Variable[]): boolean {
  return satisfies(
    env,
    type,
    mode,
    (atom, mode) =>
      atom.form === "variable" && (variables.includes(atom) || hasMode(env, env.lookup(atom), mode)),
  );
}
