// Showing the current permissions, for `info x` and `explain`.
import { diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import type { Env } from "../env.ts";
import { visible } from "../permissions/holdings.ts";
import type { Rigid } from "../state/variables.ts";
import { firstLine } from "./losses.ts";
import { describe, nameOf, showPermission } from "./show.ts";

export function reportValue(env: Env, value: Rigid, span: Span): void {
  const notes = visible(env, value).map(({ type }) => showPermission(env, value, describe(env, type)));
  env.diagnostics.push(
    diagnostic("permissions", span, `the permissions for ${nameOf(env, value)}`, { notes }),
  );
}

export function reportState(env: Env, value: Rigid, span: Span): void {
  reportValue(env, value, firstLine(span));
}
