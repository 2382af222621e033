// Expressions of a wanted type. Each is one word or parenthesised, and is generated in the order in which
// it is evaluated, so that the scope follows its effects.
import { branching } from "./branches.js";
import { callOf, lambda } from "./functions.js";
import { block } from "./statements.js";
import * as types from "./types.js";

const { arrow, BOOL, CONSTRUCTORS, data, INT, isDuplicable, isPlain, randomType, show, tuple } = types;

/** Around the limits of V8's small integers, of 32 bits, of a safe product and of the language. */
const EDGES = [2 ** 30, 2 ** 31, 2 ** 32, 94906265, 2 ** 52, 2 ** 53 - 2];

export function expression(g, type) {
  const made = g.deeper(() =>
    g.random.first(
      [
        [4, variable],
        [6, isPlain(type) ? introduction : variable],
        [0.7, () => branching(g, () => expression(g, type))],
        [0.7, () => g.scope.keeping(g.scope.beliefs, () => block(g, 1, () => expression(g, type)))],
        [1.5 * g.weightOf("effects"), afterEffect],
        [3, () => callOf(g, type)],
        [0.7, () => isPlain(type) && throughPolymorphism(g, type)],
        [0.3, () => `(${expression(g, type)} : ${show(type)})`],
      ],
      g,
      type,
    ),
  );
  return made ?? ((g.random.chance(0.7) && variable(g, type)) || introduction(g, type));
}

/** A small effect in the middle of an expression, which shows the order of evaluation. */
function afterEffect(g, type) {
  if (g.blocks && g.random.chance(0.6)) return `(thread::yield (); ${expression(g, type)})`;
  const cell = g.scope.find((place) => types.isMutable(place.type) && place.type.items[0] === INT);
  const field = cell && `${cell.text}.${CONSTRUCTORS[cell.type.ctor].fields[0]}`;
  if (!cell || g.random.chance(0.3)) return `(print ${integerLiteral(g)}; ${expression(g, type)})`;
  const [old, write] = [g.scope.fresh(), `${field} <- ${field} + ${integerLiteral(g)}`];
  const rest = expression(g, type);
  if (type !== INT) return `(${write}; ${rest})`;
  return g.random.pick([
    `(let ${old} = ${field} in ${write}; ${old} - ${rest})`,
    `(${field} - (${write}; ${rest}))`,
  ]);
}

/** Some value: `{ text, type }`. Unlike `expression`, this can move a variable of any type. */
export function anyValue(g) {
  const structure = (build) => () => {
    const parts = [anyValue(g), anyValue(g)];
    const type = build(parts.map((part) => part.type));
    return {
      type,
      text: assemble(
        type,
        parts.map((part) => part.text),
      ),
    };
  };
  const moved = () => {
    const place = g.scope.findOwned(() => true);
    if (place) g.scope.consume(place);
    return place;
  };
  const fresh = () => {
    const type = randomType(g.random);
    return { type, text: expression(g, type) };
  };
  const pairing = g.random.pick([tuple, (items) => types.record("Pair", items)]);
  return g.random.first([
    [3, fresh],
    [2, moved],
    [0.7, () => g.deeper(structure(pairing))],
  ]);
}

function variable(g, type) {
  if (type === types.FUEL) return undefined;
  const place = g.scope.findOwned((have) => types.fits(have, type));
  if (place) g.scope.consume(place);
  return place?.text;
}

function assemble({ ctor }, parts) {
  if (!ctor) return `(${parts.join(", ")})`;
  const slots = CONSTRUCTORS[ctor].fields.map((field, i) => `${field} = ${parts[i]}`);
  return slots.length > 0 ? `(${ctor} { ${slots.join("; ")} })` : ctor;
}

function introduction(g, type) {
  switch (type.form) {
    case "atom":
      return (ATOMS.get(type) ?? (() => "fail"))(g);
    case "singleton":
      return type.name;
    case "tuple":
      return assemble(
        type,
        type.items.map((item) => expression(g, item)),
      );
    case "record":
      return type.adopts ? `(${construct(g, type)} : ${show(type)})` : construct(g, type);
    case "data": {
      const branches = types.branchesOf(type);
      const later = g.deeper(() => g.random.chance(0.8) && construct(g, g.random.pick(branches.slice(1))));
      const text = later || construct(g, branches[0]);
      return g.random.chance(0.7) ? `(${text} : ${show(type)})` : text;
    }
    case "array":
      return `(${newArray(g, type.items[0])} : ${show(type)})`;
    case "arrow":
      return isPlain(type) ? lambda(g, type) : "fail";
  }
}

function construct(g, { ctor, items }) {
  if (ctor === "Ref" && g.random.chance(0.8)) return `(newref ${expression(g, items[0])})`;
  const slots = CONSTRUCTORS[ctor].fields.map((field, i) => [field, items[i]]);
  if (g.random.chance(0.25)) slots.reverse();
  const written = slots.map(([field, type]) => `${field} = ${expression(g, type)}`);
  return slots.length > 0 ? `(${ctor} { ${written.join("; ")} })` : ctor;
}

function newArray(g, item) {
  const length = g.random.chance(0.9) ? g.random.between(3, 5) : smallInteger(g);
  if (g.random.chance(0.6)) return `array::create (${length}, (${expression(g, item)} : ${show(item)}))`;
  return `array::init (${g.random.pick(["Up", "Down"])}, ${length}, ${lambda(g, arrow([{ type: INT }], item))})`;
}

function throughPolymorphism(g, type) {
  const from = randomType(g.random, 1);
  const step = (a, b) => expression(g, arrow([{ type: a, consumed: true }], b));
  const folder = () => lambda(g, arrow([{ type, consumed: true }, { type: from }], type));
  const chain = (item) => expression(g, data("chain", item));
  const at = (...args) => (g.random.chance(0.6) ? ` [${args.map(show).join(", ")}]` : "");
  const isChain = Number(type.form === "data" && type.name === "chain");
  return g.random.first([
    [1, () => `(identity${at(type)} ${expression(g, type)})`],
    [2, () => `(apply${at(from, type)} (${step(from, type)}, ${expression(g, from)}))`],
    [
      1,
      () =>
        `(choose [${show(type)}] (${expression(g, BOOL)}, ${expression(g, type)}, ${expression(g, type)}))`,
    ],
    [1, () => `((compose (${step(INT, from)}, ${step(from, type)})) ${expression(g, INT)})`],
    [1, () => `(fold${at(from, type)} (${folder()}, ${expression(g, type)}, ${chain(from)}))`],
    [6 * isChain, () => `(map${at(from, type.items[0])} (${step(from, type.items[0])}, ${chain(from)}))`],
    [3 * isChain, () => `(append${at(type.items[0])} (${expression(g, type)}, ${expression(g, type)}))`],
  ]);
}

export function integerLiteral(g) {
  const { random } = g;
  const size = random.chance(g.edginess) ? random.pick(EDGES) + random.between(-1, 1) : random.between(0, 9);
  return random.chance(0.15) ? `(-${size})` : String(size);
}

export function smallInteger(g) {
  return g.random.chance(0.5)
    ? String(g.random.between(0, 3))
    : `(${expression(g, INT)} ${g.random.pick(["& 3", "& 3", "% 3"])})`;
}

/** Mostly within the bounds of an array. */
export function index(g) {
  return g.random.chance(0.93) ? `(${expression(g, INT)} & ${g.random.between(1, 2)})` : expression(g, INT);
}

function integer(g) {
  const operand = () => expression(g, INT);
  const divisor = () => (g.random.chance(0.8) ? g.random.pick([1, 2, 3, 7, "(-1)", "(-2)"]) : operand());
  const compound = () =>
    g.random.first([
      [5, () => `(${operand()} ${g.random.pick(["+", "+", "-", "-", "*", "*", "&"])} ${operand()})`],
      [1.5, () => `(${operand()} ${g.random.pick(["/", "%"])} ${divisor()})`],
      [0.7, () => `(${g.random.pick(["min", "max"])} (${operand()}, ${operand()}))`],
      [0.3, () => `(- ${operand()})`],
      [5, () => observation(g)],
    ]);
  return (g.random.chance(0.7) && g.deeper(compound)) || integerLiteral(g);
}

/** An integer that depends on some variable having the shape that it is believed to have. */
export function observation(g) {
  const place = g.scope.find(({ type }) => type !== INT);
  if (!place) return undefined;
  return g.scope.keeping([place.belief], () => g.scope.nested(() => digest(g, place.text, place.type)));
}

function digest(g, text, type, depth = 3) {
  const sum = (parts) => (parts.length > 0 ? `(${parts.join(" + ")})` : "0");
  const fields = ({ ctor, items }) =>
    CONSTRUCTORS[ctor].fields.map((field, i) =>
      digest(
        g,
        ctor === "Ref" && g.random.chance(0.7) ? `(!(${text}))` : `${text}.${field}`,
        items[i],
        depth - 1,
      ),
    );
  if (type.text === "int") return text;
  if (type === BOOL) return `(if ${text} then 1 else 0)`;
  if (type === types.PACKED)
    return `(${text}.use ${(g.scope.find((one) => one.type === type && one.text !== text && g.scope.slips("belief")) ?? { text }).text}.item)`;
  if (depth === 0) return "1";
  switch (type.form) {
    case "singleton":
      return digest(g, text, type.known, depth);
    case "record":
      return sum(fields(type));
    case "tuple": {
      const names = type.items.map(() => g.scope.fresh());
      const parts = names.map((name, i) => digest(g, name, type.items[i], depth - 1));
      return `(let (${names.join(", ")}) = ${text} in ${sum(parts)})`;
    }
    case "data":
      return `(match ${text} with ${types
        .branchesOf(type)
        .map((one) => `${one.ctor} -> ${sum(fields(one))}`)
        .join(" | ")} end)`;
    case "arrow": {
      if (!isPlain(type)) return "2";
      const [call, result] = [callAt(g, text, type), g.scope.fresh()];
      return `(let ${result} = ${call} in ${digest(g, result, type.result, depth - 1)})`;
    }
    case "array":
      return type.items[0] === INT ? `(array::get (${text}, ${index(g)}))` : `(array::length ${text})`;
    default:
      return "2";
  }
}

function callAt(g, callee, { inputs }) {
  const args = g.scope.behindBarrier([], () => inputs.map((input) => expression(g, input.type)));
  return `${callee} (${args.join(", ")})`;
}

function boolean(g) {
  const operand = () => expression(g, BOOL);
  const compound = () =>
    g.random.first([
      [6, () => comparison(g)],
      [
        2,
        () =>
          `(${g.scope.keeping(g.scope.beliefs, () => `${operand()} ${g.random.pick(["&&", "||"])} ${operand()}`)})`,
      ],
      [0.7, () => `(not ${operand()})`],
      [1, () => adoptionTest(g)],
    ]);
  return g.deeper(compound) ?? (g.random.chance(0.8) ? comparison(g) : g.random.pick(["true", "false"]));
}

function comparison(g) {
  const left = variable(g, INT) ?? integerLiteral(g);
  const right = g.deeper(() => expression(g, INT)) ?? integerLiteral(g);
  return `(${left} ${g.random.pick(["<", "<=", ">", ">=", "=", "<>"])} ${right})`;
}

function adoptionTest(g) {
  const adopter = g.scope.find(({ type }) => type.adopts);
  const adoptee = adopter && g.scope.find(({ type }) => type === types.DYNAMIC || types.isExclusive(type));
  return adoptee && `(${adopter.text} adopts ${adoptee.text})`;
}

function packed(g) {
  const item = randomType(g.random, 1);
  const text = `Packed { item = (${expression(g, item)} : ${show(item)}); use = ${lambda(g, arrow([{ type: item }], INT))} }`;
  return `(${text} : packed)`;
}

/** A closure that consumes a variable, with the permission for that variable. */
function oneShot(g) {
  return g.scope.nested(() => {
    const type = types.ref(randomType(g.random, 0));
    const value = expression(g, type);
    const [name, closure] = [g.scope.bind(type), g.scope.fresh()];
    const code = lambda(g, arrow([], INT, [{ name, type, consumed: true }]));
    const packing = g.random.chance(0.5) ? `pack ${closure} @ once witness (${name} @ ${show(type)}); ` : "";
    return `(let ${name} = ${value} in let ${closure} = ${code} in ${packing}(${closure} : once))`;
  });
}

const ATOMS = new Map([
  [INT, integer],
  [types.FUEL, smallInteger],
  [BOOL, boolean],
  [types.PACKED, packed],
  [types.ONCE, oneShot],
  [types.POLYMORPHIC, () => `(newref None : ${show(types.POLYMORPHIC)})`],
  [types.DYNAMIC, (g) => `(newref ${integerLiteral(g)} : dynamic)`],
  [types.UNKNOWN, (g) => `(${expression(g, randomType(g.random, 0))} : unknown)`],
]);

/** `twin` is sound only for a duplicable value. */
export function twinned(g) {
  const place = g.scope.find(({ type }) => isDuplicable(type) || g.scope.slips("mode"));
  return place && { text: `(twin ${place.text})`, type: tuple([place.type, place.type]) };
}
