// Explaining a value that does not have the shape that a rule looks for.
import type { Code } from "../../diagnostics/catalogue/index.ts";
import { type Details, diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { type Span, textOf } from "../../source/source.ts";
import type {
  Adoption,
  Call,
  Construct,
  ConstructorPattern,
  Instantiation,
  Logical,
  TuplePattern,
} from "../../2-resolve/tree.ts";
import type { Constructor, DataDefinition, Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Loss } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";
import type { Signature } from "../types/arrows.ts";
import { withoutBars } from "../types/shapes.ts";
import { calleeOf, explainAbsence, traceLoss } from "./losses.ts";
import { nameOf, pathOf, showType, showValueType, typeOf } from "./show.ts";

/** Says where the value's permission went, if it is gone, and otherwise what the value is instead. */
function wrongShape(
  env: Env,
  code: Code,
  value: Rigid,
  span: Span,
  complaint: string,
  details: Details = {},
): Diagnostic {
  const known = typeOf(env, value) ? `has type \`${showValueType(env, value)}\`` : "has no permission here";
  return (
    explainAbsence(env, value, span) ??
    diagnostic(code, span, `${nameOf(env, value)} ${known}, ${complaint}`, {
      related: traceLoss(env, env.store.holdings(value).loss),
      ...details,
    })
  );
}

export function notABlock(env: Env, target: Rigid, span: Span, field: string | undefined): Diagnostic {
  const type = typeOf(env, target);
  const hint =
    type?.form === "application" && type.definition.form === "data"
      ? "Use `match` first, to learn which constructor it has."
      : undefined;
  return wrongShape(
    env,
    "not-a-record",
    target,
    span,
    field ? `so it is not known to have a field \`${field}\`` : "so its constructor is not known",
    { hint },
  );
}

export function immutableBlock(env: Env, target: Rigid, ctor: Constructor, span: Span): Diagnostic {
  const { loss } = env.store.holdings(target);
  return diagnostic(
    "immutable-write",
    span,
    `${nameOf(env, target)} cannot be changed, because \`${ctor.name}\` is immutable`,
    {
      related: traceLoss(env, loss),
      hint: `Build a new \`${ctor.name}\`, or declare its type with \`data mutable\`.`,
    },
  );
}

export function noSuchField(ctor: Constructor, field: string, span: Span, loss?: Loss): Diagnostic {
  const guess = closest(field, ctor.fields);
  const fields = ctor.fields.map((name) => `\`${name}\``).join(", ");
  return diagnostic("unknown-field", span, `\`${ctor.name}\` has no field \`${field}\``, {
    related:
      loss?.how === "retagged" ? [{ span: loss.span, message: `it became a \`${ctor.name}\` here` }] : [],
    hint: guess ? `Did you mean \`${guess}\`?` : fields ? `Its fields are ${fields}.` : "It has no fields.",
  });
}

export function wrongFields({ ctor, fields, span }: Construct): Diagnostic {
  const stranger = fields.find(({ name }) => !ctor.fields.includes(name));
  if (stranger) return noSuchField(ctor, stranger.name, stranger.span);
  const repeated = fields.find(({ name }, i) => fields.findIndex((other) => other.name === name) < i);
  if (repeated)
    return diagnostic("wrong-fields", repeated.span, `the field \`${repeated.name}\` is given twice`);
  const missing = ctor.fields.filter((name) => !fields.some((field) => field.name === name));
  return diagnostic(
    "wrong-fields",
    span,
    `this \`${ctor.name}\` lacks ${missing.map((name) => `\`${name}\``).join(", ")}`,
    {
      hint: `Give every field a value: \`${ctor.name} { ${ctor.fields.map((name) => `${name} = …`).join("; ")} }\`.`,
    },
  );
}

export function notAFunction(env: Env, callee: Rigid, call: Call): Diagnostic {
  const hint =
    call.callee.form === "call"
      ? "Several arguments go in one tuple: `f (a, b)`. Between two statements, put `;`."
      : undefined;
  return wrongShape(env, "not-a-function", callee, call.callee.span, "so it cannot be called", { hint });
}

/** `f a b`, where `f` takes a tuple. */
export function curriedCall(
  env: Env,
  inner: Call,
  outer: Call,
  { takes }: Signature,
): Diagnostic | undefined {
  const domain = withoutBars(takes);
  if (domain.form !== "tuple" || domain.items.length < 2 || inner.argument.form === "tuple") return undefined;
  const parts = [inner.argument, outer.argument]
    .map(({ span }) => textOf(span))
    .concat(domain.items.slice(2).map(() => "…"));
  return diagnostic(
    "curried-call",
    outer.span,
    `${calleeOf(inner)} takes its ${domain.items.length} arguments as one tuple`,
    {
      notes: [`its parameters: ${showType(env, takes)}`],
      hint: `Write \`${textOf(inner.callee.span)} (${parts.join(", ")})\`.`,
    },
  );
}

export function notPolymorphic(env: Env, target: Rigid, { name, span }: Instantiation): Diagnostic {
  return wrongShape(
    env,
    "not-polymorphic",
    target,
    span,
    name ? `which has no type parameter \`${name}\`` : "which has no type parameter left to instantiate",
  );
}

export function notACondition(env: Env, value: Rigid, span: Span): Diagnostic {
  return wrongShape(
    env,
    "not-a-condition",
    value,
    span,
    "but a condition must be a `bool` or another type with two constructors",
  );
}

export function mixedConditions(
  { form, span }: Logical,
  left: DataDefinition,
  right: DataDefinition,
): Diagnostic {
  const [a, b] = [left, right].map(({ name }) => (name === "rich_bool" ? "bool" : name));
  return diagnostic(
    "not-a-condition",
    span,
    `the two sides of \`${form === "and" ? "&&" : "||"}\` have different types, \`${a}\` and \`${b}\``,
    {
      hint: "Test one with an `if` of its own.",
    },
  );
}

export function patternMismatch(
  env: Env,
  pattern: TuplePattern | ConstructorPattern,
  value: Rigid,
): Diagnostic {
  const { span } = pattern;
  if (pattern.form === "tuple" && pattern.items.length === 0) {
    return wrongShape(env, "pattern-mismatch", value, span, "but `()` is needed here", {
      hint: "To discard a value, write `let _ = … in`.",
    });
  }
  if (pattern.form === "tuple")
    return wrongShape(
      env,
      "pattern-mismatch",
      value,
      span,
      `but this pattern is for a tuple of ${pattern.items.length}`,
    );
  const type = typeOf(env, value);
  const { name, definition } = pattern.ctor;
  if (type?.form === "application" && type.definition === definition) {
    return wrongShape(env, "pattern-mismatch", value, span, `so it might not be a \`${name}\``, {
      hint: "`let` cannot test a constructor. Use `match`.",
    });
  }
  return wrongShape(env, "pattern-mismatch", value, span, `but this pattern is for a \`${name}\``);
}

export function notAnAdopter(env: Env, adopter: Rigid, { span }: Adoption): Diagnostic {
  return wrongShape(env, "not-an-adopter", adopter, span, "so it cannot adopt", {
    hint: "An adopter is a mutable block whose type has an `adopts` clause.",
  });
}

export function noAdoptsClause(env: Env, adopter: Rigid, give: Adoption): Diagnostic {
  return diagnostic("not-an-adopter", give.span, `nothing says what ${nameOf(env, adopter)} adopts`, {
    hint: `Annotate ${nameOf(env, adopter)} with a type that has an \`adopts\` clause, or write \`give (… : t) to ${pathOf(env, adopter) ?? "…"}\`.`,
  });
}

export function notAnAdoptee(env: Env, adopter: Rigid, clause: Type, { span }: Adoption): Diagnostic {
  const shown = showType(env, clause);
  return diagnostic(
    "not-exclusive",
    span,
    `${nameOf(env, adopter)} cannot adopt \`${shown}\`, which is not exclusive`,
    {
      hint:
        clause.form === "variable"
          ? `Add \`exclusive ${shown} =>\` to the function's signature.`
          : "Only a mutable block can be adopted.",
    },
  );
}
