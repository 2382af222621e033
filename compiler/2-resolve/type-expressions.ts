// Resolves types and permissions, and checks their kinds.
import type * as Syntax from "../1-parse/syntax.ts";
import { reject } from "../diagnostics/diagnostic.ts";
import { closest } from "../diagnostics/suggest.ts";
import type { Span } from "../source/source.ts";
import { hasBindingField, introduced, introducedNames } from "./introductions.ts";
import { A_KIND, kindOf, quote, rejectKind } from "./kinds.ts";
import { requireDistinct, type Scope } from "./scope.ts";
import { BOTTOM, DYNAMIC, EMPTY, UNIT, UNKNOWN } from "./types.ts";
import type { Arrow, Constructor, Kind, Type, Variable } from "./types.ts";

/** What the place of a type allows in it. */
export interface Place {
  readonly allowsConsumes: boolean;
  /** Collects a variable for each `_`, where those are allowed. */
  readonly wildcards?: Variable[];
}

const ORDINARY: Place = { allowsConsumes: false };
const DOMAIN: Place = { allowsConsumes: true };

/** A type that stands on its own, and so binds the names that it introduces existentially. */
export function resolveType(
  scope: Scope,
  type: Syntax.Type,
  kind: Kind | "any",
  wildcards?: Variable[],
): Type {
  const place = wildcards ? { allowsConsumes: false, wildcards } : ORDINARY;
  if (type.form === "path") return resolvePart(scope, type, kind, place);
  const names = introducedNames(scope, type).map((name) => scope.ghost(name, "value"));
  return quantify(scope, "implicit", names, type.span, () => resolvePart(scope, type, kind, place));
}

function quantify(
  scope: Scope,
  quantifier: "forall" | "exists" | "implicit",
  variables: readonly Variable[],
  span: Span,
  resolveBody: () => Type,
): Type {
  if (variables.length === 0) return resolveBody();
  scope.descend(span, variables.length - 1);
  const innermost = scope.with(variables, resolveBody);
  scope.ascend(variables.length - 1);
  const implicit = quantifier === "implicit";
  const form = implicit ? "exists" : quantifier;
  return variables.reduceRight<Type>((body, variable) => ({ form, variable, body, implicit }), innermost);
}

/** A part of a type whose names are already in scope. */
export function resolvePart(scope: Scope, type: Syntax.Type, kind: Kind | "any", place: Place): Type {
  // Nothing collects the introductions in a permission, so this mismatch must be found on the way down.
  const mayIntroduce =
    type.form === "named" || type.form === "tuple" || type.form === "record" || type.form === "bar";
  if (kind === "perm" && mayIntroduce) rejectKind(type.span, "type", kind);

  scope.descend(type.span);
  const resolved = resolveForm(scope, type, kind, place);
  scope.ascend();
  const found = kindOf(resolved);
  if (kind !== "any" && found !== kind) {
    rejectKind(type.span, found, kind, resolved.form === "variable" ? resolved.span : undefined);
  }
  return resolved;
}

function resolveForm(scope: Scope, type: Syntax.Type, kind: Kind | "any", place: Place): Type {
  switch (type.form) {
    case "unknown":
      return UNKNOWN;
    case "dynamic":
      return DYNAMIC;
    case "empty":
      return EMPTY;
    case "wildcard":
      return resolveWildcard(type.span, place);
    case "path":
    case "application":
      return resolveApplication(scope, type, kind);
    case "tuple":
      if (type.items.length === 0) return UNIT;
      return { form: "tuple", items: type.items.map((item) => resolvePart(scope, item, "type", place)) };
    case "star":
      return { form: "star", items: type.items.map((item) => resolvePart(scope, item, "perm", place)) };
    case "record":
      return resolveRecord(scope, type, place);
    case "singleton":
      return { form: "singleton", subject: resolveType(scope, type.subject, "value") };
    case "named":
      return {
        form: "named",
        subject: introduced(scope, type.name),
        type: resolvePart(scope, type.type, "type", place),
      };
    case "consumes":
      if (!place.allowsConsumes) rejectConsumes(type.span);
      return {
        form: "consumes",
        type: resolvePart(scope, type.type, kind, { ...place, allowsConsumes: false }),
      };
    case "arrow":
    case "implication":
      return resolveArrow(scope, type, []);
    case "forall":
    case "exists":
      return resolveQuantified(scope, type, kind);
    case "bar":
      return {
        form: "bar",
        type: resolvePart(scope, type.type, "type", place),
        permission: resolvePart(scope, type.permission, "perm", place),
      };
    case "anchored":
      return {
        form: "anchored",
        subject: resolveType(scope, type.subject, "value"),
        type: resolveType(scope, type.type, "type", place.wildcards),
      };
    case "mode":
      return resolveMode(scope, type);
  }
}

function resolveWildcard(span: Span, { wildcards }: Place): Variable {
  if (wildcards === undefined) {
    reject("misplaced-wildcard", span, "`_` cannot stand for a type here", {
      notes: ["It may be a parameter or the result of a function definition, or a component of those."],
      hint: "Write the type out, or name it with `let flex a in` for the checker to find.",
    });
  }
  const variable: Variable = { form: "variable", name: "_", kind: "type", span };
  wildcards.push(variable);
  return variable;
}

function rejectConsumes(span: Span): never {
  return reject("misplaced-consumes", span, "`consumes` has no meaning here", {
    notes: ["It marks a parameter of a function, or a component, field or permission of one."],
    hint: "Put it before the whole parameter or permission, as in `(consumes x: t | consumes y @ u)`, or remove it.",
  });
}

function resolveApplication(scope: Scope, type: Syntax.Path | Syntax.Application, kind: Kind | "any"): Type {
  let head: Syntax.Type = type;
  const groups: (readonly Syntax.Type[])[] = [];
  for (; head.form === "application"; head = head.head) groups.push(head.args);
  const args = groups.length === 1 ? groups[0] : groups.reverse().flat();
  if (head.form !== "path") return rejectArity(type.span, head.span, 0, args.length);

  const meaning = scope.variable(head, kind === "any" ? "type" : kind);
  if (meaning.form === "variable") {
    if (args.length === 0) return meaning;
    if (meaning.kind === "value") rejectKind(head.span, "value", "type", meaning.span);
    return rejectArity(type.span, head.span, 0, args.length);
  }
  const { parameters } = meaning;
  if (kind === "value") rejectKind(type.span, meaning.kind, kind);
  if (args.length !== parameters.length)
    rejectArity(type.span, head.span, parameters.length, args.length, parameters);
  return {
    form: "application",
    definition: meaning,
    args: args.map((argument, index) => resolveType(scope, argument, parameters[index].kind)),
  };
}

function rejectArity(
  span: Span,
  head: Span,
  needed: number,
  given: number,
  parameters: readonly Variable[] = [],
): never {
  const count = (n: number) => (n === 1 ? "1 argument" : `${n === 0 ? "no" : n} arguments`);
  const listed = parameters.map(({ name, kind }) => `${A_KIND[kind]} \`${name}\``).join(", then ");
  return reject(
    "type-arity",
    span,
    `${quote(head)} takes ${count(needed)}, but is given ${given === 0 ? "none" : given}`,
    {
      notes: needed > 0 ? [`It needs ${listed}.`] : [],
      hint:
        given > needed
          ? "A type comes before its arguments, each in parentheses unless it is one word: `option (ref int)`."
          : undefined,
    },
  );
}

function resolveQuantified(scope: Scope, type: Syntax.Quantified, kind: Kind | "any"): Type {
  const variables = type.binders.map((binder) => scope.ghost(binder, binder.kind));
  return quantify(scope, type.form, variables, type.span, () => {
    const body = resolveType(scope, type.body, kind);
    if (variables.length > 0 && kindOf(body) === "value") rejectKind(type.body.span, "value", "type");
    return body;
  });
}

/** `modes` are the constraints before the arrow that have been read so far. */
function resolveArrow(scope: Scope, type: Syntax.Arrow | Syntax.Implication, modes: Type[]): Arrow {
  if (type.form === "arrow") {
    const names = introducedNames(scope, type.domain).map((name) => scope.ghost(name, "value"));
    return scope.with(names, () => ({
      form: "arrow",
      names,
      domain: constrain(resolvePart(scope, type.domain, "type", DOMAIN), modes),
      codomain: resolveType(scope, type.codomain, "type"),
    }));
  }
  if (type.body.form !== "arrow" && type.body.form !== "implication") {
    reject(
      "misplaced-constraint",
      type.mode.span,
      "a constraint with `=>` must come just before a function type",
      {
        related: [{ span: type.body.span, message: "this is not an arrow" }],
        hint: "Put every quantifier first, as in `[a, b] duplicable a => a -> b`. Other types take `(t | duplicable a)`.",
      },
    );
  }
  scope.descend(type.span);
  modes.push(resolveMode(scope, type.mode));
  const arrow = resolveArrow(scope, type.body, modes);
  scope.ascend();
  return arrow;
}

/** `m => d -> c` is `(d | m) -> c`. */
export function constrain(domain: Type, modes: readonly Type[]): Type {
  return modes.reduceRight((type, permission) => ({ form: "bar", type, permission }), domain);
}

export function resolveMode(scope: Scope, { mode, type: subject }: Syntax.Mode): Type {
  const type = resolveType(scope, subject, "any");
  const kind = kindOf(type);
  if (kind === "value") rejectKind(subject.span, kind, "type");
  if (kind === "perm" && mode === "exclusive") {
    reject(
      "kind-mismatch",
      subject.span,
      `${quote(subject.span)} is a permission, but only a type can be \`exclusive\``,
    );
  }
  return { form: "mode", mode, type };
}

function resolveRecord(scope: Scope, record: Syntax.RecordType, place: Place): Type {
  if (!hasBindingField(record)) return resolveFields(scope, record, place);

  // `K { f:: t }` is `{f: value} K { f: (f: t) }`, and that body binds the other fields' introductions.
  const plain = record.slots.filter((slot) => !slot.binds);
  const bound = record.slots.flatMap((slot) => (slot.binds ? slot.names : []));
  const others = introducedNames(scope, { ...record, slots: plain });
  requireDistinct([...bound, ...others], "is bound twice in this record");
  const variables = [...bound, ...others].map((name) => scope.ghost(name, "value"));
  return quantify(scope, "implicit", variables, record.span, () => resolveFields(scope, record, ORDINARY));
}

function resolveFields(scope: Scope, record: Syntax.RecordType, place: Place): Type {
  const ctor = scope.ctor(record.ctor);
  checkFieldSet(record, ctor);
  const fields = new Map<string, Type>();
  for (const slot of record.slots) {
    const type = slot.binds
      ? resolveType(scope, slot.type, "type")
      : resolvePart(scope, slot.type, "type", place);
    for (const name of slot.names) {
      fields.set(name.name, slot.binds ? { form: "named", subject: introduced(scope, name), type } : type);
    }
  }
  const type: Type = {
    form: "record",
    ctor,
    items: ctor.fields.map((field) => fields.get(field) ?? UNKNOWN),
    adopts: record.adopts ? resolveType(scope, record.adopts, "type") : BOTTOM,
  };
  if (record.permission === null) return type;
  return { form: "bar", type, permission: resolvePart(scope, record.permission, "perm", place) };
}

/** A record type lists exactly the fields of its constructor. */
function checkFieldSet(record: Syntax.RecordType, ctor: Constructor): void {
  const written = record.slots.flatMap((slot) => slot.names);
  requireDistinct(written, "is given twice in this record");
  const missing = new Set(ctor.fields);
  for (const { name, span } of written) {
    if (missing.delete(name)) continue;
    const near = closest(name, ctor.fields);
    reject("record-type-fields", span, `\`${ctor.name}\` has no field \`${name}\``, {
      notes: [ctor.fields.length > 0 ? `Its fields are ${listed(ctor.fields)}.` : "It has no fields."],
      hint: near && `Did you mean \`${near}\`?`,
    });
  }
  if (missing.size === 0) return;
  reject(
    "record-type-fields",
    record.span,
    `this type does not say what \`${ctor.name}\` holds in ${listed([...missing])}`,
    {
      hint: `Give every field a type, \`unknown\` if need be, or use the type \`${ctor.definition.name}\`.`,
    },
  );
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => `\`${name}\``);
  return shown.join(", ") + (names.length > shown.length ? ", ..." : "");
}
