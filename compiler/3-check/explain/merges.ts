// Explaining branches that do not end alike.
import { diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../../source/source.ts";
import { BOTTOM, type Type, UNKNOWN } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Disagreement } from "../state/history.ts";
import type { World } from "../state/store.ts";
import type { Rigid } from "../state/variables.ts";
import { typeOf } from "./describe.ts";
import type { Use } from "./losses.ts";
import { contains, firstLine, nameOf } from "./names.ts";
import { Printer } from "./show.ts";

/** The value of one branch, and where the branch computes it. */
interface Ending {
  readonly type: string;
  readonly span?: Span;
}

export function branchesDisagree(env: Env, use: Use, { span: fork, ends = [] }: Disagreement): Diagnostic {
  const printer = new Printer(env);
  const endings = ends.map(({ world, value }): Ending => {
    const span = value.origin && "expression" in value.origin ? value.origin.expression : undefined;
    const type = printer.type(typeIn(env, world, value));
    return { type, span: span && contains(fork, span) ? span : undefined };
  });
  const [one, other] = endings;
  // A missing `else` is a `()` that has the span of the whole `if`.
  if (other.span === fork && other.type === "()") return missingElse(fork, one.type);

  const marks = endings.flatMap(({ type, span }): Related[] =>
    span ? [{ span: firstLine(span), message: `this branch gives \`${type}\`` }] : [],
  );
  const related = marks.length > 0 ? marks : [{ span: firstLine(fork), message: "the branches are here" }];
  const message =
    one.type === other.type
      ? `${use.phrase} has a type \`${one.type}\` that means nothing outside its branch`
      : `${use.phrase} has type \`${one.type}\` after one branch, but \`${other.type}\` after another`;
  return diagnostic("branch-mismatch", use.span, message, {
    label: "so it has no type here",
    related: [...related, ...printer.legend],
    hint:
      other.span && isBareTuple(other.span)
        ? "A branch goes on past a comma. Put the whole `if` in parentheses."
        : "End every branch with the same type for it, or move this use into the branches.",
  });
}

/** In `f (if c then a else b, y)`, the second branch is `b, y`. */
function isBareTuple(span: Span): boolean {
  return /^[^({["]*,/.test(textOf(span));
}

function typeIn(env: Env, world: World, value: Rigid): Type {
  const { store } = env;
  const current = store.world;
  store.world = world;
  const type = typeOf(env, value, { hidden: true });
  store.world = current;
  return type ?? UNKNOWN;
}

export function missingElse(conditional: Span, type: string): Diagnostic {
  const message = `this \`if\` has no \`else\`, so it gives \`()\` when its condition is false, not \`${type}\``;
  return diagnostic("missing-else", firstLine(conditional), message, {
    hint: "Add an `else` branch. There is no early return: an `if` without one can only give `()`.",
  });
}

export function ambiguousMerge(env: Env, fork: Span, winner: Rigid, loser: Rigid): Diagnostic {
  const [first, second] = [winner, loser].map((value) => nameOf(env, value, "the result"));
  return diagnostic(
    "ambiguous-merge",
    firstLine(fork),
    `after these branches, one permission could go to ${first} or to ${second}`,
    {
      label: `it goes to ${first}`,
      notes: [
        "They are one mutable block in one branch, and two in another, so only one of them can be used.",
      ],
      hint: "Annotate the result with its type, to say which of them keeps the permission.",
    },
  );
}

export function adoptsConflict(env: Env, fork: Span, adopter: Rigid, clauses: readonly Type[]): Diagnostic {
  const printer = new Printer(env);
  const [one, other] = clauses.map((clause) =>
    clause === BOTTOM ? "nothing" : `\`${printer.type(clause)}\``,
  );
  return diagnostic(
    "adopts-conflict",
    firstLine(fork),
    `${nameOf(env, adopter, "the result")} adopts ${one} in one branch, but ${other} in another`,
    {
      related: printer.legend,
      hint: "An adopter has one type of adoptee. Give it objects of the same type in every branch.",
    },
  );
}
