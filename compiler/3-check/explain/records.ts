// Explaining a misuse of fields and tags.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggest.ts";
import type { Span } from "../../source/source.ts";
import type { Construct, FieldRead, FieldWrite, TagUpdate } from "../../2-resolve/tree.ts";
import type { Constructor, Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Loss } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";
import { unalias } from "../types/shapes.ts";
import { type Reason, wrongShape } from "./absence.ts";
import { typeOf } from "./describe.ts";
import { traceLoss } from "./events.ts";
import { count, enumerate, firstLine, phraseOf, snippet } from "./names.ts";

export type Access = FieldRead | FieldWrite | TagUpdate;

export function notABlock(env: Env, target: Rigid, access: Access): Diagnostic {
  const written = typeOf(env, target);
  const type = written && unalias(env, written);
  const reason = access.form === "retag" ? tagReason(type) : fieldReason(type, access);
  return wrongShape(env, target, { code: "not-a-record", at: access.target, ...reason });
}

function constructorsOf(type: Type | undefined): readonly Constructor[] {
  return type?.form === "application" && type.definition.form === "data" ? type.definition.constructors : [];
}

function tagReason(type: Type | undefined): Reason {
  return constructorsOf(type).length > 0
    ? { because: "so its constructor is not known", hint: "Find out first, with `match`." }
    : { because: "which has no tag to change" };
}

function fieldReason(type: Type | undefined, { field, target }: FieldRead | FieldWrite): Reason {
  const owner = constructorsOf(type).find(({ fields }) => fields.includes(field));
  if (!owner) return { because: `which has no field \`${field}\``, hint: fieldlessCure(type, field) };
  return {
    because: `so it is not known to be a \`${owner.name}\``,
    hint: `Find out first: \`match ${snippet(target.span) ?? "…"} with | ${owner.name} -> … end\`.`,
  };
}

function fieldlessCure(type: Type | undefined, field: string): string | undefined {
  if (type?.form === "tuple" && type.items.length > 0)
    return "Take a tuple apart with a pattern: `let (a, b) = … in`.";
  if (type?.form === "application" && type.definition.form === "abstract" && type.args.length > 0) {
    return `\`${type.definition.name}\` is abstract. Only the functions of its module can look inside it.`;
  }
  const guess = closest(
    field,
    constructorsOf(type).flatMap(({ fields }) => fields),
  );
  return guess ? `Did you mean \`${guess}\`?` : undefined;
}

export function immutableBlock(env: Env, target: Rigid, ctor: Constructor, access: Access): Diagnostic {
  const { loss } = env.store.holdings(target);
  const { name, definition } = ctor;
  const isFrozen = loss?.how === "retagged";
  const message = `${phraseOf(access.target)} cannot be changed, because \`${name}\` is immutable`;
  return diagnostic("immutable-write", firstLine(access.span), message, {
    related: isFrozen ? traceLoss(env, loss) : [],
    hint: isFrozen
      ? "A block is frozen for good once it has an immutable constructor. Change it before the tag update."
      : `Build a new \`${name}\`${definition.module.library ? "" : `, or declare its type as \`data mutable ${definition.name}\``}.`,
  });
}

export function noSuchField(ctor: Constructor, field: string, span: Span, loss?: Loss): Diagnostic {
  const related =
    loss?.how === "retagged" ? [{ span: loss.span, message: `it became a \`${ctor.name}\` here` }] : [];
  return diagnostic("unknown-field", span, `\`${ctor.name}\` has no field \`${field}\``, {
    related,
    hint: fieldCure(ctor, field),
  });
}

function fieldCure({ name, fields, definition }: Constructor, field: string): string {
  const guess = closest(field, fields);
  if (guess) return `Did you mean \`${guess}\`?`;
  if (definition.module.library && name === "Ref")
    return `To reach into the contents of a reference \`r\`, write \`(!r).${field}\`.`;
  const sibling = definition.constructors.find((other) => other.fields.includes(field));
  if (sibling)
    return `\`${field}\` is a field of \`${sibling.name}\`, but here the constructor is \`${name}\`.`;
  return fields.length === 0 ? "It has no fields." : `It has ${enumerate(fields)}.`;
}

export function wrongFields({ ctor, fields, span }: Construct): Diagnostic {
  const given = new Set<string>();
  for (const { name, span } of fields) {
    if (!ctor.fields.includes(name)) return noSuchField(ctor, name, span);
    if (given.has(name)) return diagnostic("wrong-fields", span, `the field \`${name}\` is given twice`);
    given.add(name);
  }
  const missing = ctor.fields.filter((name) => !given.has(name));
  const template = ctor.fields.map((name) => `${name} = …`).join("; ");
  return diagnostic("wrong-fields", firstLine(span), `this \`${ctor.name}\` lacks ${enumerate(missing)}`, {
    hint: `Give every field a value${template.length > 80 ? "" : `: \`${ctor.name} { ${template} }\``}.`,
  });
}

export function retagToBoolean({ ctor, span }: TagUpdate): Diagnostic {
  return diagnostic(
    "retag-to-boolean",
    span,
    `a block cannot become \`${ctor.name}\`, which is one of JavaScript's booleans`,
    {
      hint: "Define a data type of your own with two constructors. `if` can test it just as well.",
    },
  );
}

export function retagChangesSize({ ctor, span }: TagUpdate, old: Constructor): Diagnostic {
  const [before, after] = [old, ctor].map(
    ({ name, fields }) => `\`${name}\` has ${count(fields.length, "field")}`,
  );
  return diagnostic(
    "retag-size",
    span,
    `a tag update cannot change the size of a block: ${before}, but ${after}`,
    {
      hint: "Give both constructors the same number of fields. A spare one can have the type `()`.",
    },
  );
}
