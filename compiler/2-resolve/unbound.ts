// The errors for names that mean nothing, with a guess at what was meant.
import type { Path } from "../1-parse/syntax.ts";
import { type Details, reject } from "../diagnostics/diagnostic.ts";
import { closest } from "../diagnostics/suggest.ts";
import { namesOf } from "./outline.ts";
import type { Scope } from "./scope.ts";
import type { Kind } from "./types.ts";

/** What the name was meant as. */
type Role = Kind | "constructor";

/** A guess looks at every name in the file, so a file full of errors gets only so many. */
const MAX_GUESSES = 50;

export class Unbound {
  #guesses = 0;

  constructor(readonly scope: Scope) {}

  reject(path: Path, role: Role): never {
    const details = this.#guesses++ < MAX_GUESSES ? guess(this.scope, path, role) : {};
    return reject(
      role === "constructor" ? "unbound-constructor" : "unbound-name",
      path.span,
      describe(path, role),
      details,
    );
  }
}

const NOUNS = { value: "value", type: "type", perm: "permission", constructor: "constructor" };

function describe({ module, name }: Path, role: Role): string {
  const noun = /^[\p{L}_]/u.test(name) ? NOUNS[role] : "operator";
  return module
    ? `the module \`${module.name}\` has no ${noun} \`${name}\``
    : `there is no ${noun} \`${name}\` in scope`;
}

function guess(scope: Scope, path: Path, role: Role): Details {
  if (path.module) return { hint: misspelling(scope, path, role) };
  const certain = beingDefined(scope, path) ?? definedLater(scope, path);
  if (certain) return certain;
  const likely = [misspelling(scope, path, role), elsewhere(scope, path, role)].filter(
    (hint) => hint !== undefined,
  );
  const habit = dottedMember(scope, path) ?? HABITS.get(path.name);
  return { hint: habit ?? (likely.length > 0 ? likely.join(" ") : unquantified(path, role)) };
}

/** The name is used within its own definition. */
function beingDefined({ definitions }: Scope, { name }: Path): Details | undefined {
  for (const definition of definitions.toReversed()) {
    const own = namesOf(definition).variables.find((each) => each.name === name);
    if (own === undefined) continue;
    const related = [{ span: own.span, message: "in scope only after this definition" }];
    if (definition.form !== "bindings") return { related, hint: "Only a `data` type can be recursive." };
    const areFunctions = definition.bindings.every(({ value }) => value.form === "lambda");
    return {
      related,
      hint: areFunctions ? "To make a function recursive, add `rec` after `val` or `let`." : undefined,
    };
  }
  return undefined;
}

function definedLater({ file }: Scope, { name, span }: Path): Details | undefined {
  for (const item of file.items) {
    if (item.span.start < span.end) continue;
    const { variables, constructors } = namesOf(item);
    const later = [...variables, ...constructors].find((each) => each.name === name);
    if (later === undefined) continue;
    return {
      related: [{ span: later.span, message: "defined later, here" }],
      hint: "Move its definition above this use. Join definitions that need each other with `and`.",
    };
  }
  return undefined;
}

/** Words from other languages, and a word of this one that is special in one place only. */
const HABITS = new Map([
  [
    "extern",
    'An `extern` is a whole definition, with its type: `val abs: float -> float = extern "Math.abs"`.',
  ],
  ["return", "There is no `return`: a function's result is the value of its last expression."],
  ["done", "A loop has no `done`. Put a body of several statements between `begin` and `end`."],
  ["function", "Write `fun (x: t) : u = match x with ... end`."],
  ["unit", "The unit type is written `()`."],
  ["string", "The type of texts is `text`."],
  ["mod", "The remainder of a division is `a % b`."],
  ["null", "There is no null. Use an `option`, with `None` and `Some { contents = x }`."],
  ["print_endline", "`print x` writes any value, and ends the line."],
  ["print_string", "`console::write t` writes a text, and `print x` any value on a line of its own."],
  ["print_int", "`print x` writes any value, and ends the line."],
]);

/** `list.map` or `List.map`, for `list::map`. */
export function dottedMember(scope: Scope, { name, span }: Path): string | undefined {
  const member = /^\.(\w+)/.exec(span.source.text.slice(span.end, span.end + 80))?.[1];
  const module = name.charAt(0).toLowerCase() + name.slice(1);
  if (member === undefined || !exportersOf(scope, member).includes(module)) return undefined;
  return `Write \`${module}::${member}\`.`;
}

function misspelling(scope: Scope, { module, name }: Path, role: Role): string | undefined {
  const { variables, constructors } = module ? scope.interfaceOf(module).names : scope;
  const candidates =
    role === "constructor"
      ? [...constructors.entries()]
      : [...variables.entries()].filter(([, { kind }]) => (kind === "value") === (role === "value"));
  const near = closest(
    name,
    candidates.map(([candidate]) => candidate),
  );
  return near && `Did you mean \`${module ? `${module.name}::` : ""}${near}\`?`;
}

/** The name belongs to a module that is not open. */
function elsewhere(scope: Scope, { name }: Path, role: Role): string | undefined {
  const [module, ...others] = exportersOf(scope, name);
  if (module === undefined || (role !== "constructor" && name.length === 1)) return undefined;
  const more = others.slice(0, 3).map((other) => `\`${other}\``);
  const member = /^[\p{L}_]/u.test(name) ? name : `( ${name} )`;
  const also = more.length > 0 ? ` That name is also in ${more.join(", ")}.` : "";
  return `For the one in \`${module}\`, write \`${module}::${member}\`, or \`open ${module}\` above.${also}`;
}

/** The modules that the file already names come first, then one that is named after the name. */
function exportersOf({ context }: Scope, name: string): string[] {
  const imported = [...context.modules].filter(
    ([, { names }]) => names.variables.has(name) || names.constructors.has(name),
  );
  const library = context.exportersOf?.(name) ?? [];
  return [
    ...new Set([
      ...imported.map(([module]) => module),
      ...library.filter((module) => module === name),
      ...library,
    ]),
  ];
}

function unquantified({ name }: Path, role: Role): string | undefined {
  if (role === "perm") return `To make it a parameter, bind it first: \`[${name}: perm]\`.`;
  return role === "type" ? `To make it a type variable, bind it first: \`[${name}]\`.` : undefined;
}
