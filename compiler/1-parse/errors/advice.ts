// Hints for an unexpected token, when its surroundings show what the writer had in mind.
import type { Failure } from "./failure.ts";

/** When it applies, and what to say. The first that applies is given. */
type Advice = readonly [(f: Failure) => boolean, string | ((f: Failure) => string)];

const atTopLevel = (f: Failure) => f.opening === undefined && f.expected.has("<end>");
const isOperator = (f: Failure) => f.found("<infix>", "<prefix>");

/** The symbol that the parser wanted, when a longer operator starts with it, as in `x=-1`. */
const gluedSymbol = (f: Failure) =>
  ["->", "<-", "=", "|", "@"].find((symbol) => f.expected.has(symbol) && f.text().startsWith(symbol));

const ITEMS: readonly Advice[] = [
  [
    (f) => f.isInterface && (f.found("=") || f.follows("=")),
    "An interface only declares: `val name: type`. The definition goes in the `.mz` file.",
  ],
  [
    (f) => f.isInterface && f.found("(", "[") && f.expected.has(":"),
    "An interface gives a function's type after a colon: `val f: [a] (x: a) -> a`.",
  ],
  [
    (f) => !f.isInterface && f.afterType && f.expected.has("=") && f.found("val", "<end>"),
    "A `val` needs `= ...` here. One with only a type belongs in the `.mzi` file.",
  ],
  [
    (f) => atTopLevel(f) && f.found("let") && f.tokens.indentation(f.at) === 0,
    "A top-level definition starts with `val`. `let` is for use inside an expression.",
  ],
  [
    (f) => f.found("open") && f.follows("let"),
    "`open` belongs at the top level. Inside an expression, write `module::name`.",
  ],
  [
    (f) => f.follows("mutable") && f.tokens.is(f.at - 2, "let", "val"),
    "A variable never changes. Make a reference: `let x = newref 0 in x := !x + 1`.",
  ],
  [
    (f) => f.found("type") && f.precedes("<lower>"),
    "Define a type with `data t = A | B`, or name one with `alias t = ...`.",
  ],
  [
    (f) => f.found("val") && f.tokens.indentation(f.at) > 0 && f.expected.has("let"),
    "Inside an expression, write `let x = ... in`. `val` is for the top level.",
  ],
  [(f) => atTopLevel(f) && f.found("in"), "This `in` has no `let`. A top-level `val` needs no `in`."],
  [
    (f) => atTopLevel(f) && f.found("and"),
    "`and` joins `data` types or bindings. Each `alias` and `abstract` stands alone.",
  ],
  [(f) => f.found(";") && f.follows(";"), "One `;` separates statements, and nothing separates definitions."],
  [
    (f) => f.found("<upper>") && f.follows("data", "alias", "abstract", "mutable", "open"),
    "The names of types and modules start with a small letter.",
  ],
  [
    (f) => f.at === 0 && ["import", "include", "use"].includes(f.text()),
    "A module needs no import: write `list::map`. After `open list`, plain `map` will do.",
  ],
  [
    (f) => f.at === 0 && f.found("<lower>", "(", "if", "match", "begin"),
    "A file is a list of definitions. To run an expression, write `val () = ...`.",
  ],
];

const PATTERNS: readonly Advice[] = [
  [(f) => f.afterPattern && f.found("=>"), "An arm is written `pattern -> result`."],
  [
    (f) => f.afterPattern && (f.found("if") || f.text() === "when"),
    "An arm has no guard. Test the condition with `if` after the `->`.",
  ],
  [
    (f) => f.afterPattern && f.found("|"),
    "An arm has one pattern. Give each case its own `->`, or end with `_`.",
  ],
  [
    (f) => f.afterPattern && f.follows("<upper>") && f.found("<lower>", "(", "_", "<integer>"),
    (f) =>
      `A constructor's fields go by name, in braces: \`${f.text(-1)} { ${f.text(-1) === "Some" ? "contents" : "field"} = x }\`.`,
  ],
  [
    (f) => f.afterExpression && f.found("->") && f.isInside("match"),
    "If this is a new arm, it needs a `|` before its pattern.",
  ],
  [(f) => f.wantsPattern && f.found("<float>"), "A float cannot be a pattern. Compare it with `=.` instead."],
];

const EXPRESSIONS: readonly Advice[] = [
  [(f) => isOperator(f) && /^(\/\/|\/\*|--)/.test(f.text()), "Write a comment as `(* like this *)`."],
  [(f) => f.found("<infix>") && f.text() === "==" && f.expected.has("="), "A definition has a single `=`."],
  [
    (f) => isOperator(f) && gluedSymbol(f) !== undefined,
    (f) => `Symbols that touch make one operator. Put a space after \`${gluedSymbol(f)}\`.`,
  ],
  [
    (f) => f.found("else"),
    "`if c then a; b` ends at the `;`. Put several statements between `begin` and `end`.",
  ],
  [
    (f) => f.found("end") && f.afterExpression,
    "Only `match` and `begin` have an `end`. An `if` or a loop has none.",
  ],
  [
    (f) => f.found("<-") && f.afterExpression,
    "`<-` writes a field, as in `x.f <- v`. A reference is written with `r := v`.",
  ],
  [(f) => f.found(":=") && f.afterExpression, "`:=` does not chain. Separate the assignments with `;`."],
  [(f) => f.found("-") && f.follows("-"), "Write `-(-x)`."],
  [
    (f) => f.found(":") && f.isInside("{") && f.expected.has("=") && f.expected.has("}"),
    "A field gets its value with `=`, as in `Point { x = 1 }`.",
  ],
  [(f) => f.found("::") && f.follows("<upper>"), "The names of modules start with a small letter."],
  [
    (f) => f.follows(".") && f.tokens.is(f.at - 2, "<integer>"),
    "A float has a digit on each side of its point: `1.0`.",
  ],
  [(f) => f.found(".") && f.precedes("<integer>"), "A float has a digit on each side of its point: `0.5`."],
  [
    (f) => f.follows(".") && f.found("<integer>"),
    "Take a tuple apart with a pattern, `let (a, b) = pair in`, and start a float with a digit: `0.5`.",
  ],
  [
    (f) => (f.follows(".") && f.found("[")) || (f.tokens.is(f.at - 2, ".") && f.follows("(")),
    "Read an array with `array::get (a, i)`.",
  ],
  [
    (f) => f.found("[") && (f.wantsExpression || f.wantsPattern),
    "Brackets hold type arguments. A list is made of `Nil` and `Cons { head = x; tail = xs }`.",
  ],
  [
    (f) => f.follows("[") && f.wantsType && f.found("<integer>", "]"),
    "Brackets hold type arguments. Read an array with `array::get (a, i)`, and build a list from `Nil` and `Cons`.",
  ],
  [
    (f) => f.found("{") && f.expected.has("fail"),
    "A record starts with its constructor, as in `Point { x = 1 }`. Statements are grouped by `begin ... end`.",
  ],
  [
    (f) =>
      f.afterExpression &&
      f.startsLine &&
      f.found("let", "if", "while", "for", "give", "take", "tag of", "assert"),
    "A `;` may be missing at the end of the line above.",
  ],
  [
    (f) => f.found(";", ",") && f.afterExpression,
    "A tuple next to a statement needs its own parentheses: `(a, b)`.",
  ],
];

const ADVICE = [...ITEMS, ...PATTERNS, ...EXPRESSIONS];

export function adviceFor(failure: Failure): string | undefined {
  const advice = ADVICE.find(([applies]) => applies(failure))?.[1];
  return typeof advice === "function" ? advice(failure) : advice;
}
