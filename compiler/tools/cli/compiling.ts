// What the commands that compile have in common.
import { existsSync, statSync } from "node:fs";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { render } from "../../diagnostics/render.ts";
import type { Host } from "../../driver/host.ts";
import { unprocessed } from "../../driver/library.ts";
import { outOfMemory } from "../../driver/problems.ts";
import { Session, type BuildOptions, type Report, type SessionOptions } from "../../driver/session.ts";
import { nodeHost, portable } from "../node/host.ts";
import { installedLibrary } from "../node/library.ts";
import type { Invocation, Options } from "./command.ts";
import { printError, STDERR, wantsColour } from "./output.ts";
import { PACKAGE_ROOT } from "./package.ts";
import { Status, UsageError } from "./status.ts";
import { announce, exhaustedAt, type Progress } from "./supervision.ts";

/** Nobody reads more than this, and the first would scroll out of sight. */
const MOST_SHOWN = 100;

export const CHECKING_OPTIONS: Options = {
  "deny-warnings": { help: "Treat warnings as errors" },
};

export const BUILDING_OPTIONS: Options = {
  ...CHECKING_OPTIONS,
  "unchecked-overflow": { help: "Leave out the test that integer results are exact" },
};

export function buildOptionsOf(invocation: Invocation): BuildOptions {
  return { uncheckedOverflow: invocation.has("unchecked-overflow") };
}

export function mainFile(invocation: Invocation): string {
  const file = invocation.optionalOperand();
  if (file === undefined) throw new UsageError("name the program's main .mz file");
  if (!file.endsWith(".mz")) throw new UsageError(`\`${file}\` is not a .mz file`);
  return portable(file);
}

export function sessionOptionsOf(invocation: Invocation): SessionOptions {
  const include = invocation.all("include");
  const missing = include.find((folder) => !existsSync(folder) || !statSync(folder).isDirectory());
  if (missing !== undefined) throw new UsageError(`\`-I ${missing}\` does not name a folder`);
  return { include: include.map(portable), denyWarnings: invocation.has("deny-warnings") };
}

export function sessionFor(invocation: Invocation, host: Host = nodeHost): Session {
  const library = installedLibrary(PACKAGE_ROOT);
  // Whoever checks a file of the library is working on it.
  const inProgress = invocation.operands.some((file) => library.owns?.(file));
  return new Session(host, inProgress ? unprocessed(library) : library, sessionOptionsOf(invocation));
}

type Verdict = Pick<Report, "ok" | "diagnostics">;

/** Compiles `file`, unless this is a second start because that very step ran out of memory. */
export function withinMemory<Result extends Verdict>(
  progress: Progress,
  file: string,
  compile: () => Result,
): Result | (Verdict & { readonly ok: false }) {
  if (exhaustedAt()?.step === progress.step) return { ok: false, diagnostics: [outOfMemory(file)] };
  announce(progress);
  return compile();
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  // Errors have the first claim to the places.
  const byWeight = diagnostics.toSorted(
    (a, b) => Number(b.severity === "error") - Number(a.severity === "error"),
  );
  const shown = new Set(byWeight.slice(0, MOST_SHOWN));
  for (const diagnostic of diagnostics.filter((diagnostic) => shown.has(diagnostic))) {
    printError(`${render(diagnostic, { colour: wantsColour(STDERR) })}\n`);
  }
  const hidden = byWeight.length - MOST_SHOWN;
  if (hidden > 0) printError(`${hidden} more not shown; \`mezzo check --format json\` lists them all.`);
}

export function statusOf({ ok, diagnostics }: Verdict): number {
  if (ok) return Status.success;
  return diagnostics.some(({ code }) => code === "unreadable-file") ? Status.usage : Status.rejected;
}
