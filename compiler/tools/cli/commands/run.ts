import { resolve } from "node:path";
import { anchored } from "../../bundling/served.ts";
import type { Command, Invocation } from "../command.ts";
import {
  BUILDING_OPTIONS,
  buildOptionsOf,
  mainFile,
  printDiagnostics,
  sessionFor,
  statusOf,
  withinMemory,
} from "../compiling.ts";
import { execute, reportExhaustion } from "../running/execute.ts";
import { Status, UsageError } from "../status.ts";
import { announce, exhaustedAt } from "../supervision.ts";

const COMPILING = { step: 0, status: Status.success };
const RUNNING = { step: 1, status: Status.success };

export const run: Command = {
  name: "run",
  usage: "FILE [-- ARG...]",
  summary: "Check a program and run it, writing no files",
  options: {
    ...BUILDING_OPTIONS,
    "schedule-seed": { value: "N", help: "Switch threads at random, in an order that N decides" },
  },
  run(invocation) {
    const [, stray] = invocation.operands;
    if (stray !== undefined)
      throw new UsageError(`unexpected \`${stray}\`; a program's arguments go after \`--\``);
    const file = mainFile(invocation);
    if (exhaustedAt()?.step === RUNNING.step) return reportExhaustion();
    const session = sessionFor(invocation);
    const options = { ...buildOptionsOf(invocation), relocate: anchored, scheduleSeed: seedOf(invocation) };
    const report = withinMemory(COMPILING, file, () => session.build(file, options));
    printDiagnostics(report.diagnostics);
    if (!report.ok) return statusOf(report);

    announce(RUNNING);
    // The program sees what it would see as `node FILE ARG...`.
    process.argv = [process.execPath, resolve(file), ...invocation.rest];
    return execute(report.output);
  },
};

function seedOf(invocation: Invocation): number | undefined {
  const text = invocation.value("schedule-seed");
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return Number(BigInt.asUintN(32, BigInt(text)));
  throw new UsageError(`\`--schedule-seed\` must be a whole number, not \`${text}\``);
}
