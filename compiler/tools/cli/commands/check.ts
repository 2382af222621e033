import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { toJson } from "../../../diagnostics/json.ts";
import { nodeHost, portable } from "../../node/host.ts";
import type { Command } from "../command.ts";
import { CHECKING_OPTIONS, printDiagnostics, sessionFor, statusOf, withinMemory } from "../compiling.ts";
import { print } from "../output.ts";
import { Status, UsageError } from "../status.ts";
import { exhaustedAt } from "../supervision.ts";
import { tuningEngine } from "../tuning.ts";

export const check: Command = {
  name: "check",
  usage: "FILE...",
  summary: "Check each .mz or .mzi against the interfaces that it imports",
  options: {
    format: { value: "text|json", help: "With json, print one line for each file on standard output" },
    ...CHECKING_OPTIONS,
  },
  run(invocation) {
    const format = invocation.choice("format", ["text", "json"]);
    const files = [...invocation.operands, ...invocation.rest];
    if (files.length === 0) throw new UsageError("`mezzo check` needs a file");
    const stranger = files.find((file) => !/\.mzi?$/.test(file));
    if (stranger !== undefined) throw new UsageError(`\`${stranger}\` is neither a .mz nor a .mzi file`);

    const session = sessionFor(invocation, tuningEngine(nodeHost));
    // An error in an interface that several of the files import is shown once.
    const shown = new Set<Diagnostic>();
    const exhausted = exhaustedAt();
    let status = exhausted?.status ?? Status.success;
    for (let step = exhausted?.step ?? 0; step < files.length; step++) {
      const file = files[step];
      const { ok, diagnostics } = withinMemory({ step, status }, file, () => session.check(portable(file)));
      if (format === "json") print(JSON.stringify({ file, ok, diagnostics: diagnostics.map(toJson) }));
      else printDiagnostics(diagnostics.filter((diagnostic) => !shown.has(diagnostic)));
      for (const diagnostic of diagnostics) shown.add(diagnostic);
      status = Math.max(status, statusOf({ ok, diagnostics }));
    }
    return status;
  },
};
