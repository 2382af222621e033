// The text of one `.d.mts`.
import type { Declaration } from "../../2-resolve/tree.ts";
import type { AbstractDefinition, TypeDefinition } from "../../2-resolve/types.ts";
import { showSourceType } from "../../3-check/index.ts";
import type { Export } from "../../4-lower/ir.ts";
import { core } from "../../4-lower/shapes.ts";
import { textOf } from "../../source/source.ts";
import { Namespace, spell } from "../names.ts";
import type { Scope } from "./scope.ts";
import { bodiesOf, propertyName, TypeWriter } from "./types.ts";

/** The key that no other file can name, so that none can forge a value of an abstract type. */
const BRAND = "$opaque_";

export class DeclarationFile {
  readonly #types: TypeWriter;
  /** For the values whose own names JavaScript does not allow. */
  readonly #locals = new Namespace([]);
  #branded = false;

  constructor(private readonly scope: Scope) {
    this.#types = new TypeWriter(scope);
  }

  /** `blockingFields` may hold a function that blocks, in some export of the program. */
  write(exports: readonly Export[], blockingFields: ReadonlySet<string>): string {
    const { signature, definitions, imports, strays } = this.scope;
    const byName = new Map(exports.map((entry) => [entry.name, entry]));
    this.#types.expectBlockingIn(blockingFields);
    const body = definitions.map((definition) => this.#definition(definition, "export "));
    for (const item of signature.items) {
      const entry = item.form === "declaration" && byName.get(item.variable.name);
      if (entry) body.push(this.#value(item, entry));
    }
    this.#types.expectBlockingIn(blockingFields);
    for (const stray of strays.keys()) body.push(this.#definition(stray, ""));
    const head = [...imports].map(([path, name]) => `import type * as ${name} from ${JSON.stringify(path)};`);
    if (this.#branded) head.push(`declare const ${BRAND}: unique symbol;`);
    // Without an export list, a declaration file exports everything in it.
    return `${[head.join("\n"), ...body, "export {};"].join("\n\n").trimStart()}\n`;
  }

  #definition(definition: TypeDefinition, modifier: string): string {
    const name = this.scope.nameOf(definition);
    const text = this.#types.generic(definition.parameters, (generics) => {
      if (definition.form === "abstract")
        return `interface ${name}${generics} ${this.#opaque(definition, name)}`;
      const branches = bodiesOf(definition).map((body) => this.#types.type(body));
      const union = branches.length > 1 ? ["", ...branches].join("\n  | ") : ` ${branches[0] ?? "never"}`;
      return `type ${name}${generics} =${union};`;
    });
    return comment(definition.doc) + modifier + text;
  }

  #opaque({ parameters, variances }: AbstractDefinition, name: string): string {
    this.#branded = true;
    const uses = parameters.flatMap((parameter, i) => {
      if (parameter.kind !== "type") return [];
      const type = this.#types.type(parameter);
      if (variances[i] === "covariant") return [type];
      return [`(x: ${type}) => ${variances[i] === "contravariant" ? "void" : type}`];
    });
    return `{\n  readonly [${BRAND}]: [${[JSON.stringify(name), ...uses].join(", ")}];\n}`;
  }

  #value(declaration: Declaration, { name, blocks, blockingWithin = [] }: Export): string {
    // A type argument is written outside the field that it ends up in.
    this.#types.expectBlockingIn(new Set(blockingWithin.flatMap((field) => [field, ""])));
    const { type, doc } = declaration;
    const local = spell(name) === name ? name : this.#locals.claim(name);
    let text;
    if (core(type).form === "arrow") {
      const { head, result } = this.#types.signature(type);
      text = `declare function ${local}${head}: ${blocks ? `Promise<${result}>` : result};`;
    } else {
      text = `declare const ${local}: ${this.#types.type(type)};`;
    }
    const documentation = comment(doc, signatureOf(declaration));
    if (local === name) return `${documentation}export ${text}`;
    return `${documentation}${text}\nexport { ${local} as ${propertyName(name)} };`;
  }
}

/** As its `.mzi` has it, or else as the checker found it. */
function signatureOf({ span, variable: { name }, type }: Declaration): string {
  if (span.source.path.endsWith(".mzi")) return textOf(span);
  return `val ${/^[\p{L}_]/u.test(name) ? name : `( ${name} )`}: ${showSourceType(type)}`;
}

function comment(doc: string | undefined, signature?: string): string {
  const paragraphs = [doc?.trim(), signature && `\`\`\`mezzo\n${signature}\n\`\`\``].filter(Boolean);
  if (paragraphs.length === 0) return "";
  const lines = paragraphs
    .join("\n\n")
    .replaceAll("*/", "*\\/")
    .split(/\r\n?|[\n\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}
