// Defining functions and calling them.
import { anyValue, expression } from "./expressions.js";
import { isFree } from "./scope.js";
import { block } from "./statements.js";
import * as types from "./types.js";

const { arrow, fits, FUEL, INT, isDuplicable, isPlain, randomType, same, show, signatureOf } = types;

/** Some of the variables that a body sees only if it asks for them. */
export function lendable(g, probability) {
  return g.random
    .some(
      g.scope.beliefs.filter(({ type }) => !isDuplicable(type)),
      probability,
    )
    .slice(-3);
}

/** Gives `{ names, body }` for a function of a known type. `make` gets the names of the inputs. */
function inside(g, { inputs, captures }, make) {
  const { scope } = g;
  const lent = captures.map(({ name, type }) => ({ name, type, views: [] }));
  return scope.behindBarrier(lent, () => {
    const names = inputs.map(({ type }) => scope.bind(type === FUEL ? INT : type));
    const all = [...inputs.map((input, i) => ({ ...input, name: names[i] })), ...captures];
    const borrowed = all.filter(({ consumed }) => !consumed).map(({ name }) => scope.named(name));
    return { names, body: scope.keeping(borrowed, () => make(names)) };
  });
}

function header(type, names) {
  return signatureOf(type, (i) => names[i]).join(": ");
}

/** The text after `fun` or a function's name. */
function functionText(g, type, length = g.random.between(0, 1)) {
  const { names, body } = inside(g, type, () => block(g, length, () => expression(g, type.result)));
  return `${header(type, names)} = ${body}`;
}

export function lambda(g, type) {
  return `(fun ${functionText(g, type)})`;
}

/** A function whose signature is read off its body: what it consumes, changes and only borrows. */
export function definition(g) {
  const { random, scope } = g;
  const parameters = random.chance(0.25) ? [types.parameter(scope.fresh("t"), random.chance(0.3))] : [];
  const inputType = () => {
    const known = random.pick(scope.beliefs)?.type;
    if (parameters.length === 0 || random.chance(0.3))
      return known && random.chance(0.6) ? known : randomType(random);
    const [a] = parameters;
    return random.pick([a, a, types.ref(a), types.data("option", a), types.tuple([a, INT])]);
  };
  const inputs = random.several(parameters.length, 3, () => ({ type: inputType(), consumed: true }));
  const captures = lendable(g, 0.35).map(({ name, type }) => ({ name, type, consumed: true }));
  let type;
  const { names, body } = inside(g, arrow(inputs, types.UNIT, captures), (names) =>
    block(g, random.between(0, 3), () => {
      const result = resultOf(g);
      const changed = inputs.map((input, i) => fateOf(g, input, names[i]));
      type = arrow(
        changed,
        result.type,
        captures.map((one) => fateOf(g, one, one.name)),
        parameters,
      );
      return result.text;
    }),
  );
  return [`let ${scope.bind(type)} ${header(type, names)} = ${body} in`];
}

/** A type that mentions a variable makes no sense outside that variable's scope. */
const isClosed = (type) => !/\bv\d/.test(show(type));

function resultOf(g) {
  const value = g.random.chance(0.3) ? undefined : anyValue(g);
  return value && isClosed(value.type) ? value : { text: "()", type: types.UNIT };
}

function fateOf(g, input, name) {
  const after = g.scope.named(name)?.type;
  if ((after && fits(after, input.type)) || g.scope.slips("signature")) return { ...input, consumed: false };
  return after && isClosed(after) ? { ...input, after } : input;
}

/** One function, or two that call each other, whose first argument counts down. */
export function recursiveDefinition(g) {
  const { random, scope } = g;
  const result = random.pick([INT, types.data("chain", randomType(random, 1)), randomType(random)]);
  const others = random.several(0, 2, () => ({
    type: random.pick([result, INT, randomType(random)]),
    consumed: true,
  }));
  const type = arrow(
    [{ type: FUEL }, ...others],
    result,
    lendable(g, 0.3).map(({ name, type }) => ({ name, type })),
  );
  const group = random.several(1, random.chance(0.3) ? 2 : 1, () => scope.fresh());
  const texts = group.map((name) => {
    const { names, body } = inside(g, type, ([fuel]) => {
      const recur = () =>
        `(${random.pick(group)} (${[`${fuel} - 1`, ...others.map((one) => expression(g, one.type))].join(", ")}))`;
      const step = () => block(g, random.between(0, 2), () => aroundRecursion(g, result, recur));
      const [base, further] = scope.branches([() => expression(g, result), step]);
      return `(if ${fuel} <= 0 then ${base} else ${further})`;
    });
    return `${name} ${header(type, names)} = ${body}`;
  });
  for (const name of group) scope.bind(type, name);
  return [
    `let rec ${texts.join("\nand ")} in`,
    ...callStatement(g, scope.placesOf(scope.named(group[0]))[0]),
  ];
}

function aroundRecursion(g, result, recur) {
  const again = () => aroundRecursion(g, result, recur);
  const isChain = Number(result.form === "data" && result.name === "chain");
  const head = () => expression(g, result.items[0]);
  const either = () => {
    const condition = expression(g, types.BOOL);
    return `(if ${condition} then ${g.scope.branches([again, again]).join(" else ")})`;
  };
  const afterwards = () => {
    const value = recur();
    return `(let ${g.scope.bind(result)} = ${value} in ${expression(g, result)})`;
  };
  return g.random.first([
    [3, recur],
    [1, () => g.deeper(either)],
    [1, afterwards],
    [2 * Number(result === INT), () => `(${expression(g, INT)} + ${recur()})`],
    [5 * isChain, () => `(Link { head = ${head()}; tail = ${g.deeper(again) ?? recur()} })`],
    [1 * isChain, () => `(Link { tail = ${recur()}; head = ${head()} })`],
  ]);
}

/** A call that gives a value of type `wanted`, and changes the type of no variable. */
export function callOf(g, wanted) {
  if (wanted === FUEL) return undefined;
  const isTame = ({ inputs, captures }) => [...inputs, ...captures].every(({ after }) => !after);
  const callee = g.scope.find(
    ({ type }) => type.form === "arrow" && isTame(type) && fits(type.result, wanted) && canCall(g, type),
  );
  return callee && call(g, callee).text;
}

export function callStatement(
  g,
  callee = g.scope.find(({ type }) => type.form === "arrow" && canCall(g, type)),
) {
  if (!callee) return undefined;
  const { text, type } = call(g, callee);
  return [same(type, types.UNIT) ? `${text};` : `let ${g.scope.bind(type)} = ${text} in`];
}

function canCall(g, { inputs, captures, parameters }) {
  const isHeld = ({ name, type, consumed }) => {
    const belief = g.scope.named(name);
    return belief && fits(belief.type, type) && !(consumed && belief.promise);
  };
  const isAtHand = ({ type }) => isPlain(type) || g.scope.beliefs.some((one) => same(one.type, type));
  return (
    (parameters.length > 0 || inputs.every(isAtHand)) && (captures.every(isHeld) || g.scope.slips("call"))
  );
}

/** Gives `{ text, type }`. */
function call(g, callee) {
  const { random, scope } = g;
  const { type, written } = instanceOf(g, callee);
  const held = type.captures.flatMap((input) => {
    const belief = scope.named(input.name);
    return belief ? [{ input, place: scope.placesOf(belief)[0] }] : [];
  });
  // What is lent is out of reach until the call returns.
  for (const { place } of held) scope.consume(place);
  const args = type.inputs.map((input) => {
    const suits = ({ belief, path, type }) =>
      fits(type, input.type) && (!input.consumed || isFree(belief, path));
    const place = !isDuplicable(input.type) && random.chance(0.9) && scope.find(suits);
    if (!place) return expression(g, input.type);
    held.push({ input, place });
    scope.consume(place);
    return place.text;
  });
  for (const { input, place } of held) {
    if (!input.consumed || input.after) scope.update(place, input.after ?? input.type);
  }
  return { text: application(g, written, type, `(${args.join(", ")})`), type: type.result };
}

function instanceOf(g, { type, text }) {
  if (type.parameters.length === 0) return { type, written: text };
  const [parameter] = type.parameters;
  const drawn = randomType(g.random, 1);
  const argument = isDuplicable(parameter) && !isDuplicable(drawn) && !g.scope.slips("mode") ? INT : drawn;
  return {
    type: types.mapType(type, (part) => (part === parameter ? argument : part)),
    written: g.random.chance(0.7) ? `${text} [${show(argument)}]` : text,
  };
}

/** The same call, by routes that the compiler treats differently. */
function application(g, callee, { inputs, captures, result }, argument) {
  const isPure = captures.length === 0 && inputs.every(({ type }) => isDuplicable(type));
  const isAction = inputs.length === 0 && same(result, types.UNIT);
  return g.random.first([
    [8, () => `(${callee} ${argument})`],
    [1, () => `(let bundle = ${argument} in ${callee} bundle)`],
    [1, () => isPure && `(apply (${callee}, ${argument}))`],
    [0.5, () => `((identity (${callee})) ${argument})`],
    [4, () => isAction && `(perform (${callee}))`],
    [
      4,
      () =>
        isAction &&
        (captures.every(({ consumed }) => !consumed) || g.scope.slips("call")) &&
        `(repeat (${callee}))`,
    ],
  ]);
}
