// A rule that reads, calls or matches a value looks for a shape among its permissions, and finds none.
import type { Code } from "../../diagnostics/catalogue/index.ts";
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Expression } from "../../2-resolve/tree.ts";
import type { Env } from "../env.ts";
import { visible } from "../permissions/holdings.ts";
import type { Rigid } from "../state/variables.ts";
import { notCaptured } from "./captures.ts";
import { typeOf } from "./describe.ts";
import { lastChange } from "./events.ts";
import { useAfterLoss } from "./losses.ts";
import { firstLine, nameOf, phraseOf } from "./names.ts";
import { HEADLINE_TYPES, showType } from "./show.ts";
import { takingCure } from "./slips.ts";

export interface Reason {
  /** Completes "`x` has type `t`, …". */
  readonly because: string;
  readonly hint?: string;
}

interface Complaint extends Reason {
  readonly code: Code;
  /** The expression that gave the value, or else a place that uses it. */
  readonly at: Expression | Span;
}

/** Says where the value's permission went, if it is gone, and otherwise what the value is instead. */
export function wrongShape(env: Env, value: Rigid, { code, at, because, hint }: Complaint): Diagnostic {
  const use =
    "form" in at
      ? { phrase: phraseOf(at), span: firstLine(at.span) }
      : { phrase: nameOf(env, value), span: firstLine(at) };
  const { permissions, loss } = env.store.holdings(value);
  if (visible(env, value).length === 0) {
    if (permissions.length > 0) return notCaptured(env, use, permissions[0], value);
    if (loss) return useAfterLoss(env, { ...use, notes: [`held: nothing for ${use.phrase}`] }, loss);
  }
  const type = typeOf(env, value);
  const shown = type && showType(env, type);
  const isLong = shown !== undefined && shown.length > HEADLINE_TYPES;
  const known = shown ? `has ${isLong ? "the type below" : `type \`${shown}\``}` : "has no permission here";
  return diagnostic(code, use.span, `${use.phrase} ${known}, ${because}`, {
    related: lastChange(env, value),
    notes: isLong ? [shown] : [],
    hint: type?.form === "dynamic" ? takingCure(/^`(.*)`$/.exec(use.phrase)?.[1] ?? "…") : hint,
  });
}
