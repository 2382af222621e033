#!/usr/bin/env node
// The `mezzo` executable. The work is done on a second thread, for two reasons: only a new thread can be
// given a large stack, and only from outside can running out of memory be survived and reported.
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { codeOf } from "../node/system-error.ts";
import { loadCompiler, readCompiler, type CompilerFiles } from "./loader.ts";
import { Status } from "./status.ts";
import { awaitQuietMoment, newWorkerData, type Progress } from "./supervision.ts";

const RESOURCE_LIMITS = {
  // Enough for the deepest nesting that the parser accepts, and for a recursion over a million elements.
  // More would make a runaway recursion slow to fail, since each minor collection scans the whole stack.
  stackSizeMb: 256,
  // At the heap's limit Node lends 16 MB to stop the thread in. A minor collection can promote a third of
  // this figure at once, so any more would abort the process instead.
  maxYoungGenerationSizeMb: 48,
};

function launch(exhausted?: Progress): void {
  const workerData = newWorkerData(exhausted);
  const worker = new Worker(__filename, {
    argv: process.argv.slice(2),
    execArgv: ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"],
    resourceLimits: RESOURCE_LIMITS,
    workerData,
    // The worker uses the descriptors itself. Forwarding would also make them non-blocking.
    stdout: true,
    stderr: true,
  });
  // This thread has time to spare while the other starts.
  const files = readCompiler();
  worker.postMessage(
    files,
    files.flatMap((file) => file?.buffer ?? []),
  );
  let progress: Progress | undefined;
  let failure: unknown;
  worker.on("message", (message: Progress) => (progress = message));
  worker.on("error", (error) => (failure = error));
  worker.on("exit", (status) => {
    if (failure === undefined) process.exitCode = status;
    else if (progress && codeOf(failure) === "ERR_WORKER_OUT_OF_MEMORY") launch(progress);
    else process.exitCode = loadCompiler().reportBug(failure);
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      awaitQuietMoment(workerData);
      process.removeAllListeners(signal).kill(process.pid, signal);
    });
  }
}

async function work(files: CompilerFiles): Promise<void> {
  const compiler = loadCompiler(files);
  const status = await compiler.main(process.argv.slice(2));
  // A program that runs may have set a status of its own.
  if (status !== Status.success) process.exitCode = status;
  if (process.env.MEZZO_SAVE_BYTECODE) compiler.saveBytecode();
}

if (isMainThread) launch();
else parentPort?.once("message", (files: CompilerFiles) => void work(files));
