// Gives each variable its source name, or the nearest one that JavaScript allows and that hides nothing
// in use. What is added always contains `$`, which no Mezzo name does.
import type * as Js from "estree";
import { walk } from "estree-walker";
import { declaredBy, isIdentifierName } from "./estree.ts";

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export
   extends false finally for function if implements import in instanceof interface let new null package
   private protected public return static super switch this throw true try typeof undefined var void while
   with yield Infinity NaN`.split(/\s+/),
);

// prettier-ignore
const SYMBOLS: Readonly<Record<string, string>> = {
  "!": "bang", "~": "tilde", "?": "query", "|": "bar", "&": "and", "=": "equal", "<": "less", ">": "greater",
  "$": "dollar", "@": "at", "^": "caret", "+": "plus", "-": "minus", "*": "times", "/": "slash",
  "%": "percent", ".": "dot", ":": "colon", "'": "",
};

/** An identifier that resembles a name. */
export function spell(name: string): string {
  if (name === "") return "t";
  if (RESERVED.has(name)) return `${name}$`;
  if (isIdentifierName(name)) return name;
  return name.replace(/^\d|[^\wΑ-ΡΣ-Ωα-ω]/g, (symbol) => `$${SYMBOLS[symbol] ?? ""}`);
}

/** The names that are taken, in scopes that open and close like a stack. */
export class Namespace {
  /** A name that is free again keeps its entry: deleting one key over and over makes a large table slow. */
  readonly #taken = new Map<string, boolean>();
  /** For each spelling, the first suffix that may be free. */
  readonly #suffixes = new Map<string, number>();
  readonly #claims: { name: string; stem: string; suffix: number }[] = [];

  constructor(reserved: Iterable<string>) {
    for (const name of reserved) this.reserve(name);
  }

  reserve(name: string): void {
    this.#taken.set(name, true);
  }

  claim(suggestion: string): string {
    const stem = spell(suggestion);
    const suffix = this.#suffixes.get(stem) ?? 0;
    let next = suffix;
    let name;
    do name = next++ === 0 ? stem : `${stem}$${next}`;
    while (this.#taken.get(name));
    this.reserve(name);
    this.#suffixes.set(stem, next);
    this.#claims.push({ name, stem, suffix });
    return name;
  }

  /** Returns what closes the scope. */
  open(): () => void {
    const mark = this.#claims.length;
    return () => {
      for (const { name, stem, suffix } of this.#claims.splice(mark).reverse()) {
        this.#taken.set(name, false);
        this.#suffixes.set(stem, suffix);
      }
    };
  }
}

/** Names every variable of a module. `first` has top-level variables that get the first choice. */
export function chooseNames(
  statements: readonly Js.Statement[],
  first: readonly Js.Identifier[],
  globals: ReadonlySet<string>,
): void {
  const topLevel = new Set<Js.Node>();
  const names = new Namespace(globals);
  for (const identifier of [...first, ...statements.flatMap(declaredBy)]) {
    if (!topLevel.has(identifier)) identifier.name = names.claim(identifier.name);
    topLevel.add(identifier);
  }
  for (const statement of statements) nameLocals(statement, topLevel, globals);
}

function nameLocals(
  statement: Js.Statement,
  topLevel: ReadonlySet<Js.Node>,
  globals: ReadonlySet<string>,
): void {
  // A local may hide a top-level variable that this statement never mentions.
  const names = new Namespace(globals);
  const events: (Js.Identifier[] | "close")[] = [];
  walk(statement, {
    enter(node) {
      if (node.type === "Identifier" && topLevel.has(node)) names.reserve(node.name);
      else if (SCOPES.has(node.type)) events.push(scopeOf(node));
    },
    leave(node) {
      if (SCOPES.has(node.type)) events.push("close");
    },
  });
  const closers: (() => void)[] = [];
  for (const event of events) {
    if (event === "close") {
      closers.pop()?.();
    } else {
      closers.push(names.open());
      for (const identifier of event) identifier.name = names.claim(identifier.name);
    }
  }
}

const SCOPES = new Set([
  "BlockStatement",
  "FunctionDeclaration",
  "ArrowFunctionExpression",
  "ForStatement",
  "LabeledStatement",
]);

function scopeOf(node: Js.Node): Js.Identifier[] {
  if (node.type === "BlockStatement") return node.body.flatMap(declaredBy);
  if (node.type === "ForStatement") return node.init ? declaredBy(node.init) : [];
  if (node.type === "LabeledStatement") return [node.label];
  if (!("params" in node)) return [];
  return node.params
    .map((parameter) => (parameter.type === "RestElement" ? parameter.argument : parameter))
    .filter((parameter) => parameter.type === "Identifier");
}
