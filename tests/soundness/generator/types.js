// The generator's own, rough idea of types. It only has to be right often enough.

const atom = (text, traits) => ({ form: "atom", text, ...traits });

export const INT = atom("int", { duplicable: true });
/** The argument that bounds a recursion. */
export const FUEL = atom("int", { duplicable: true });
export const BOOL = atom("bool", { duplicable: true });
export const DYNAMIC = atom("dynamic", { duplicable: true });
export const UNKNOWN = atom("unknown", { duplicable: true });
/** An existential package of a value and a function on it. */
export const PACKED = atom("packed");
/** A function that can be called once. */
export const ONCE = atom("once");
export const POLYMORPHIC = atom("([a] ref (option a))");

export const parameter = (text, duplicable) => atom(text, { duplicable, isParameter: true });
export const tuple = (items) => ({ form: "tuple", items });
export const array = (item) => ({ form: "array", items: [item] });
export const data = (name, ...items) => ({ form: "data", name, items });
export const record = (ctor, items, adopts) => ({ form: "record", ctor, items, adopts });
export const ref = (item) => record("Ref", [item]);
/** `=name`, where that variable has the duplicable type `known`. */
export const singleton = (name, known) => ({ form: "singleton", name, known });
export const UNIT = tuple([]);

/**
 * An input is `{ type, consumed, after }`, where `after` is the type that a consumed one comes back with.
 * Those in `captures` also have the `name` of a variable around the function.
 */
export function arrow(inputs, result, captures = [], parameters = []) {
  return { form: "arrow", inputs, result, captures, parameters };
}

/** For each type of declarations.js and the prelude: its fields by constructor, given its arguments. */
const DEFINITIONS = {
  ref: (a) => ({ Ref: { contents: a } }),
  cell: (a) => ({ Cell: { item: a } }),
  box: (a) => ({ Box: { item: a } }),
  pair: (a, b) => ({ Pair: { left: a, right: b } }),
  flipped: (a, b) => ({ Flipped: { right: a, left: b } }),
  couple: (a, b) => ({ Couple: { first: a, second: b } }),
  owner: () => ({ Owner: { count: INT } }),
  option: (a) => ({ None: {}, Some: { contents: a } }),
  chain: (a) => ({ End: {}, Link: { head: a, tail: data("chain", a) } }),
  stack: (a) => ({ Bottom: {}, Push: { head: a, tail: data("stack", a) } }),
  slot: (a, b) => ({ Left: { item: a }, Right: { other: b } }),
  light: () => ({ Red: {}, Green: {} }),
  shape: () => ({ Dot: {}, Line: { size: INT }, Nest: { size: INT, inner: data("shape") } }),
};
const MUTABLE = ["Ref", "Cell", "Pair", "Flipped", "Owner", "Push", "Left", "Right", "Red", "Green"];

/** By name: `{ owner, fields, mutable, isAlone }`. */
export const CONSTRUCTORS = Object.fromEntries(
  Object.entries(DEFINITIONS).flatMap(([owner, define]) =>
    Object.entries(define()).map(([name, fields], _, all) => [
      name,
      { owner, fields: Object.keys(fields), mutable: MUTABLE.includes(name), isAlone: all.length === 1 },
    ]),
  ),
);

/** The record types that make up a data type. */
export function branchesOf({ name, items }) {
  return Object.entries(DEFINITIONS[name](...items)).map(([ctor, fields]) =>
    record(ctor, Object.values(fields)),
  );
}

export function isMutable(type) {
  return type.form === "record" && CONSTRUCTORS[type.ctor].mutable;
}

export function isExclusive(type) {
  return type.form === "data" ? branchesOf(type).every(isMutable) : type.form === "array" || isMutable(type);
}

export function isDuplicable(type) {
  if (type.form === "atom") return type.duplicable === true;
  if (isExclusive(type) || (type.form === "data" && type.name === "stack")) return false;
  return (type.items ?? []).every(isDuplicable);
}

/** Whether a value of the type can be made from nothing, anywhere. */
export function isPlain(type) {
  if (type.form === "singleton" || type.isParameter) return false;
  if (type.form !== "arrow") return (type.items ?? []).every(isPlain);
  const { inputs, result, captures, parameters } = type;
  const isSimple = (input) => isPlain(input.type) && !input.after;
  return captures.length + parameters.length === 0 && inputs.every(isSimple) && isPlain(result);
}

export function same(a, b) {
  return a === b || (a?.form === b?.form && show(a) === show(b));
}

/** Subtyping, as far as folding a record into its data type. */
export function fits(have, want) {
  if (have.form === "record" && want.form === "data") return branchesOf(want).some((one) => fits(have, one));
  if (have.form !== want.form || (have.form !== "record" && have.form !== "tuple")) return same(have, want);
  const isAlike = have.ctor === want.ctor && have.items.length === want.items.length;
  return (
    isAlike && same(have.adopts, want.adopts) && have.items.every((item, i) => fits(item, want.items[i]))
  );
}

/** Rebuilds a type from the leaves up. */
export function mapType(type, change) {
  const visit = (part) => part && mapType(part, change);
  if (type.form !== "arrow") return change(type.items ? { ...type, items: type.items.map(visit) } : type);
  const input = (one) => ({ ...one, type: visit(one.type), after: visit(one.after) });
  return change(arrow(type.inputs.map(input), visit(type.result), type.captures.map(input), type.parameters));
}

/** The type with `replace` applied to one of its atoms. */
export function withOneAtom(random, type, replace) {
  let count = 0;
  mapType(type, (part) => ((count += Number(part.form === "atom")), part));
  let countdown = random.between(0, count - 1);
  return mapType(type, (part) => (part.form === "atom" && countdown-- === 0 ? replace(part) : part));
}

export function randomType(random, depth = 2) {
  if (depth === 0) return random.pick([INT, INT, INT, INT, BOOL, UNIT, ref(INT), ref(INT)]);
  const part = () => randomType(random, random.between(0, depth - 1));
  const input = () => ({ type: part(), consumed: random.chance(0.3) });
  return random.first([
    [5, () => INT],
    [4, () => ref(part())],
    [3, () => tuple(random.several(2, 3, part))],
    [2, () => record(random.pick(["Cell", "Box"]), [part()])],
    [3, () => record(random.pick(["Pair", "Flipped", "Couple"]), [part(), part()])],
    [4, () => data(random.pick(["option", "chain", "chain", "stack"]), part())],
    [1, () => data("slot", part(), part())],
    [1.5, () => data(random.pick(["light", "shape"]))],
    [2, () => arrow(random.several(0, 2, input), part())],
    [1, () => array(random.pick([INT, INT, UNIT, tuple([INT, INT]), data("option", INT)]))],
    [1, () => random.pick([PACKED, PACKED, ONCE, ONCE, POLYMORPHIC, DYNAMIC, UNKNOWN])],
  ]);
}

const shown = new WeakMap();

/** The text is always one word or parenthesised. */
export function show(type) {
  if (!shown.has(type)) shown.set(type, spell(type));
  return shown.get(type);
}

function spell(type) {
  const items = type.items?.map(show);
  switch (type.form) {
    case "atom":
      return type.text;
    case "singleton":
      return `(=${type.name})`;
    case "tuple":
      return `(${items.join(", ")})`;
    case "array":
      return `(marray ${items[0]})`;
    case "data":
      return items.length > 0 ? `(${type.name} ${items.join(" ")})` : type.name;
    case "record":
      return spellRecord(type, items);
    case "arrow":
      return `(${signatureOf(type, (i) => type.inputs[i].after && `x${i}`).join(" -> ")})`;
  }
}

function spellRecord({ ctor, adopts }, items) {
  const { owner, fields, isAlone } = CONSTRUCTORS[ctor];
  if (ctor === "Owner" && adopts && items[0] === "int") return `(owner ${show(adopts)})`;
  if (ctor !== "Owner" && !adopts && isAlone) return `(${owner} ${items.join(" ")})`;
  const slots = fields.length > 0 ? ` { ${fields.map((name, i) => `${name}: ${items[i]}`).join("; ")} }` : "";
  return `(${ctor}${slots}${adopts ? ` adopts ${show(adopts)}` : ""})`;
}

/** Gives the two sides of an arrow. `nameOf` gives the name of an input, if it has one. */
export function signatureOf({ inputs, result, captures, parameters }, nameOf) {
  const named = inputs.map((input, i) => ({ ...input, name: nameOf(i) }));
  const taken = (separator) => (one) =>
    `${one.consumed ? "consumes " : ""}${one.name ? one.name + separator : ""}${show(one.type)}`;
  const withBar = (text, permissions) =>
    permissions.length > 0 ? `(${text} | ${permissions.join(" * ")})` : `(${text})`;
  const binders = parameters.length > 0 ? `[${parameters.map(show).join(", ")}] ` : "";
  const modes = parameters.filter(isDuplicable).map((one) => `duplicable ${show(one)} => `);
  const domain = withBar(named.map(taken(": ")).join(", "), captures.map(taken(" @ ")));
  const returned = [...named, ...captures].filter(({ after }) => after);
  const permissions = returned.map(({ name, after }) => `${name} @ ${show(after)}`);
  return [
    binders + modes.join("") + domain,
    returned.length > 0 ? withBar(show(result), permissions) : show(result),
  ];
}
