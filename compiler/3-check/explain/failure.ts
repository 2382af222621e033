// Explaining a subtraction that failed. The store is as it was when the goal to blame began.
import { diagnostic, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { isStuck } from "../permissions/assume.ts";
import { isVisible } from "../permissions/holdings.ts";
import type { Demand, Need } from "../state/history.ts";
import type { Barrier, Comparison } from "../state/store.ts";
import { head, type Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { calleeOf, explainAbsence, firstLine, notCaptured, traceLoss } from "./losses.ts";
import { nameOf, showPermission, showType, showValueType, typeOf } from "./show.ts";

export function explainFailure(env: Env, demand: Demand, need: Need | undefined): Diagnostic {
  const comparison = outermostComparison(env.store.read(env.store.barrier));
  if (comparison?.need) return explainComparison(env, demand, comparison.need, comparison, need);
  if (!need)
    return diagnostic(
      "missing-permission",
      demand.span,
      `${requester(demand)} needs a permission that is not available`,
    );
  const wanted = head(need.wanted);
  if (wanted.form === "mode") return explainMode(env, demand, wanted.mode, wanted.type);
  if (need.subject) return explainValue(env, demand, need, need.subject);
  return explainPermission(env, demand, wanted);
}

function outermostComparison(barrier: Barrier): (Comparison & { readonly outer: Barrier }) | undefined {
  return barrier.around === "comparison" ? (outermostComparison(barrier.outer) ?? barrier) : undefined;
}

function requester(demand: Demand): string {
  switch (demand.by) {
    case "call":
      return calleeOf(demand.call);
    case "result":
      return "the function's signature";
    case "loop-entry":
    case "loop-exit":
      return "the loop";
    case "export":
      return "the interface";
    case "annotation":
      return "the annotation";
    case "give":
    case "assert":
    case "pack":
      return `\`${demand.by}\``;
    default:
      return "this";
  }
}

/** The goals from the whole demand down to `need`. */
function ancestry(need: Need): Need[] {
  const needs = [];
  for (let one: Need | undefined = need; one; one = one.parent) needs.push(one);
  return needs.reverse();
}

/** The argument at fault, when the call spells its arguments out. */
function placeOf(demand: Demand, need: Need, env: Env): Span {
  if (demand.by !== "call") return demand.by === "loop-entry" ? firstLine(demand.span) : demand.span;
  const { argument } = demand.call;
  const tuple = env.store.holdings(demand.argument).permissions[0]?.type;
  const needs = ancestry(need);
  if (argument.form !== "tuple" || tuple?.form !== "tuple") return demand.span;
  const places = tuple.items.flatMap((item, i) =>
    needs.some(
      ({ subject }) => subject && item.form === "singleton" && equalTypes(env, item.subject, subject),
    )
      ? [i]
      : [],
  );
  return places.length > 0 ? argument.items[places[places.length - 1]].span : demand.span;
}

function explainValue(env: Env, demand: Demand, need: Need, subject: Rigid): Diagnostic {
  const span = placeOf(demand, need, env);
  const wanted = showType(env, need.wanted);
  const needed = `needed: ${showPermission(env, subject, need.wanted)}`;
  const { loss } = env.store.holdings(subject);
  const atEnd = demand.by === "result" || demand.by === "loop-exit";
  const absence = explainAbsence(env, subject, span, { notes: [needed] });
  if (absence && atEnd && absence.code !== "not-captured") return notGivenBack(env, demand, subject, absence);
  if (absence) return absence;

  const name = nameOf(env, subject);
  if (!typeOf(env, subject)) {
    return diagnostic(
      "missing-permission",
      span,
      `${requester(demand)} needs ${name} to have type \`${wanted}\`, but nothing is known about it here`,
      { notes: [needed] },
    );
  }
  const changed = ancestry(need).findLast(
    (one) => one.subject && env.store.holdings(one.subject).loss,
  )?.subject;
  const change = changed && env.store.holdings(changed).loss;
  const earlier = change?.how === "consumed" && change.demand === demand ? change.earlier : change;
  return diagnostic(
    "type-mismatch",
    span,
    `${name} has type \`${showValueType(env, subject)}\`, but ${requester(demand)} needs \`${wanted}\``,
    {
      related: traceLoss(env, loss ?? earlier),
    },
  );
}

function notGivenBack(env: Env, demand: Demand, subject: Rigid, absence: Diagnostic): Diagnostic {
  const name = nameOf(env, subject);
  const [message, hint] =
    demand.by === "result"
      ? [
          `this function must end with the permission for ${name}, but that is gone`,
          "If the function is meant to keep a parameter, mark the parameter `consumes`.",
        ]
      : [
          `each turn of this loop must give back the permission for ${name}, but that is gone`,
          "Restore it before the end of the loop's body.",
        ];
  return diagnostic("not-given-back", absence.span, message, {
    label: "needed at this end",
    related: absence.related,
    notes: absence.notes,
    hint,
  });
}

function explainPermission(env: Env, demand: Demand, wanted: Type): Diagnostic {
  const shown = showType(env, wanted);
  if (isStuck(wanted)) {
    return diagnostic(
      "cannot-infer",
      demand.span,
      `${requester(demand)} needs \`${shown}\`, and nothing here tells which value that is about`,
      {
        hint: "Name the value with an explicit instantiation, as in `f [x] ()`.",
      },
    );
  }
  const hidden = env.store
    .read(env.store.floating)
    .find((held) => !isVisible(env, held) && equalTypes(env, held.type, wanted));
  if (hidden) return notCaptured(env, undefined, hidden, demand.span);
  return diagnostic(
    "missing-permission",
    demand.span,
    `${requester(demand)} needs the permission \`${shown}\`, which is not available here`,
  );
}

function explainMode(env: Env, demand: Demand, mode: string, type: Type): Diagnostic {
  const shown = showType(env, type);
  return diagnostic(
    mode === "duplicable" ? "not-duplicable" : "not-exclusive",
    demand.span,
    `${requester(demand)} needs \`${shown}\` to be ${mode}, and it is not`,
    {
      hint:
        head(type).form === "variable"
          ? `Add \`${mode} ${shown} =>\` to the signature of the function that binds \`${shown}\`.`
          : undefined,
    },
  );
}

function explainComparison(
  env: Env,
  demand: Demand,
  outer: Need,
  comparison: Comparison & { readonly outer: Barrier },
  inner: Need | undefined,
): Diagnostic {
  const detail =
    inner && inner !== outer ? [`it fails on: ${showPermission(env, inner.subject, inner.wanted)}`] : [];
  env.store.write(env.store.barrier, comparison.outer);
  const span = placeOf(demand, outer, env);
  if (!outer.subject) return explainPermission(env, demand, outer.wanted);
  const held = showType(env, typeOf(env, outer.subject) ?? comparison.held);
  return diagnostic(
    "type-mismatch",
    span,
    `${nameOf(env, outer.subject)} has type \`${held}\`, but ${requester(demand)} needs \`${showType(env, outer.wanted)}\``,
    { notes: detail },
  );
}
