// Showing the current permissions, for `info x` and `explain`.
import { diagnostic, type Related } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Variable } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { visible, visibleIn } from "../permissions/holdings.ts";
import type { Rigid } from "../state/variables.ts";
import { firstLine, traceLoss } from "./losses.ts";
import { describe, nameOf, showPermission, showType } from "./show.ts";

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
  const values = variables.filter((variable) => variable.kind === "value" && !env.poisoned.has(variable));
  return {
    variables: values.map((variable) => standingOf(env, variable)),
    floating: visibleIn(env, store.read(store.floating)).map(({ type }) => showType(env, type)),
  };
}

function standingOf(env: Env, variable: Variable): Standing {
  const value = env.valueOf(variable);
  const permissions = visible(env, value).map(({ type }) =>
    showPermission(env, variable, describe(env, type)),
  );
  const absence = permissions.length === 0 ? traceLoss(env, env.store.holdings(value).loss).at(0) : undefined;
  return { variable, permissions, absence };
}

export function reportValue(env: Env, value: Rigid, span: Span): void {
  const notes = visible(env, value).map(({ type }) => showPermission(env, value, describe(env, type)));
  env.diagnostics.push(
    diagnostic("permissions", span, `the permissions for ${nameOf(env, value)}`, { notes }),
  );
}

export function reportState(env: Env, value: Rigid, span: Span): void {
  reportValue(env, value, firstLine(span));
}
