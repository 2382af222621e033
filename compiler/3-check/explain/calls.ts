// Explaining a call or an instantiation that is malformed, whatever the permissions of its arguments.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Call, Expression, Instantiation } from "../../2-resolve/tree.ts";
import { type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Rigid } from "../state/variables.ts";
import type { Signature } from "../types/arrows.ts";
import { wrongShape } from "./absence.ts";
import { coreOf, typeOf } from "./describe.ts";
import type { Shortfall } from "./failure.ts";
import { calleeOf, count, firstLine, snippet } from "./names.ts";
import { showType } from "./show.ts";

export function notAFunction(env: Env, callee: Rigid, { callee: at, argument }: Call): Diagnostic {
  const { source } = at.span;
  const isApart = source.lineAt(at.span.end) < source.lineAt(argument.span.start);
  const type = typeOf(env, callee);
  const isStatement = isApart || (type?.form === "tuple" && type.items.length === 0);
  const hint = isStatement
    ? "Two expressions side by side are a call. Is a `;` missing after this one?"
    : at.form === "call"
      ? "`f a b` calls the result of `f a`. Write `f (a, b)` for two arguments, or `f (a b)` for a call inside a call."
      : "Two expressions side by side are a call. Is an operator or a comma missing after this one?";
  return wrongShape(env, callee, { code: "not-a-function", at, because: "so it cannot be called", hint });
}

/** `f a b`, where `f` takes a tuple. */
export function curriedCall(
  env: Env,
  inner: Call,
  outer: Call,
  { takes }: Signature,
): Diagnostic | undefined {
  const arity = arityOf(coreOf(takes));
  if (arity < 2 || inner.argument.form === "tuple") return undefined;
  const written = [inner.argument, outer.argument].map(({ span }) => snippet(span) ?? "…");
  const parts = arity > 2 ? [...written, "…"] : written;
  const message = `${calleeOf(inner)} takes its ${arity} arguments as one tuple`;
  return diagnostic("curried-call", firstLine(outer.span), message, {
    notes: [`its parameters: ${showType(env, coreOf(takes))}`],
    hint: `Write \`${snippet(inner.callee.span) ?? "f"} (${parts.join(", ")})\`.`,
  });
}

function arityOf(domain: Type): number {
  return domain.form === "tuple" ? domain.items.length : 1;
}

export function wrongArity(
  env: Env,
  { demand, trail, goal, found, misfit }: Shortfall,
): Diagnostic | undefined {
  if (demand.by !== "call" || misfit || trail.isPermission || trail.stops.length > 1) return undefined;
  const { call, callee } = demand;
  const argument: Expression = call.argument;
  // A variable that holds a tuple is one argument to the reader, and several to the function.
  if (argument.form !== "tuple" && found?.form === "tuple") return undefined;
  const [takes, given] = [arityOf(goal), argument.form === "tuple" ? argument.items.length : 1];
  if (takes === given) return undefined;
  const name = calleeOf(call);
  return diagnostic(
    "wrong-arity",
    trail.span,
    `${name} takes ${count(takes, "argument")}, but is given ${given || "none"}`,
    {
      notes: [`${name} has type \`${showType(env, typeOf(env, callee) ?? UNKNOWN)}\``],
      hint:
        takes === 0
          ? "Call it with `()`."
          : given === 1
            ? "A function gets all its arguments at once, in parentheses. There is no partial application."
            : undefined,
    },
  );
}

export function notPolymorphic(env: Env, target: Rigid, { name, target: at }: Instantiation): Diagnostic {
  return wrongShape(env, target, {
    code: "not-polymorphic",
    at,
    because: name ? `which has no type parameter \`${name}\`` : "which has no type parameter to instantiate",
    hint: "Square brackets after a value give it type arguments. To index an array, use `array::get (a, i)`.",
  });
}
