// Explaining a call or an instantiation that is malformed, whatever the permissions of its arguments.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Call, Instantiation } from "../../2-resolve/tree.ts";
import { type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Rigid } from "../state/variables.ts";
import type { Signature } from "../types/arrows.ts";
import { unalias } from "../types/shapes.ts";
import { wrongShape } from "./absence.ts";
import { coreOf, typeOf } from "./describe.ts";
import type { Shortfall } from "./failure.ts";
import { calleeOf, count, firstLine, snippet } from "./names.ts";
import { isLibraryType, showType } from "./show.ts";

export function notAFunction(env: Env, callee: Rigid, call: Call): Diagnostic {
  const hint = juxtapositionCure(typeOf(env, callee), call);
  return wrongShape(env, callee, {
    code: "not-a-function",
    at: call.callee,
    because: "so it cannot be called",
    hint,
  });
}

function juxtapositionCure(type: Type | undefined, { callee, argument }: Call): string {
  const { source, end } = callee.span;
  const isStatement =
    (type && arityOf(type) === 0) || source.lineAt(end) < source.lineAt(argument.span.start);
  if (!isStatement && callee.form === "call") {
    return "`f a b` calls the result of `f a`. Write `f (a, b)` for two arguments, or `f (a b)` for a call inside a call.";
  }
  return `Two expressions side by side are a call. Is ${isStatement ? "a `;`" : "an operator or a comma"} missing after this one?`;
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
  const { argument } = call;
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
      hint: arityCure(takes, given),
    },
  );
}

function arityCure(takes: number, given: number): string | undefined {
  if (takes === 0) return "Call it with `()`.";
  return given > 0 && given < takes
    ? "A function gets all its arguments at once: there is no partial application."
    : undefined;
}

export function notPolymorphic(env: Env, target: Rigid, { name, target: at }: Instantiation): Diagnostic {
  const type = typeOf(env, target);
  return wrongShape(env, target, {
    code: "not-polymorphic",
    at,
    because: name ? `which has no type parameter \`${name}\`` : "which has no type parameter to instantiate",
    hint:
      type && isLibraryType(unalias(env, type), "array")
        ? "Square brackets give type arguments. To index an array, write `array::get (a, i)`."
        : undefined,
  });
}
