// Statements. Each maker gives a list of phrases that end in `;` or `in`, or nothing when it does not apply.
import { branching, pattern } from "./branches.js";
import { anyValue, expression, index, observation, smallInteger, twinned } from "./expressions.js";
import { callStatement, definition, lendable, recursiveDefinition } from "./functions.js";
import * as ownership from "./ownership.js";
import { isFree } from "./scope.js";
import * as types from "./types.js";

const { INT, isDuplicable, show } = types;

export function statements(g, count) {
  const choices = Object.entries(MAKERS).map(([name, [weight, make]]) => [weight * g.weightOf(name), make]);
  return Array.from({ length: count }, () => g.random.first(choices, g) ?? []).flat();
}

/** Up to `length` statements and the text that `result` makes, in a scope of their own. */
export function block(g, length, result = () => "()") {
  return g.scope.nested(() => {
    const phrases = (length > 0 && g.deeper(() => statements(g, length))) || [];
    if (phrases.length === 0) return result();
    return `(\n  ${[...phrases, result()].join("\n").replaceAll("\n", "\n  ")}\n)`;
  });
}

function binding(g) {
  const { text, type } = (g.random.chance(0.08 * g.weightOf("twin")) && twinned(g)) || anyValue(g);
  const value = g.random.first([
    [8, () => text],
    [1, () => `(${text} : ${show(type)})`],
    [0.5, () => `(let flex t in (${text} : t))`],
    [0.5, () => `((fun (consumes x: _): _ = x) ${text})`],
  ]);
  return [`let ${g.scope.bind(type)} = ${value} in`];
}

function alias(g) {
  const place = g.scope.find(({ type }) => !isDuplicable(type));
  return place && [`let ${g.scope.view(place)} = ${place.text} in`];
}

function destructuring(g) {
  const place = g.scope.find(
    ({ belief, path, type }) =>
      type.form === "record" || (type.form === "tuple" && (isDuplicable(type) || isFree(belief, path))),
  );
  if (!place) return undefined;
  if (place.type.form === "record") return [`let ${pattern(g, place, place.type, 0)} = ${place.text} in`];
  g.scope.consume(place);
  return [`let (${place.type.items.map((item) => g.scope.bind(item)).join(", ")}) = ${place.text} in`];
}

function printing(g) {
  const text = g.random.first([
    [2, () => g.scope.find(() => true)?.text],
    [2, () => observation(g)],
    [2, () => expression(g, INT)],
  ]);
  return [`print ${text};`];
}

/** States some beliefs at once. The reference then holds them against the heap. */
export function assertion(g, probability = 0.4) {
  const chosen = [
    ...g.random.some(g.scope.beliefs, probability),
    g.scope.find(({ path }) => path.length === 0)?.belief,
  ];
  const beliefs = [...new Map(chosen.filter(Boolean).map((one) => [`${one.name} @ ${show(one.type)}`, one]))];
  for (const [, belief] of beliefs)
    if (g.scope.beliefs.includes(belief)) g.scope.update({ belief, path: [], type: belief.type });
  return beliefs.length > 0 ? [`assert ${beliefs.map(([text]) => text).join(" * ")};`] : undefined;
}

/** Asserts a supertype, which is wrong in a function's domain. A slip asserts an unrelated type. */
function coercion(g) {
  const { random, scope } = g;
  const place = scope.find(
    ({ belief, path, type }) => isFree(belief, path) && ["data", "arrow", "array"].includes(type.form),
  );
  if (!place) return undefined;
  const unrelated = (atom) => (atom === INT ? random.pick([types.BOOL, types.ref(INT), types.DYNAMIC]) : INT);
  const type = types.withOneAtom(
    random,
    place.type,
    scope.slips("coercion") ? unrelated : () => types.UNKNOWN,
  );
  scope.update(place, type);
  return [`assert ${place.text} @ ${show(type)};`];
}

/** A function or a cell whose type names a variable. */
function singleton(g) {
  const place = g.scope.find(({ path, type }) => path.length === 0 && isDuplicable(type));
  if (!place) return undefined;
  const type = types.singleton(place.text, place.type);
  if (g.random.chance(0.6))
    return [`let ${g.scope.bind(types.arrow([], type))} (): ${show(type)} = ${place.text} in`];
  const option = types.data("option", type);
  return [`let ${g.scope.bind(option)} = (Some { contents = ${place.text} } : ${show(option)}) in`];
}

function branches(g) {
  return g.deeper(() => [`${branching(g, () => block(g, g.random.between(0, 2)))};`]);
}

/** The result may be an older variable in some branches, which makes the merge choose. */
function mergedValue(g) {
  const type = g.scope.find(({ type }) => types.isPlain(type))?.type ?? types.randomType(g.random);
  const text = g.deeper(() =>
    branching(g, () => block(g, g.random.between(0, 1), () => expression(g, type))),
  );
  return text && [`let ${g.scope.bind(type)} = ${text} in`];
}

/** `opening` makes the head of the loop. `kept` are permissions that it needs itself. */
function loop(g, opening, kept = []) {
  const lent = lendable(g, 0.6);
  const permissions = [...kept, ...lent.map(({ name, type }) => `${name} @ ${show(type)}`)];
  const text = g.scope.behindBarrier(lent, () =>
    g.scope.keeping(lent, () => `${opening()} do ${block(g, g.random.between(1, 3))}`),
  );
  for (const belief of lent) g.scope.update({ belief, path: [], type: belief.type });
  return `${permissions.length > 0 ? `preserving ${permissions.join(" * ")} ` : ""}${text};`;
}

function forLoop(g) {
  const direction = g.random.pick(["to", "below", "downto", "above"]);
  const sign = direction === "to" || direction === "below" ? 1 : -1;
  const edge = sign * g.random.pick([2 ** 31, 2 ** 53 - 1]);
  const bounds = () => {
    if (g.random.chance(g.edginess)) return [`(${edge - 2 * sign})`, `(${edge})`];
    const near = [smallInteger(g), g.random.between(0, 1)];
    return sign > 0 ? near.reverse() : near;
  };
  const [start, stop] = g.scope.keeping(g.scope.beliefs, bounds);
  return g.deeper(() => [loop(g, () => `for ${g.scope.bind(INT)} = ${start} ${direction} ${stop}`)]);
}

function whileLoop(g) {
  return g.deeper(() => {
    const counter = g.scope.fresh();
    const also = () => (g.random.chance(0.3) ? ` && ${expression(g, types.BOOL)}` : "");
    const opening = () => `while (incr ${counter}; !${counter} < ${g.random.between(2, 4)})${also()}`;
    const text = loop(g, opening, [`${counter} @ ref int`]);
    return [`let ${g.scope.bind(types.ref(INT), counter)} = newref 0 in`, text];
  });
}

/** Adds to a chain that is kept in a cell. In a loop, a closure among the items must keep its own turn's values. */
function accumulation(g) {
  const place = g.scope.find(
    ({ type }) => type.ctor === "Ref" && type.items[0].name === "chain" && types.isPlain(type),
  );
  if (!place) {
    const item = g.random.pick([INT, types.arrow([], INT), types.arrow([], INT), types.ref(INT)]);
    const chain = types.data("chain", item);
    return [`let ${g.scope.bind(types.ref(chain))} = newref (End : ${show(chain)}) in`];
  }
  const head = g.scope.keeping([place.belief], () => expression(g, place.type.items[0].items[0]));
  g.scope.update(place);
  return [`${place.text} := Link { head = ${head}; tail = ${place.text}.contents };`];
}

function arrayWrite(g) {
  const place = g.scope.find(({ type }) => type.form === "array");
  const write = () => [`array::set (${place.text}, ${index(g)}, ${expression(g, place.type.items[0])});`];
  return place && g.scope.keeping([place.belief], write);
}

/** A loop whose bounds tests can be dropped, unless it goes one too far. */
function arrayWalk(g) {
  const place = g.scope.find(({ path, type }) => path.length === 0 && type.form === "array");
  if (!place) return undefined;
  const length = `array::length ${place.text}`;
  const exact = [`0 below ${length}`, `0 to ${length} - 1`, `${length} - 1 downto 0`, `1 below ${length}`];
  const range = g.random.pick(g.random.chance(0.9) ? exact : [`0 to ${length}`, `${length} above 0`]);
  const element = (at) => `array::get (${place.text}, ${at})`;
  const other = g.random.pick(["i", "i", "i / 2", "i - 1", "i + 1", `${length} - 1 - i`]);
  const body = g.random.pick([`print (${element("i")})`, `array::set (${place.text}, i, ${element(other)})`]);
  return [`preserving ${place.text} @ ${show(place.type)} for i = ${range} do ${body};`];
}

/** By name: a weight and a maker. */
const MAKERS = {
  binding: [7, binding],
  alias: [2, alias],
  destructuring: [1.5, destructuring],
  printing: [4, printing],
  assertion: [1.5, (g) => assertion(g)],
  coercion: [2.5, coercion],
  singleton: [0.5, singleton],
  branches: [3, branches],
  mergedValue: [1.5, mergedValue],
  forLoop: [1, forLoop],
  whileLoop: [0.6, whileLoop],
  accumulation: [1.5, accumulation],
  yielding: [3, (g) => g.blocks && ["thread::yield ();"]],
  arrayWrite: [2, arrayWrite],
  arrayWalk: [1.5, arrayWalk],
  definition: [2.5, (g) => g.deeper(() => [...definition(g), ...(callStatement(g) ?? [])])],
  recursion: [1, (g) => g.deeper(() => recursiveDefinition(g))],
  call: [4, (g) => callStatement(g)],
  write: [6, (g) => ownership.write(g)],
  retag: [3, (g) => ownership.retag(g)],
  counting: [1.5, (g) => ownership.counting(g)],
  twoOwners: [1, (g) => ownership.twoOwners(g)],
  useOnce: [3, (g) => ownership.useOnce(g)],
  give: [1.5, (g) => ownership.give(g)],
  take: [4, (g) => ownership.take(g)],
};
