// Resolves `data`, `alias` and `abstract`, and brings what they define into scope.
import type * as Syntax from "../1-parse/syntax.ts";
import { reject } from "../diagnostics/diagnostic.ts";
import { recordOf } from "./outline.ts";
import { requireDistinct, type Scope } from "./scope.ts";
import type { TypeGroup } from "./tree.ts";
import { resolveType } from "./type-expressions.ts";
import { BOTTOM } from "./types.ts";
import type { Constructor, DataDefinition, Fact, Type, TypeDefinition, Variance } from "./types.ts";

export function resolveTypeDeclaration(scope: Scope, declaration: Syntax.TypeDeclaration): TypeGroup {
  if (declaration.form === "data")
    return { form: "types", definitions: resolveDataGroup(scope, declaration) };
  scope.definitions.push(declaration);
  const definition = resolveSingle(scope, declaration);
  scope.definitions.pop();
  scope.variables.bind(definition.name, definition);
  return { form: "types", definitions: [definition] };
}

function resolveHead(scope: Scope, { name, doc, parameters }: Syntax.Head) {
  return {
    name: name.name,
    module: scope.module,
    span: name.span,
    doc,
    parameters: parameters.map((parameter) => scope.ghost(parameter, parameter.kind)),
    variances: parameters.map(({ mark }): Variance => (mark === null ? "invariant" : MARKS[mark])),
  };
}

const MARKS = { "+": "covariant", "-": "contravariant" } as const;

function resolveSingle(scope: Scope, declaration: Syntax.Alias | Syntax.Abstract): TypeDefinition {
  const { kind, name } = declaration;
  if (kind === "value") {
    reject(
      "kind-mismatch",
      name.span,
      `an \`${declaration.form}\` defines a type or a permission, not a value`,
      {
        hint: "Give it the kind `type` or `perm`. A value is defined with `val`.",
      },
    );
  }
  const head = resolveHead(scope, declaration);
  if (declaration.form === "abstract")
    return { form: "abstract", ...head, kind, facts: resolveFacts(declaration) };
  const body = scope.with(head.parameters, () => resolveType(scope, declaration.body, kind));
  return { form: "alias", ...head, kind, body };
}

// Facts

function resolveFacts(declaration: Syntax.Abstract): Fact[] {
  const facts: Fact[] = [];
  for (const modes of declaration.facts) {
    const conclusion = modes[modes.length - 1];
    checkConclusion(declaration, conclusion);
    if (facts.some(({ mode }) => mode === conclusion.mode)) {
      reject(
        "invalid-fact",
        conclusion.span,
        `\`${declaration.name.name}\` already has a fact for \`${conclusion.mode}\``,
        {
          hint: "Keep one fact for each mode.",
        },
      );
    }
    const hypotheses = modes.slice(0, -1).map(({ mode, type }) => {
      const parameter = declaration.parameters.findLastIndex(({ name }) => isName(type, name));
      if (parameter >= 0) return { parameter, mode };
      return reject(
        "invalid-fact",
        type.span,
        `a hypothesis must be about a parameter of \`${declaration.name.name}\``,
      );
    });
    facts.push({ mode: conclusion.mode, hypotheses });
  }
  return facts;
}

function checkConclusion({ name, parameters }: Syntax.Abstract, { mode, type }: Syntax.Mode): void {
  const words: Syntax.Type[] = [];
  let head = type;
  for (; head.form === "application"; head = head.head)
    for (const word of head.args.toReversed()) words.push(word);
  words.push(head);
  words.reverse();
  const expected = [name, ...parameters].map(({ name }) => name);
  const matches =
    words.length === expected.length && words.every((word, index) => isName(word, expected[index]));
  if (matches && new Set(expected).size === expected.length) return;
  const subject = parameters.length > 0 ? `(${expected.join(" ")})` : name.name;
  reject("invalid-fact", type.span, `a fact must conclude about \`${name.name}\` with its own parameters`, {
    hint: `End it with \`${mode} ${subject}\`.`,
  });
}

function isName(type: Syntax.Type, name: string): boolean {
  return type.form === "path" && type.module === undefined && type.name === name;
}

// Data types

type Draft<Value> = { -readonly [Key in keyof Value]: Value[Key] };
type DataDraft = Draft<Omit<DataDefinition, "constructors">> & { constructors: Draft<Constructor>[] };

/** The types and constructors are made first and completed later, since any branch may mention any of them. */
function resolveDataGroup(scope: Scope, { members }: Syntax.DataGroup): DataDefinition[] {
  const group: DataDraft[] = [];
  for (const member of members) group.push(draftData(scope, member, group));
  const constructors = group.flatMap((definition) => definition.constructors);
  requireDistinct(group, "is defined twice in this group");
  requireDistinct(constructors, "is defined twice in this group");
  for (const definition of group) scope.variables.bind(definition.name, definition);
  for (const ctor of constructors) scope.constructors.bind(ctor.name, ctor);
  group.forEach((draft, index) =>
    scope.with(draft.parameters, () => completeData(scope, members[index], draft)),
  );
  return group;
}

function draftData(scope: Scope, data: Syntax.Data, group: readonly DataDefinition[]): DataDraft {
  checkMutability(data);
  const constructors: Draft<Constructor>[] = [];
  const definition: DataDraft = {
    form: "data",
    ...resolveHead(scope, data),
    kind: "type",
    group,
    constructors,
  };
  for (const { type, mutable } of data.branches) {
    const { ctor, slots } = recordOf(type) ?? rejectBranch(type);
    if (ctor.module !== undefined) {
      reject("invalid-branch", ctor.span, "a branch defines a new constructor, so it cannot name a module", {
        hint: `Write just \`${ctor.name}\`, or use an \`alias\` to name another module's type.`,
      });
    }
    constructors.push({
      name: ctor.name,
      span: ctor.span,
      definition,
      index: constructors.length,
      mutable: mutable || data.mutable,
      fields: slots.flatMap(({ names }) => names.map(({ name }) => name)),
      branch: BOTTOM,
    });
  }
  return definition;
}

function checkMutability({ name, mutable, branches, adopts }: Syntax.Data): void {
  const marked = branches.find((branch) => branch.mutable);
  if (mutable && marked) {
    reject("invalid-branch", marked.span, `every branch of \`${name.name}\` is already mutable`, {
      hint: "Write `mutable` either once after `data`, or before each mutable branch.",
    });
  }
  if (!mutable && adopts) {
    reject("immutable-adopter", adopts.span, `\`${name.name}\` is not mutable, so it cannot adopt`, {
      hint: `Define it with \`data mutable ${name.name}\`.`,
    });
  }
}

function rejectBranch(type: Syntax.Type): never {
  const hasArguments = type.form === "application" && type.head.form === "record";
  return reject(
    "invalid-branch",
    type.span,
    "a branch of a `data` type must be a constructor with named fields",
    {
      hint: hasArguments
        ? "Name the fields, as in `Node { left: tree; right: tree }`."
        : "Start it with a capital letter, as in `Leaf` or `Box { item: a }`. To rename a type, use `alias`.",
    },
  );
}

function completeData(scope: Scope, data: Syntax.Data, draft: DataDraft): void {
  const branches = data.branches.map(({ type }) => resolveType(scope, type, "type"));
  if (data.adopts) draft.adopts = resolveType(scope, data.adopts, "type");
  branches.forEach((branch, index) => {
    draft.constructors[index].branch = withAdopts(branch, draft.adopts ?? BOTTOM);
  });
}

/** The definition's clause applies to every branch, whatever the branch itself says. */
function withAdopts(branch: Type, adopts: Type): Type {
  if (branch.form === "exists") return { ...branch, body: withAdopts(branch.body, adopts) };
  if (branch.form === "named" || branch.form === "bar")
    return { ...branch, type: withAdopts(branch.type, adopts) };
  return branch.form === "record" ? { ...branch, adopts } : branch;
}
