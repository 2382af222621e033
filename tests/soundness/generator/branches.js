// `if` and `match`. Each takes `arm`, which makes the text of one branch.
import { expression, integerLiteral } from "./expressions.js";
import * as types from "./types.js";

const { branchesOf, CONSTRUCTORS, isDuplicable } = types;

export function branching(g, arm) {
  return g.random.first(
    [
      [4, onBoolean],
      [1, onConstructor],
      [3, onPatterns],
      [1.5, onTuple],
      [g.weightOf("identity"), onIdentity],
    ],
    g,
    arm,
  );
}

function conditional(g, condition, arms) {
  const [then, otherwise] = g.scope.branches(arms);
  return `(if ${condition} then ${then} else ${otherwise})`;
}

function onBoolean(g, arm) {
  return conditional(g, expression(g, types.BOOL), [arm, arm]);
}

function onConstructor(g, arm) {
  const place = g.scope.find(({ type }) => type.form === "data" && branchesOf(type).length === 2);
  const knowing = (branch) => () => (g.scope.refine(place, branch), arm());
  return place && conditional(g, place.text, branchesOf(place.type).reverse().map(knowing));
}

/** Where two values are one, each has the other's type. A slip believes that elsewhere too. */
function onIdentity(g, arm) {
  const tests = g.random.several(1, 2, () => {
    const a = g.scope.find(({ path }) => path.length === 0);
    const isComparable = ({ type }) => [a.type, type].some((one) => one === types.INT || !isDuplicable(one));
    const b =
      a && g.scope.find((one) => one.path.length === 0 && (isComparable(one) || g.random.chance(0.2)));
    return b ? [[a, b]] : [];
  });
  const pairs = tests.flat();
  if (pairs.length === 0) return undefined;
  const isNegated = g.random.chance(0.3);
  const written = pairs.map(([a, b]) => `${a.text} ${isNegated ? "!=" : "=="} ${b.text}`);
  const text = conditional(g, written.join(isNegated ? " || " : " && "), [arm, arm]);
  for (const [a, b] of pairs) confuse(g, a.belief, b.belief);
  return text;
}

function confuse(g, a, b) {
  const other = { [a.name]: b, [b.name]: a };
  const swap = (type) =>
    type.form === "singleton" && other[type.name]
      ? types.singleton(other[type.name].name, other[type.name].type)
      : type;
  for (const belief of g.scope.beliefs) {
    const type = other[belief.name]?.type ?? types.mapType(belief.type, swap);
    if (!types.same(type, belief.type)) g.scope.doubt({ ...belief, type });
  }
}

function matching(g, subject, cases) {
  const arms = g.scope.branches(cases).map((text) => `\n| ${text}`);
  return `(match ${subject} with${arms.join("")}\nend)`;
}

/** A few nested patterns, then mostly enough plain ones to cover the type. */
function onPatterns(g, arm) {
  const place = g.scope.find(
    ({ type }) => type.form === "data" || (type.form === "record" && g.random.chance(0.3)),
  );
  if (!place) return undefined;
  const caseOf = (type, depth) => () => `${pattern(g, place, type, depth)} -> ${arm()}`;
  const branches = place.type.form === "data" ? branchesOf(place.type) : [place.type];
  const special = g.random.several(0, 2, () => caseOf(g.random.pick(branches), 2));
  const general = g.random.chance(0.7) ? g.random.some(branches, 0.98).map((one) => caseOf(one, 0)) : [];
  return matching(g, place.text, [...special, ...(general.length > 0 ? general : [() => `_ -> ${arm()}`])]);
}

/** Several duplicable values at once, as decision trees like them. */
function onTuple(g, arm) {
  const { data, INT } = types;
  const choices = [
    INT,
    INT,
    data("shape"),
    data("option", INT),
    data("chain", INT),
    data("option", data("shape")),
  ];
  const items = g.random.several(1, 2, () => g.random.pick(choices));
  const type = items.length > 1 ? types.tuple(items) : items[0];
  const subject = expression(g, type);
  const cases = g.random.several(1, 3, () => () => `${pattern(g, undefined, type, 3)} -> ${arm()}`);
  return matching(g, subject, g.random.chance(0.97) ? [...cases, () => `_ -> ${arm()}`] : cases);
}

/** Binds the pattern's variables. Below `depth` levels it cannot miss. `place` holds the value, if any does. */
export function pattern(g, place, type, depth) {
  if (type.form === "tuple" && isDuplicable(type)) {
    return `(${type.items.map((item) => part(g, undefined, item, depth)).join(", ")})`;
  }
  if (type.form !== "record") return part(g, place, type, depth);
  if (place) g.scope.refine(place, type);
  const slots = CONSTRUCTORS[type.ctor].fields.flatMap((field, i) => {
    const inner = place && { ...place, path: [...place.path, i], type: type.items[i] };
    return g.random.chance(0.8) ? [`${field} = ${part(g, inner, type.items[i], depth)}`] : [];
  });
  return slots.length > 0 ? `${type.ctor} { ${slots.join("; ")} }` : type.ctor;
}

function part(g, place, type, depth) {
  const name = () => (place ? g.scope.view({ ...place, type }) : g.scope.bind(type));
  if (depth > 0 && type === types.INT && g.random.chance(0.5)) return integerLiteral(g).replace("(-0)", "0");
  if (depth > 0 && type.form === "data" && g.random.chance(0.8)) {
    const inner = pattern(g, place, g.random.pick(branchesOf(type)), depth - 1);
    return g.random.chance(0.15) ? `(${inner} as ${name()})` : inner;
  }
  const isIrrefutable = type.form === "record" || (type.form === "tuple" && isDuplicable(type));
  if (isIrrefutable && g.random.chance(0.5)) return pattern(g, place, type, depth);
  return g.random.chance(0.8) ? name() : "_";
}
