// The work of `mezzo build`.
import { relative } from "node:path";
import { harmless } from "../../diagnostics/terminal.ts";
import type { Host } from "../../driver/host.ts";
import { encodePath } from "../../driver/paths.ts";
import type { Session } from "../../driver/session.ts";
import { bundle } from "../bundling/bundle.ts";
import { BundlingError } from "../bundling/esbuild.ts";
import { ExternModules } from "../bundling/externs.ts";
import { anchored } from "../bundling/served.ts";
import { nodeHost, portable } from "../node/host.ts";
import { OutputError, writeOutput } from "../node/output-folder.ts";
import { realPath } from "../node/real-path.ts";
import { Watcher } from "../node/watcher.ts";
import type { Invocation } from "./command.ts";
import { buildOptionsOf, printDiagnostics, sessionFor, statusOf, withinMemory } from "./compiling.ts";
import { printError } from "./output.ts";
import { Status } from "./status.ts";
import { exhaustedAt, uninterrupted } from "./supervision.ts";
import { tuningEngine } from "./tuning.ts";

export interface Job {
  readonly invocation: Invocation;
  readonly file: string;
  readonly folder: string;
  /** The name of the file that runs the program. */
  readonly entry: string;
}

/** Gives the exit status. */
export async function perform(job: Job): Promise<number> {
  if (job.invocation.has("watch") && !exhaustedAt()) return watch(job);
  return (await buildOnce(job, sessionFor(job.invocation, tuningEngine(nodeHost)))).status;
}

interface Outcome {
  readonly status: number;
  /** The user's files that were checked afresh. */
  readonly analysed: readonly string[];
}

async function buildOnce(job: Job, session: Session, watcher?: Watcher): Promise<Outcome> {
  const { invocation, file, folder, entry } = job;
  const externs = invocation.has("bundle") ? undefined : new ExternModules();
  const place = realPath(folder);
  const sourceUrl = (path: string) => encodePath(portable(relative(place, path)));
  const options = {
    ...buildOptionsOf(invocation),
    sourceUrl,
    relocate: externs?.relocate ?? anchored,
    declarations: !invocation.has("bundle"),
  };
  const report = withinMemory({ step: 0, status: Status.success }, file, () => session.build(file, options));
  printDiagnostics(report.diagnostics);
  if (!report.ok) return { status: statusOf(report), analysed: [] };

  const { output, analysed } = report;
  const onRead = (path: string) => watcher?.add(path);
  try {
    const files = externs
      ? [...output.files, ...(await externs.compile(place, onRead))]
      : await bundle(output, { folder: place, entry, minify: invocation.has("minify"), onRead });
    uninterrupted(() => writeOutput(folder, entry, files));
    return { status: Status.success, analysed };
  } catch (error) {
    if (!(error instanceof OutputError || error instanceof BundlingError)) throw error;
    for (const line of error.message.split("\n")) printError(`error: ${harmless(line)}`);
    return { status: error instanceof OutputError ? Status.usage : Status.rejected, analysed };
  }
}

async function watch(job: Job): Promise<never> {
  const watcher = new Watcher();
  const host: Host = {
    ...nodeHost,
    readFile(path) {
      watcher.add(path);
      return nodeHost.readFile(path);
    },
  };
  const session = sessionFor(job.invocation, tuningEngine(host));
  for (;;) {
    const start = performance.now();
    const { status, analysed } = await buildOnce(job, session, watcher);
    const time = `${Math.round(performance.now() - start)} ms`;
    const news = `Built in ${time}; checked ${analysed.join(", ") || "nothing new"}.`;
    printError(`${status === Status.success ? harmless(news) : "The build failed."} Watching for changes.`);
    await watcher.nextChange();
  }
}
