// Where a permission went.
import { type Details, diagnostic, type Diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../../source/source.ts";
import type { Call } from "../../2-resolve/tree.ts";
import type { Env } from "../env.ts";
import { isVisible, visible } from "../permissions/holdings.ts";
import type { Consumption, Loss } from "../state/history.ts";
import type { Held, Rigid } from "../state/variables.ts";
import { describe, nameOf, pathOf, showPermission, showType } from "./show.ts";

export function calleeOf({ callee }: Call): string {
  while (callee.form === "instantiate") callee = callee.target;
  const text = textOf(callee.span);
  return text.length <= 30 && !text.includes("\n") ? `\`${text}\`` : "this function";
}

export function traceLoss(env: Env, loss: Loss | undefined): Related[] {
  if (!loss) return [];
  const { span } = loss;
  switch (loss.how) {
    case "consumed":
      return [{ span, message: describeConsumption(env, loss) }];
    case "written":
      return [{ span, message: "this write changed its type" }];
    case "retagged":
      return [{ span, message: "its constructor was changed here" }];
    case "merged":
      return loss.cause
        ? [
            ...traceLoss(env, loss.cause).slice(0, 1),
            {
              span: firstLine(span),
              message: "that happens in only some of these branches, so the permission is gone after them",
            },
          ]
        : [{ span: firstLine(span), message: "these branches do not leave it with one type" }];
  }
}

export function firstLine(span: Span): Span {
  const end = textOf(span).search(/[\r\n]/);
  return end < 0 ? span : { ...span, end: span.start + end };
}

function describeConsumption(env: Env, { demand, need }: Consumption): string {
  const owner =
    need?.parent?.subject !== need?.subject && need?.parent?.wanted.form === "record"
      ? need.parent.subject
      : undefined;
  const it = owner ? `it, as a field of ${nameOf(env, owner)},` : "it";
  switch (demand.by) {
    case "call":
      return `${calleeOf(demand.call)} consumed ${it} here`;
    case "give":
      return `it was given to ${nameOf(env, demand.adopter)} here${owner ? `, as a field of ${nameOf(env, owner)}` : ""}`;
    case "result":
      return `the result takes ${it} here`;
    case "loop-entry":
    case "loop-exit":
      return `the loop's \`preserving\` clause took ${it} here`;
    case "instantiation":
      return "this instantiation used its polymorphic type up";
    case "merge":
      return owner
        ? `it moved into ${nameOf(env, owner)} where these branches meet`
        : "it moved into the result of these branches";
    default:
      return owner ? `it moved into ${nameOf(env, owner)} here` : "its permission was taken here";
  }
}

/** If the value's permission is out of reach or gone, the error that says so. */
export function explainAbsence(
  env: Env,
  subject: Rigid,
  span: Span,
  details: Details = {},
): Diagnostic | undefined {
  const { permissions, loss } = env.store.holdings(subject);
  const hidden = permissions.find((held) => !isVisible(env, held));
  if (visible(env, subject).length > 0) return undefined;
  if (hidden) return notCaptured(env, subject, hidden, span, details);
  if (!loss) return undefined;
  const name = nameOf(env, subject);
  const related = traceLoss(env, loss);
  if (loss.how === "merged") {
    return diagnostic("lost-in-branch", span, `${name} is used after its permission was lost in a branch`, {
      label: "needed here",
      hint: "Leave it in the same state at the end of every branch, or move this use into the branches that still have it.",
      ...details,
      related,
    });
  }
  return diagnostic("use-after-consume", span, `${name} is used after its permission was consumed`, {
    label: "needed here",
    hint: loss.how === "consumed" ? cureFor(env, subject, loss) : undefined,
    ...details,
    related,
  });
}

function cureFor(env: Env, subject: Rigid, { demand, type }: Consumption): string {
  if (demand.by === "give")
    return `Take it back first, with \`take ${pathOf(env, subject) ?? "…"} from ${pathOf(env, demand.adopter) ?? "…"}\`.`;
  if (type.form === "variable")
    return `If every \`${showType(env, type)}\` may be shared, add \`duplicable ${showType(env, type)} =>\` to the function's signature.`;
  if (demand.by === "call")
    return `Move this use before the call, or have ${calleeOf(demand.call)} only borrow it, by dropping \`consumes\`.`;
  return "A value that is not duplicable has one owner. Reach it through that owner.";
}

export function notCaptured(
  env: Env,
  subject: Rigid | undefined,
  held: Held,
  span: Span,
  details: Details = {},
): Diagnostic {
  const barrier = env.store.read(env.store.barrier);
  // The permissions of its fields are hidden too, so describe it from outside.
  const mark = env.store.mark();
  env.store.write(env.store.barrier, { around: "module", since: 0 });
  const permission = showPermission(env, subject, describe(env, held.type));
  env.store.undoWrites(mark);
  const what = subject ? nameOf(env, subject) : `\`${permission}\``;
  if (barrier.around === "loop") {
    return diagnostic(
      "not-captured",
      span,
      `this loop cannot use ${what}, whose permission is not duplicable`,
      {
        label: "needed here",
        ...details,
        related: [
          {
            span: firstLine(barrier.span),
            message: "a loop sees only duplicable permissions, and those that it preserves",
          },
        ],
        hint: `Put \`preserving ${permission}\` before the loop, or add it to the clause with \`*\`.`,
      },
    );
  }
  return diagnostic(
    "not-captured",
    span,
    `this function cannot use ${what}, whose permission is not duplicable`,
    {
      label: "needed here",
      ...details,
      related:
        barrier.around === "function"
          ? [{ span: barrier.span, message: "a function captures only duplicable permissions" }]
          : [],
      hint: `Have the function ask for it: add \`| ${permission}\` after its parameters.`,
    },
  );
}
