// Makes one program from a seed and an index. It is meant to be well typed, unless it has a slip or is mutated.
import { withDeclarations } from "./declarations.js";
import { integerLiteral, observation } from "./expressions.js";
import { mutate } from "./mutate.js";
import { Random } from "./random.js";
import { Scope } from "./scope.js";
import { assertion, statements } from "./statements.js";
import { INT, isDuplicable, UNIT } from "./types.js";

const MAX_DEPTH = 5;

/** What may be wrong with a program, by weight. A slip needs the features that it `favours` to occur at all. */
const FLAWS = [
  [3, { kind: "none" }],
  [7, { kind: "mutation" }],
  [4, { kind: "belief", patience: 2 }],
  [3, { kind: "belief", patience: 8, favours: ["branches", "identity"] }],
  [1, { kind: "belief", favours: ["singleton", "branches", "identity"] }],
  [1, { kind: "signature", favours: ["definition", "write"] }],
  [1, { kind: "call", favours: ["definition", "call"] }],
  [1, { kind: "coercion", favours: ["coercion"] }],
  [1, { kind: "mode", favours: ["twin", "definition"] }],
  [1, { kind: "mutability" }],
];

/** The state that every maker shares. */
class Generator {
  /** For each variable that has been given away, the variable that adopted it. */
  adopters = new Map();
  #weights = new Map();
  #depth = 0;
  #allowance = 0;

  constructor(random, { kind, patience = 0, favours = [] }) {
    this.random = random;
    this.scope = new Scope(random, { kind, patience: random.between(0, patience) });
    for (const feature of favours) this.#weights.set(feature, 5);
    /** A program that may block is compiled to generators, though it has one thread only. */
    this.blocks = random.chance(0.15);
    /** How often an integer is near a limit. */
    this.edginess = random.pick([0, 0, 0.03, 0.2]);
  }

  /** Each program favours some features and lacks others, so that rare ones meet each other. */
  weightOf(feature) {
    if (!this.#weights.has(feature)) this.#weights.set(feature, this.random.pick([0.05, 1, 1, 4]));
    return this.#weights.get(feature);
  }

  /** Runs `make` one level down, or gives nothing when the phrase is big enough already. */
  deeper(make) {
    if (this.#depth === 0) this.#allowance = this.random.between(2, 10);
    if (this.#depth === MAX_DEPTH || this.#allowance-- <= 0) return undefined;
    this.#depth++;
    const made = make();
    this.#depth--;
    return made;
  }
}

/** Looks at what is left, so that a wrong belief shows. */
function epilogue(g) {
  const observed = g.random.several(1, 2, () => observation(g) ?? "0").map((text) => `print ${text};`);
  const printed = g.scope.beliefs.filter(({ type }) => type.form !== "arrow" && type !== UNIT).slice(-4);
  return [
    ...observed,
    ...(assertion(g, 0.7) ?? []),
    `print (${printed.map(({ name }) => name).join(", ")});`,
  ];
}

function atTopLevel(phrase) {
  return phrase.startsWith("let ") ? `val ${phrase.slice(4, -3)}` : `val () = ${phrase.slice(0, -1)}`;
}

/** The optimiser cannot know the arguments of `main`, and each call takes other branches. */
function mainFunction(g) {
  const body = g.scope.behindBarrier([], () => {
    for (const name of ["m", "n"]) g.scope.bind(INT, name);
    return [...statements(g, g.random.between(2, 7)), ...epilogue(g), "()"];
  });
  const calls = g.random.several(2, 3, () => `main (${integerLiteral(g)}, ${integerLiteral(g)});`);
  return [`let main (m: int, n: int): () =\n  ${body.join("\n").replaceAll("\n", "\n  ")} in`, ...calls];
}

export function generate(seed, index) {
  const random = new Random(seed, index);
  const flaw = random.first(FLAWS.map(([weight, flaw]) => [weight, () => flaw]));
  const g = new Generator(random, flaw);
  const prefix = statements(g, random.pick([0, 0, 0, 1, 2])).map(atTopLevel);
  // A module with no interface exports only what is duplicable.
  const isModule = random.chance(0.25) && g.scope.beliefs.every(({ type }) => isDuplicable(type));
  const rest = random.chance(0.15)
    ? [...statements(g, random.between(4, 8)), ...epilogue(g)]
    : mainFunction(g);
  const lines = [...prefix, ...(isModule ? ["open lib"] : []), ...rest.map(atTopLevel), ""];
  const text = withDeclarations(lines.join("\n"));
  return flaw.kind === "mutation" ? mutate(random, text) : text;
}
