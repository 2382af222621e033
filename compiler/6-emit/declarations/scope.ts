// The names of types in one `.d.mts`.
import type { Interface } from "../../2-resolve/tree.ts";
import type { ModuleId, TypeDefinition } from "../../2-resolve/types.ts";
import { Namespace } from "../names.ts";
import { modulePath } from "../unit.ts";

/** What TypeScript refuses as the name of a type, besides JavaScript's reserved words. */
const RESERVED = `abstract any as asserts bigint boolean infer intrinsic keyof never number object readonly
  string symbol unique unknown`.split(/\s+/);

export class Scope {
  readonly names = new Namespace(RESERVED);
  /** The module's own types. */
  readonly exported = new Map<TypeDefinition, string>();
  /** Types that no interface lists, as when one escapes from a `let data`. They are declared where used. */
  readonly strays = new Map<TypeDefinition, string>();
  /** The local name of each imported module, by its specifier. */
  readonly imports = new Map<string, string>();

  constructor(
    readonly signature: Interface,
    private readonly scopeOf: (id: ModuleId) => Scope,
  ) {
    // Of several types with one name, the last is the one that Mezzo code can use.
    for (const definition of this.definitions.toReversed()) {
      this.exported.set(definition, this.names.claim(definition.name));
    }
  }

  get definitions(): TypeDefinition[] {
    return this.signature.items
      .flatMap((item) => (item.form === "types" ? item.definitions : []))
      .filter(({ kind }) => kind === "type");
  }

  nameOf(definition: TypeDefinition): string {
    const owner = this.scopeOf(definition.module);
    const name = owner.exported.get(definition);
    if (name !== undefined) return owner === this ? name : `${this.#import(definition.module)}.${name}`;
    const stray = this.strays.get(definition) ?? `$local${this.strays.size + 1}`;
    this.strays.set(definition, stray);
    return stray;
  }

  /** The library imports only from its own folder. */
  #import(id: ModuleId): string {
    const specifier = `./${this.signature.module.library ? `${id.name}.mjs` : modulePath(id)}`;
    const name = `${id.library ? "$" : "$$"}${id.name.replaceAll("'", "$")}`;
    this.imports.set(specifier, name);
    return name;
  }
}
