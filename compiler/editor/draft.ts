// A file as an editor sees it: parsed and resolved as far as may be, whatever errors it has.
import { tokenize } from "../1-parse/lexer.ts";
import type { Path } from "../1-parse/syntax.ts";
import type { Tokens } from "../1-parse/tokens.ts";
import { type Context, resolveImplementation, resolveInterface } from "../2-resolve/index.ts";
import { BROKEN } from "../2-resolve/namespace.ts";
import type { Scope } from "../2-resolve/scope.ts";
import type { Implementation, Interface } from "../2-resolve/tree.ts";
import { BOTTOM } from "../2-resolve/types.ts";
import type {
  Constructor,
  DataDefinition,
  Kind,
  ModuleId,
  TypeDefinition,
  Variable,
} from "../2-resolve/types.ts";
import type { Source } from "../source/source.ts";
import { type Hole, type MendedFile, parseMending } from "./mend.ts";

export type Meaning = Variable | TypeDefinition | Constructor;
export type Role = Kind | "constructor";

/** What a file can see of other modules. */
export interface Surroundings {
  readonly module: ModuleId;
  readonly prelude: readonly Interface[];
  interfaceOf(name: string): Interface | undefined;
  /** The file that importers of a module see. */
  fileOf(name: string): Source | undefined;
  /** The `.mzi` of a `.mz`, or the other way round. */
  counterpart(): Source | undefined;
  moduleNames(): readonly string[];
}

export interface Use {
  readonly path: Path;
  readonly meaning: Meaning;
  /** It names a value that only types may mention. */
  readonly isGhost: boolean;
}

export class Draft {
  readonly tokens: Tokens;
  readonly file: MendedFile;
  /** Every mention of a name that means something. */
  readonly uses: Use[] = [];
  /** What the hole stands for, and every name in scope there. Absent where a new name is being made. */
  atHole?: { readonly role: Role; readonly meanings: readonly Meaning[] };
  readonly implementation?: Implementation;
  readonly signature?: Interface;

  constructor(
    readonly source: Source,
    readonly surroundings: Surroundings,
    private readonly hole?: Hole,
  ) {
    this.tokens = tokenize(source);
    this.file = parseMending(this.tokens, hole);
    const resolving = [this.file, surroundings.module, this.#context()] as const;
    if (source.path.endsWith(".mzi")) this.signature = resolveInterface(...resolving).signature;
    else this.implementation = resolveImplementation(...resolving).implementation;
  }

  #context(): Context {
    const modules = new Map<string, Interface>();
    for (const { name } of this.file.dependencies) {
      const signature = this.surroundings.interfaceOf(name);
      if (signature) modules.set(name, signature);
    }
    return {
      prelude: this.surroundings.prelude,
      modules,
      observe: (path, role, scope) => this.#observe(path, role, scope),
      standIns: {
        variable: ({ name }, kind) => ({ form: "variable", name, kind }),
        ctor: (path) => loneConstructor(path, this.surroundings.module),
      },
    };
  }

  #observe(path: Path, role: Role, scope: Scope): void {
    if (path.span.start === this.hole?.offset) {
      const entries = [...scope.variables.entries(), ...scope.constructors.entries()];
      this.atHole = { role, meanings: entries.map(([, meaning]) => meaning) };
      return;
    }
    const names = path.module ? scope.interfaceOf(path.module).names : scope;
    const meaning = (role === "constructor" ? names.constructors : names.variables).get(path.name);
    if (meaning === undefined || meaning === BROKEN) return;
    this.uses.push({ path, meaning, isGhost: isVariable(meaning) && scope.ghosts.has(meaning) });
  }

  /** The constructors that the file defines or can see, the nearest first. */
  get constructors(): Constructor[] {
    const own = this.implementation ?? this.signature;
    const modules = own ? [own, ...own.imports.toReversed()] : [];
    return modules.flatMap(({ names }) => [...names.constructors.values()].reverse());
  }

  useAt(token: number): Use | undefined {
    const { start, end } = this.tokens.span(token);
    return this.uses.find(({ path: { span } }) => span.start <= start && end <= span.end);
  }
}

/** The one constructor of a type of its own. */
function loneConstructor({ name, span }: Path, module: ModuleId): Constructor {
  const group: DataDefinition[] = [];
  const constructors: Constructor[] = [];
  const head = { name, span, module, parameters: [], variances: [] };
  const definition: DataDefinition = { form: "data", kind: "type", ...head, group, constructors };
  const ctor = { name, span, definition, index: 0, mutable: false, fields: [], branch: BOTTOM };
  ctor.branch = { form: "record", ctor, items: [], adopts: BOTTOM };
  group.push(definition);
  constructors.push(ctor);
  return ctor;
}

export function isConstructor(meaning: Meaning | undefined): meaning is Constructor {
  return meaning !== undefined && "fields" in meaning;
}

export function isVariable(meaning: Meaning | undefined): meaning is Variable {
  return meaning !== undefined && !isConstructor(meaning) && meaning.form === "variable";
}
