// What the commands that compile have in common.
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { render } from "../../diagnostics/render.ts";
import { Session, type Report } from "../../driver/session.ts";
import { nodeHost, portable } from "../node/host.ts";
import { sourceLibrary } from "../node/source-library.ts";
import type { Invocation, Options } from "./command.ts";
import { printError, STDERR, wantsColour } from "./output.ts";
import { Status, UsageError } from "./status.ts";

export const CHECKING_OPTIONS: Options = {
  "deny-warnings": { help: "Treat warnings as errors" },
};

export function sessionFor(invocation: Invocation): Session {
  const include = invocation.all("include");
  const missing = include.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (missing !== undefined) throw new UsageError(`\`-I ${missing}\` does not name a folder`);
  const options = { include: include.map(portable), denyWarnings: invocation.has("deny-warnings") };
  return new Session(nodeHost, sourceLibrary(join(__dirname, "../stdlib")), options);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics)
    printError(`${render(diagnostic, { colour: wantsColour(STDERR) })}\n`);
}

export function statusOf({ ok, diagnostics }: Pick<Report, "ok" | "diagnostics">): number {
  if (ok) return Status.success;
  return diagnostics.some(({ code }) => code === "unreadable-file") ? Status.usage : Status.rejected;
}
