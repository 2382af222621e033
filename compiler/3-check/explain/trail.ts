// A subtraction knows values. The reader knows `f (x, xs)` and `xs.tail`. This follows a goal from the
// demand, through the expression that was written and on through fields, to the value that it is about.
import type { Span } from "../../source/source.ts";
import type { Expression } from "../../2-resolve/tree.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import type { Demand, Loss, Need } from "../state/history.ts";
import type { Rigid } from "../state/variables.ts";
import { fieldOf, isStructure, type Structure } from "../types/shapes.ts";
import { coreOf } from "./describe.ts";
import { fieldPath, firstLine, nameOf, partPhrase, pathOf, phraseOf, snippet, writtenName } from "./names.ts";

const PHRASE_WIDTH = 60;

type Which = "first" | "last";

export interface Stop {
  readonly value: Rigid;
  /** As the programmer wrote it, before any alias or data type is expanded. */
  readonly wanted: Type;
  /** The source of the value, as long as the trail stays inside the demand's expression. */
  readonly expression?: Expression;
  /** As code, if that is short, and as a sentence refers to it. */
  readonly path?: string;
  readonly phrase: string;
}

export interface Trail {
  /** From the outermost value to the one that the goal is about. */
  readonly stops: readonly Stop[];
  readonly end: Stop;
  /** The value that the reader has in mind: the argument `xs`, when the goal is about `xs.tail`. */
  readonly whole: Stop;
  readonly span: Span;
  /** Whether it starts from a permission `x @ t` rather than from the demand's own value. */
  readonly isPermission: boolean;
  /** Whether that permission is one that a function or a loop only borrowed, and now gives back. */
  readonly isBorrowed: boolean;
}

/** The goals from the whole demand down to `need`. */
export function ancestry(need: Need): Need[] {
  const needs = [];
  for (let one: Need | undefined = need; one; one = one.parent) needs.push(one);
  return needs.reverse();
}

/** The latest first. */
export function lossesOf(env: Env, value: Rigid): Loss[] {
  const losses: Loss[] = [];
  for (let { loss } = env.store.holdings(value); loss; loss = "earlier" in loss ? loss.earlier : undefined) {
    losses.push(loss);
  }
  return losses;
}

/** Nothing, for a goal that is about no value. In `(x, x)`, the goal is taken to mean the first `x` or the last. */
export function trailOf(env: Env, demand: Demand, need: Need, which: Which = "first"): Trail | undefined {
  const needs = ancestry(need);
  const first = needs.findLastIndex(({ subject }) => !subject) + 1;

  const stops: Stop[] = [];
  needs.forEach(({ subject: value, wanted }, i) => {
    const last = stops.at(-1);
    if (i < first || !value || last?.value === value) return;
    const goal = { value, wanted: coreOf(wanted) };
    if (last) stops.push(stepInto(env, last, goal, needs[i - 1].wanted, which));
    else stops.push(first > 0 ? stopAt(env, goal) : startOf(env, goal, demand));
  });
  const end = stops.at(-1);
  if (!end) return undefined;
  const written = stops.findLast((stop) => stop.expression);
  const whole = written ?? stops.find((stop) => stop.path) ?? end;
  return {
    stops,
    end,
    whole,
    span: firstLine(written?.expression?.span ?? demand.span),
    isPermission: first > 0,
    isBorrowed: !needs[0].subject && (demand.by === "result" || demand.by === "loop-exit"),
  };
}

type Goal = Pick<Stop, "value" | "wanted">;

function startOf(env: Env, goal: Goal, demand: Demand): Stop {
  if (demand.by === "export") return { ...goal, path: demand.name, phrase: `\`${demand.name}\`` };
  return stopAt(env, goal, demand.by === "call" ? demand.call.argument : demand.expression);
}

function stopAt(env: Env, goal: Goal, expression?: Expression): Stop {
  if (!expression)
    return { ...goal, path: pathOf(env, goal.value), phrase: nameOf(env, goal.value, "the argument") };
  const path = expression.form === "lambda" ? undefined : snippet(expression.span);
  return { ...goal, expression, path, phrase: phraseOf(expression) };
}

function stepInto(env: Env, parent: Stop, goal: Goal, shape: Type, which: Which): Stop {
  const structure = structureOf(env, parent.value);
  const index = structure && placesIn(env, structure, goal, shape).at(which === "first" ? 0 : -1);
  // A polymorphic value is subtracted through a stand-in, which is no field.
  if (!structure || index === undefined) return { ...parent, ...goal };
  const field = structure.form === "record" ? structure.ctor.fields[index] : index;
  const expression = partOf(parent.expression, field);
  if (expression) return stopAt(env, goal, expression);
  const throughParent = typeof field === "string" ? fieldPath(parent.path, field) : undefined;
  // `xs.head` shows how the value is reached, but `x` reads better than `(some x).contents`.
  const path =
    throughParent && !throughParent.startsWith("(")
      ? throughParent
      : (writtenName(goal.value) ?? throughParent);
  const outer = parent.phrase.length > PHRASE_WIDTH ? "a part of this value" : parent.phrase;
  return { ...goal, path, phrase: path ? `\`${path}\`` : partPhrase(field, outer) };
}

/** The tuple or record that a value has, or had until it was consumed. */
function structureOf(env: Env, value: Rigid): Structure | undefined {
  const consumed = lossesOf(env, value).filter((loss) => loss.how === "consumed");
  return [...env.store.holdings(value).permissions, ...consumed].map(({ type }) => type).find(isStructure);
}

/** The fields that hold a value. When there are several, the type that is wanted may tell them apart. */
function placesIn({ store }: Env, structure: Structure, { value, wanted }: Goal, shape: Type): number[] {
  const places = [...structure.items.keys()].filter(
    (i) => store.find(fieldOf(structure, i)) === store.find(value),
  );
  const items = isStructure(shape) && shape.items.length === structure.items.length ? shape.items : [];
  const exact = places.filter((i) => i in items && coreOf(items[i]) === wanted);
  return exact.length > 0 ? exact : places;
}

function partOf(expression: Expression | undefined, field: string | number): Expression | undefined {
  if (expression?.form === "tuple" && typeof field === "number") return expression.items[field];
  return expression?.form === "construct"
    ? expression.fields.find(({ name }) => name === field)?.value
    : undefined;
}
