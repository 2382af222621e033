// Showing the current permissions, for `info x`, `explain` and editors.
import { diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Call, If, Match } from "../../2-resolve/tree.ts";
import { DYNAMIC, type Type, type Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { visible, visibleIn } from "../permissions/holdings.ts";
import { head, Rigid } from "../state/variables.ts";
import { singleton } from "../types/shapes.ts";
import { bodiesAround } from "./captures.ts";
import { typesOf } from "./describe.ts";
import { traceLoss } from "./events.ts";
import { firstLine, phraseOf, snippet, spelling } from "./names.ts";
import { Printer } from "./show.ts";

/** `explain` lists this many variables, the latest ones. */
const MOST_LISTED = 30;

/** What is known of one variable at a point of the program. */
export interface Standing {
  readonly variable: Variable;
  /** Each in the form `x @ t`. */
  readonly permissions: readonly string[];
  /** When it owns nothing: where its permission went. */
  readonly absence?: Related;
}

export interface Listing {
  readonly variables: readonly Standing[];
  /** The permissions that belong to no value, and the modes that are assumed. */
  readonly floating: readonly string[];
}

/** The current permissions of some variables that are in scope. It changes nothing. */
export function listPermissions(env: Env, variables: readonly Variable[]): Listing {
  const { store } = env;
  const printer = new Printer(env);
  const values = variables.filter((variable) => variable.kind === "value" && !env.poisoned.has(variable));
  // Of several names for one value, the first gets the permissions.
  const listed = new Map<Rigid, Variable>();
  for (const variable of values.toReversed()) {
    const value = env.lookup(variable);
    if (value instanceof Rigid) listed.set(store.find(value), variable);
  }
  return {
    variables: values.map((variable) => standingOf(env, printer, variable, listed)),
    floating: visibleIn(env, store.read(store.floating))
      .filter(({ type }) => !isEvident(type))
      .map(({ type }) => printer.type(type))
      .reverse(),
  };
}

/** A call to a function with `duplicable a =>` leaves such facts as `duplicable int` behind. */
function isEvident(permission: Type): boolean {
  return permission.form === "mode" && head(permission.type).form !== "variable";
}

function standingOf(
  env: Env,
  printer: Printer,
  variable: Variable,
  listed: ReadonlyMap<Rigid, Variable>,
): Standing {
  const value = env.lookup(variable);
  // A value variable of `let flex` may be unknown as yet.
  if (!(value instanceof Rigid)) return { variable, permissions: [] };
  const first = listed.get(env.store.find(value)) ?? variable;
  const absence = absenceOf(env, value);
  const types = first === variable ? typesOf(env, value, { constructors: true, listed }) : [singleton(first)];
  // An adoptee keeps the permission that lets it be taken back.
  if (types.length === 0 && wasGiven(env, value)) types.push(DYNAMIC);
  return {
    variable,
    permissions: types.map((type) => printer.permission(spelling(variable.name), type)),
    absence,
  };
}

function wasGiven(env: Env, value: Rigid): boolean {
  const { loss, dynamic } = env.store.holdings(value);
  return dynamic && loss?.how === "consumed" && loss.demand.by === "give";
}

function permissionsAs(env: Env, printer: Printer, value: Rigid, path: string | undefined): string[] {
  return typesOf(env, value, { constructors: true }).map((type) => printer.permission(path, type));
}

function absenceOf(env: Env, value: Rigid): Related | undefined {
  if (visible(env, value).length > 0) return undefined;
  const { permissions, loss } = env.store.holdings(value);
  const body = permissions.length > 0 ? bodiesAround(env, permissions[0]).at(0) : undefined;
  if (!body) return traceLoss(env, loss).at(0);
  return {
    span: firstLine(body.span),
    message: `it is not duplicable, so this ${body.around} does not capture it`,
  };
}

/** `info x` */
export function reportValue(env: Env, value: Rigid, { argument, span }: Call): void {
  const notes = permissionsAs(env, new Printer(env), value, snippet(argument.span));
  const absence = absenceOf(env, value);
  const message = `${notes.length > 0 ? "the permissions" : "there is no permission"} for ${phraseOf(argument)}`;
  env.diagnostics.push(
    diagnostic("permissions", firstLine(span), message, { notes, related: absence && [absence] }),
  );
}

/** `if explain` and `match explain`. Branches that end a function are never merged, and have no `result`. */
export function reportState(env: Env, { explain = [], span }: If | Match, result?: Rigid): void {
  const { variables, floating } = listPermissions(env, explain.slice(-MOST_LISTED));
  const outcome = result && permissionsAs(env, new Printer(env), result, undefined);
  const notes = [
    ...(outcome
      ? [`the result has ${outcome.length > 0 ? `type ${outcome.join(" and ")}` : "no permission"}`]
      : []),
    ...variables.map(lineFor),
    ...floating,
  ];
  const message = `the permissions ${result ? "after" : "before"} these branches`;
  env.diagnostics.push(diagnostic("permissions", firstLine(span), message, { notes }));
}

function lineFor({ variable, permissions, absence }: Standing): string {
  const held = permissions.join(" * ") || `nothing for \`${variable.name}\``;
  return absence ? `${held} (line ${lineOf(absence.span)}: ${absence.message})` : held;
}

function lineOf({ source, start }: Span): number {
  return source.lineAt(start);
}
