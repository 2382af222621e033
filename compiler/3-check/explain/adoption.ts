// Explaining a value that cannot adopt, or cannot be adopted.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Adoption } from "../../2-resolve/tree.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Rigid } from "../state/variables.ts";
import { wrongShape } from "./absence.ts";
import { exclusiveCure } from "./modes.ts";
import { firstLine, phraseOf, snippet } from "./names.ts";
import { showType } from "./show.ts";

export function notAnAdopter(env: Env, adopter: Rigid, site: Adoption): Diagnostic {
  return wrongShape(env, adopter, {
    code: "not-an-adopter",
    at: site.adopter,
    because: "so it cannot adopt",
    hint:
      env.store.holdings(adopter).loss?.how === "retagged"
        ? "A block that is frozen can no longer give or take. Do this before the tag update."
        : "Only a mutable block can adopt. Its type is declared as `data mutable … adopts t`.",
  });
}

export function noAdoptsClause({ adopter, adoptee }: Adoption): Diagnostic {
  const [object, owner] = [adoptee, adopter].map(({ span }) => snippet(span) ?? "…");
  return diagnostic(
    "not-an-adopter",
    firstLine(adopter.span),
    `nothing says what ${phraseOf(adopter)} adopts`,
    {
      hint: `Where it is created, annotate it with a type that has an \`adopts\` clause. Or write \`give (${object} : t) to ${owner}\`.`,
    },
  );
}

/** `adopter` is a value or a data type, as a sentence refers to it. */
export function notAnAdoptee(env: Env, adopter: string, clause: Type, span: Span): Diagnostic {
  const message = `${adopter} cannot adopt \`${showType(env, clause)}\`, which is not exclusive`;
  return diagnostic("not-exclusive", firstLine(span), message, {
    hint:
      exclusiveCure(env, clause) ??
      "Only a mutable block can be adopted. Declare its type with `data mutable`.",
  });
}
