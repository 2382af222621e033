// The kind of a type, and the errors for a wrong one.
import { reject } from "../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../source/source.ts";
import type { Kind, Type } from "./types.ts";

export function kindOf(type: Type): Kind {
  switch (type.form) {
    case "variable":
      return type.kind;
    case "application":
      return type.definition.kind;
    case "forall":
    case "exists":
      return kindOf(type.body);
    case "consumes":
      return kindOf(type.type);
    case "empty":
    case "anchored":
    case "star":
    case "mode":
      return "perm";
    case "unknown":
    case "dynamic":
    case "tuple":
    case "record":
    case "singleton":
    case "named":
    case "arrow":
    case "bar":
      return "type";
  }
}

export const A_KIND: Readonly<Record<Kind, string>> = {
  type: "a type",
  value: "a value",
  perm: "a permission",
};

/** The source of a span in quotes when that is short, and otherwise "This". */
export function quote(span: Span): string {
  const text = textOf(span);
  return text.length <= 30 && !/[\r\n]/.test(text) ? `\`${text}\`` : "This";
}

/** `binder` is where the offending name was bound, when it is a name. */
export function rejectKind(span: Span, found: Kind, expected: Kind, binder?: Span): never {
  return reject(
    "kind-mismatch",
    span,
    `${quote(span)} is ${A_KIND[found]}, but ${A_KIND[expected]} is needed here`,
    {
      related:
        binder?.source === span.source ? [{ span: binder, message: `bound here, as ${A_KIND[found]}` }] : [],
      hint: CURES[found][expected],
    },
  );
}

const CURES: Readonly<Record<Kind, Partial<Record<Kind, string>>>> = {
  type: {
    perm: "`x @ t` is the permission to use `x` at type `t`. A permission variable is bound as `p: perm`.",
    value: "Name a variable. A quantifier binds one as `x: value`.",
  },
  perm: {
    type: "To go with a value, a permission follows a bar: `(t | p)`, or `(| p)` on its own.",
    value: "Name a variable. A quantifier binds one as `x: value`.",
  },
  value: {
    type: "The type of just the value `x` is `=x`. If you meant a type of the same name, rename the value that hides it.",
    perm: "`x @ t` is the permission to use `x` at type `t`.",
  },
};
