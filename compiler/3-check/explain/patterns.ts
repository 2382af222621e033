// Explaining patterns and conditions: those that do not fit their value, miss a case, or are never reached.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { type Span, textOf } from "../../source/source.ts";
import type { ConstructorPattern, Expression, Logical, Pattern, TuplePattern } from "../../2-resolve/tree.ts";
import type { DataDefinition, Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Rigid } from "../state/variables.ts";
import { type Reason, wrongShape } from "./absence.ts";
import { typeOf } from "./describe.ts";
import { atomic, firstLine, snippet } from "./names.ts";
import { isLibraryType } from "./show.ts";

export function notACondition(env: Env, value: Rigid, at: Expression): Diagnostic {
  const hint = conditionCure(typeOf(env, value), atomic(snippet(at.span) ?? "…"));
  return wrongShape(env, value, {
    code: "not-a-condition",
    at,
    because: "but a condition must be a `bool`",
    hint,
  });
}

function conditionCure(type: Type | undefined, code: string): string {
  if (isLibraryType(type, "ref")) return `Read the reference with \`!${code}\`.`;
  if (isLibraryType(type, "int")) return `Compare it: \`${code} <> 0\`.`;
  return "Any data type with exactly two constructors can be tested. For others, use `match`.";
}

export function mixedConditions(
  { form, span }: Logical,
  left: DataDefinition,
  right: DataDefinition,
): Diagnostic {
  const [a, b] = [left, right].map(familiarName);
  const message = `the two sides of \`${form === "and" ? "&&" : "||"}\` have different types, \`${a}\` and \`${b}\``;
  return diagnostic("not-a-condition", firstLine(span), message, {
    hint: "Test one with an `if` of its own.",
  });
}

function familiarName({ name, module }: DataDefinition): string {
  return module.library && name === "rich_bool" ? "bool" : name;
}

export function patternMismatch(
  env: Env,
  pattern: TuplePattern | ConstructorPattern,
  value: Rigid,
): Diagnostic {
  const reason = pattern.form === "tuple" ? tupleReason(pattern) : constructorReason(env, pattern, value);
  return wrongShape(env, value, { code: "pattern-mismatch", at: pattern.span, ...reason });
}

function tupleReason({ items, span }: TuplePattern): Reason {
  if (items.length > 0) return { because: `but this pattern is for a tuple of ${items.length}` };
  // `e; …` is `let () = e in …`, with a pattern that has the span of `e`.
  return /^\(\s*\)$/.test(textOf(span))
    ? { because: "but this pattern is for `()`", hint: "To discard a value, bind it to `_`." }
    : {
        because: "but what comes before `;` must be `()`",
        hint: "To discard a value, write `let _ = … in`.",
      };
}

function constructorReason(env: Env, { ctor }: ConstructorPattern, value: Rigid): Reason {
  const type = typeOf(env, value);
  const { name, definition } = ctor;
  if (type?.form === "application" && type.definition === definition) {
    return {
      because: `so it might not be a \`${name}\``,
      hint: "`let` cannot test a constructor. Use `match`.",
    };
  }
  const isHomonym = type?.form === "application" && type.definition.name === definition.name;
  const owner = isHomonym
    ? `another type of that name, in \`${definition.module.name}\``
    : `\`${familiarName(definition)}\``;
  return {
    because: `but \`${name}\` is a constructor of ${owner}`,
    hint: isLibraryType(type, "ref") ? "To match the contents of a reference, read it with `!`." : undefined,
  };
}

/** `example` is a pattern for a value that nothing matches. */
export function missingCase(example: string, span: Span, site: "let" | "match"): Diagnostic {
  const message =
    example === "_" ? "these patterns do not cover every value" : `no pattern here matches \`${example}\``;
  return diagnostic("missing-case", firstLine(span), message, {
    label: "the program stops here if nothing matches",
    hint:
      site === "let"
        ? "Use `match`, with an arm for the other values."
        : `Add an arm for it. If it cannot happen, say so: \`| ${example} -> fail\`.`,
  });
}

export function unreachableArm(pattern: Pattern, live: readonly Pattern[]): Diagnostic {
  const catchAll = live.find(
    (one) =>
      one.span.start < pattern.span.start && (one.form === "wildcard" || (one.form === "bind" && !one.inner)),
  );
  const name = catchAll?.form === "bind" ? catchAll.variable.name : undefined;
  const constructors = pattern.form === "construct" ? pattern.ctor.definition.constructors : [];
  const guess =
    name &&
    closest(
      name,
      constructors.map((ctor) => ctor.name),
    );
  return diagnostic("unreachable-arm", firstLine(pattern.span), "this arm never runs", {
    label: catchAll ? undefined : "the arms above match all that this does",
    related: catchAll && [
      {
        span: catchAll.span,
        message: `this ${name ? "binds a new variable, so it " : ""}matches every value`,
      },
    ],
    hint: guess
      ? `Did you mean the constructor \`${guess}\`?`
      : "Remove it, or move it above the arm that hides it.",
  });
}
