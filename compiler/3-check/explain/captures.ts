// Explaining a permission that is held outside a function or loop, but cannot be used inside it.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../../source/source.ts";
import { type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Barrier } from "../state/store.ts";
import type { Held, Rigid } from "../state/variables.ts";
import { typeOf } from "./describe.ts";
import type { Use } from "./losses.ts";
import { sharingCure } from "./modes.ts";
import { firstLine, ownerOf, pathOf } from "./names.ts";
import { Printer } from "./show.ts";

type Body = Extract<Barrier, { span: Span }>;

/** The functions and loops that stand between here and a permission, the innermost first. */
export function bodiesAround(env: Env, { since }: Held): Body[] {
  const bodies: Body[] = [];
  let barrier = env.store.read(env.store.barrier);
  for (; barrier.around !== "module" && barrier.since >= since; barrier = barrier.outer) {
    if (barrier.around !== "comparison") bodies.push(barrier);
  }
  return bodies;
}

/** `subject` is absent for a floating permission. */
export function notCaptured(env: Env, use: Use, held: Held, subject?: Rigid): Diagnostic {
  // A signature can speak of `p`, but not of `p.count`.
  const owner = subject && ownerOf(env, subject);
  const type: Type = owner ? (typeOf(env, owner, { hidden: true }) ?? UNKNOWN) : held.type;
  const permission = new Printer(env).permission(owner && (pathOf(env, owner) ?? "…"), type);
  const bodies = bodiesAround(env, held).slice(0, 2);
  const around = bodies.at(0)?.around ?? "function";
  const cures = [
    ...new Set(bodies.map((body) => cureFor(body, permission))),
    owner && sharingCure(env, type),
  ];
  return diagnostic(
    "not-captured",
    use.span,
    `this ${around} cannot use ${use.phrase}, which is not duplicable`,
    {
      label: "needed here",
      related: bodies.map(({ around, span }) => ({
        span: firstLine(span),
        message: `a ${around} may run many times, so it captures only what is duplicable`,
      })),
      notes: [`held outside the ${bodies.at(-1)?.around ?? around}: ${permission}`],
      hint: cures.filter((cure) => cure !== undefined).join(" "),
    },
  );
}

function cureFor({ around, span }: Body, permission: string): string {
  if (around === "function")
    return `Have the function ask for it: add \`| ${permission}\` after its parameters.`;
  return /^preserving\b/.test(textOf(span))
    ? `Add \`* ${permission}\` to the loop's \`preserving\` clause.`
    : `Put \`preserving ${permission}\` before the loop.`;
}
