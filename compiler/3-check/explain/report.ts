// Showing the current permissions, for `info x`, `explain` and editors.
import { diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Call, If, Match } from "../../2-resolve/tree.ts";
import type { Type, Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { visible, visibleIn } from "../permissions/holdings.ts";
import { head, Rigid } from "../state/variables.ts";
import { equalTypes } from "../types/equal.ts";
import { bodiesAround } from "./captures.ts";
import { typesOf } from "./describe.ts";
import { traceLoss } from "./events.ts";
import { firstLine, phraseOf, snippet } from "./names.ts";
import { Printer } from "./show.ts";

/** `explain` lists this many variables, the latest ones. */
const MOST_LISTED = 30;

/** What is known of one variable at a point of the program. */
export interface Standing {
  readonly variable: Variable;
  /** Each in the form `x @ t`. */
  readonly permissions: readonly string[];
  /** When it has none: where they went. */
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
  return {
    variables: values.map((variable) => ({ variable, ...standingOf(env, printer, variable) })),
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

function standingOf(env: Env, printer: Printer, variable: Variable): Omit<Standing, "variable"> {
  const value = env.lookup(variable);
  // A value variable of `let flex` may be unknown as yet.
  if (!(value instanceof Rigid)) return { permissions: [] };
  const name = /^[\p{L}_]/u.test(variable.name) ? variable.name : `(${variable.name})`;
  return { permissions: permissionsAs(env, printer, value, name), absence: absenceOf(env, value) };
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
    ...variables.map((standing, i) => lineFor(env, standing, variables.slice(0, i))),
    ...floating,
  ];
  const message = `the permissions ${result ? "after" : "before"} these branches`;
  env.diagnostics.push(diagnostic("permissions", firstLine(span), message, { notes }));
}

function lineFor(
  env: Env,
  { variable, permissions, absence }: Standing,
  earlier: readonly Standing[],
): string {
  const twin = earlier.find((other) => equalTypes(env, env.lookup(other.variable), env.lookup(variable)));
  if (twin) return `${variable.name} = ${twin.variable.name}`;
  if (permissions.length > 0) return permissions.join(" * ");
  return `nothing for \`${variable.name}\`${absence ? ` (line ${lineOf(absence.span)}: ${absence.message})` : ""}`;
}

function lineOf({ source, start }: Span): number {
  return source.lineAt(start);
}
