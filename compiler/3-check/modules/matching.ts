// Matching an implementation against its interface, from the permission left at its end.
import { reject } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Declaration, Implementation, Interface } from "../../2-resolve/tree.ts";
import type {
  AbstractDefinition,
  Constructor,
  DataDefinition,
  Fact,
  Type,
  TypeDefinition,
  Variable,
} from "../../2-resolve/types.ts";
import { Cascade, type Env } from "../env.ts";
import { showType } from "../explain/show.ts";
import { demandType } from "../permissions/demand.ts";
import { equalTypes } from "../types/equal.ts";
import { factsOf, isDuplicable } from "../types/facts.ts";
import { specialise } from "../types/shapes.ts";
import { mapParts } from "../types/traverse.ts";
import { isAtMost, varianceOf } from "../types/variance.ts";
import { recovering } from "./items.ts";

export function matchInterface(env: Env, implementation: Implementation, signature: Interface): void {
  const matching = new Matching(env, implementation);
  for (const item of signature.items) {
    if (item.form === "declaration") recovering(env, () => matching.value(item));
    // Later declarations would only repeat the complaint about a type.
    else if (!recovering(env, () => matching.types(item.definitions))) return;
  }
}

class Matching {
  /** The implementation's definition for each of the interface's. */
  readonly #counterparts = new Map<TypeDefinition, TypeDefinition>();

  constructor(
    private readonly env: Env,
    private readonly implementation: Implementation,
  ) {}

  value({ variable, type: written, span }: Declaration): void {
    const { env } = this;
    const { name } = variable;
    env.focus(span);
    env.poisoned.add(variable);
    const own = this.#own(name, span);
    if (own.form !== "variable")
      mismatch(span, `\`${name}\` is declared as a value, but defined as a type`, own.span);
    env.poisoned.delete(variable);
    const type = env.meaningOf(this.#translate(written));
    env.bind(variable, env.lookup(own));
    if (!isDuplicable(env, type)) {
      reject(
        "export-not-duplicable",
        span,
        `\`${name}\` cannot be exported, because \`${showType(env, type)}\` is not duplicable`,
        {
          notes: ["Every importer would get a permission of its own for the one value."],
          hint: "Export a function that makes such a value, or share it through `wref` or `lock`.",
        },
      );
    }
    demandType(env, { by: "export", span, name }, env.valueOf(own), type);
  }

  types(group: readonly TypeDefinition[]): void {
    const pairs = group.map((declared) => {
      const own = this.#own(declared.name, declared.span);
      if (own.form === "variable")
        mismatch(
          declared.span,
          `\`${declared.name}\` is declared as a type, but defined as a value`,
          own.span,
        );
      this.#matchHead(declared, own);
      this.#counterparts.set(declared, own);
      return [declared, own];
    });
    for (const [declared, own] of pairs) {
      this.env.focus(declared.span);
      if (declared.form === "abstract") this.#matchFacts(declared, own);
      else this.#matchBodies(declared, own);
    }
  }

  #own(name: string, span: Span): Variable | TypeDefinition {
    const own = this.implementation.names.variables.get(name);
    if (own) return own;
    if (this.implementation.items.some(({ form }) => form === "broken")) throw new Cascade();
    return reject(
      "missing-definition",
      span,
      `the interface declares \`${name}\`, but the implementation does not define it`,
      {
        hint: "Define it in the `.mz` file, or remove the declaration. A name that is only opened does not count.",
      },
    );
  }

  #matchHead(declared: TypeDefinition, own: TypeDefinition): void {
    const differs = (how: string) => mismatch(declared.span, `\`${declared.name}\` ${how}`, own.span);
    const kinds = ({ parameters, kind }: TypeDefinition) =>
      [...parameters.map((one) => one.kind), kind].join(" -> ");
    if (kinds(declared) !== kinds(own))
      differs(`is declared with the kind \`${kinds(declared)}\`, but defined with \`${kinds(own)}\``);
    if (declared.form !== "abstract" && declared.form !== own.form)
      differs(`is declared with \`${declared.form}\`, but defined with \`${own.form}\``);
    declared.parameters.forEach(({ name }, i) => {
      const actual = varianceOf(this.env, own, i);
      if (!isAtMost(actual, declared.variances[i]))
        differs(`is declared ${declared.variances[i]} in \`${name}\`, but its definition is ${actual}`);
    });
    if (declared.form === "data" && own.form === "data" && layoutOf(declared) !== layoutOf(own)) {
      differs(`is declared as \`${layoutOf(declared)}\`, but defined as \`${layoutOf(own)}\``);
    }
  }

  /** A declared fact must ask for exactly what the implementation's does. */
  #matchFacts(declared: AbstractDefinition, own: TypeDefinition): void {
    const show = (hypotheses: Fact["hypotheses"]) =>
      [...new Set(hypotheses.map(({ parameter, mode }) => `${mode} ${declared.parameters[parameter].name}`))]
        .sort()
        .join(" and ");
    for (const { mode, hypotheses } of declared.facts) {
      const actual = factsOf(this.env, own)[mode];
      const asks = (list: Fact["hypotheses"], parameter: number) =>
        list.filter((one) => one.parameter === parameter);
      const agrees = (needed: Fact["hypotheses"]) =>
        declared.parameters.every((_, i) => {
          const [given, used] = [asks(hypotheses, i), asks(needed, i)];
          return (
            given.length > 0 === used.length > 0 &&
            used.every((one) => given.some((other) => other.mode === one.mode))
          );
        });
      if (actual && agrees(actual)) continue;
      const truth = !actual
        ? `never ${mode}`
        : actual.length === 0
          ? `always ${mode}`
          : `${mode} when ${show(actual)}`;
      const claim = hypotheses.length === 0 ? mode : `${mode} when ${show(hypotheses)}`;
      mismatch(
        declared.span,
        `\`${declared.name}\` is declared ${claim}, but its definition is ${truth}`,
        own.span,
      );
    }
  }

  #matchBodies(declared: TypeDefinition, own: TypeDefinition): void {
    const { env } = this;
    const args = own.parameters.map(({ kind, name }) => Object.assign(env.store.rigid(kind), { name }));
    const compare = (what: string, a: Type, b: Type, span: Span, definedAt: Span) => {
      const wanted = specialise(env, { form: "application", definition: declared, args }, this.#translate(a));
      const found = specialise(env, { form: "application", definition: own, args }, b);
      if (equalTypes(env, wanted, found)) return;
      mismatch(span, `${what} differs from its definition`, definedAt, [
        `declared: ${showType(env, wanted)}`,
        `defined:  ${showType(env, found)}`,
      ]);
    };
    if (declared.form === "alias" && own.form === "alias")
      compare(`\`${declared.name}\``, declared.body, own.body, declared.span, own.span);
    if (declared.form !== "data" || own.form !== "data") return;
    declared.constructors.forEach((ctor, i) => {
      compare(
        `the constructor \`${ctor.name}\``,
        ctor.branch,
        own.constructors[i].branch,
        ctor.span,
        own.constructors[i].span,
      );
    });
  }

  /** Restates a type of the interface over the implementation's definitions. */
  #translate(written: Type): Type {
    const type = mapParts(written, (part) => this.#translate(part));
    if (type.form === "application")
      return { ...type, definition: this.#counterparts.get(type.definition) ?? type.definition };
    if (type.form !== "record") return type;
    const own = this.#counterparts.get(type.ctor.definition);
    return own?.form === "data" ? { ...type, ctor: own.constructors[type.ctor.index] } : type;
  }
}

function layoutOf({ constructors }: DataDefinition): string {
  const show = ({ mutable, name, fields }: Constructor) =>
    `${mutable ? "mutable " : ""}${name}${fields.length > 0 ? ` { ${fields.join("; ")} }` : ""}`;
  return constructors.map(show).join(" | ");
}

function mismatch(
  span: Span,
  message: string,
  definedAt: Span | undefined,
  notes?: readonly string[],
): never {
  reject("interface-mismatch", span, message, {
    related: definedAt && [{ span: definedAt, message: "defined here" }],
    notes,
  });
}
