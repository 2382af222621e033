// The errors for names that mean nothing, with a guess at what was meant.
import type { Path } from "../1-parse/syntax.ts";
import { reject } from "../diagnostics/diagnostic.ts";
import { closest } from "../diagnostics/suggest.ts";
import type { Scope } from "./scope.ts";
import type { Names } from "./tree.ts";
import type { Kind } from "./types.ts";

/** A guess looks at every name in scope, so a file full of errors gets only so many. */
const MAX_GUESSES = 50;

/** Words from other languages, and words of this one that are special in one place only. */
const ADVICE = new Map([
  ["extern", 'An `extern` is a whole definition, with its type: `val name: t = extern "Math.abs"`.'],
  ["return", "There is no `return`: a function's result is the value of its last expression."],
  ["done", "A loop has no `done`. Put a body of several statements between `begin` and `end`."],
  ["function", "Write `fun (x: t) : u = match x with ... end`."],
  ["unit", "The unit type is written `()`."],
  ["string", "The type of texts is `text`."],
  ["mod", "The remainder of a division is `a % b`."],
  ["null", "There is no null. Use an `option`, with `None` and `Some { contents = x }`."],
]);

export class Unbound {
  #guesses = 0;

  constructor(readonly scope: Scope) {}

  variable(path: Path, role: Kind): never {
    const noun = /^[\wα-ω]/.test(path.name) ? NOUNS[role] : "operator";
    const hint = this.#guess(path, "variables", () => {
      const { module } = path;
      const entries = module
        ? this.scope.interfaceOf(module).names.variables
        : this.scope.variables.entries();
      const fitting = [...entries].filter(([, { kind }]) => (kind === "value") === (role === "value"));
      return fitting.map(([name]) => name);
    });
    return reject("unbound-name", path.span, describe(path, noun), { hint: hint ?? lastResort(path, role) });
  }

  ctor(path: Path): never {
    const hint = this.#guess(path, "constructors", () => {
      const { module } = path;
      const entries = module
        ? this.scope.interfaceOf(module).names.constructors
        : this.scope.constructors.entries();
      return [...entries].map(([name]) => name);
    });
    return reject("unbound-constructor", path.span, describe(path, "constructor"), { hint });
  }

  #guess({ module, name }: Path, namespace: keyof Names, candidates: () => string[]): string | undefined {
    if (this.#guesses++ >= MAX_GUESSES) return undefined;
    if (module === undefined) {
      for (const [other, { names }] of this.scope.context.modules) {
        if (names[namespace].has(name)) return `Write \`${other}::${name}\`, or \`open ${other}\` above.`;
      }
      if (ADVICE.has(name)) return ADVICE.get(name);
    }
    const near = closest(name, candidates());
    return near && `Did you mean \`${module ? `${module.name}::` : ""}${near}\`?`;
  }
}

const NOUNS = { value: "variable", type: "type", perm: "permission" };

function describe({ module, name }: Path, noun: string): string {
  return module
    ? `The module \`${module.name}\` has no ${noun === "variable" ? "value" : noun} \`${name}\``
    : `There is no ${noun} \`${name}\` in scope`;
}

function lastResort({ module, name }: Path, role: Kind): string | undefined {
  if (module !== undefined || role === "value") return undefined;
  return role === "perm"
    ? `To make it a parameter, bind it first: \`[${name}: perm]\`.`
    : `To make it a type variable, bind it first: \`[${name}]\`. For a type of another module, write \`module::${name}\`.`;
}
