// Runs one compiled program. The page stops it by ending this worker, so an endless loop does no harm.
import type { OutputFile } from "../../../6-emit/index.ts";
import { isStackOverflow } from "../../../driver/problems.ts";
import type { RunEvent } from "../messages.ts";
import { whenIdle } from "./idle.ts";
import { link } from "./link.ts";
import { Printer } from "./printer.ts";

const report = (event: RunEvent) => postMessage(event);
const printer = new Printer(report);
const awaitIdle = whenIdle();

function end(event: RunEvent): void {
  printer.flush();
  report(event);
}

function fail(error: unknown): void {
  const message = isStackOverflow(error)
    ? "the stack overflowed (a browser's is far smaller than that of `mezzo run`)"
    : error instanceof Error
      ? error.message
      : String(error);
  end({ event: "failed", message });
}

async function run(modules: readonly OutputFile[]): Promise<void> {
  await import(link(modules));
  await awaitIdle();
  end({ event: "finished" });
}

for (const method of ["log", "info", "warn", "error"] as const) {
  console[method] = (...values: unknown[]) => printer.print(values.join(" "));
}
addEventListener("message", ({ data }: MessageEvent<OutputFile[]>) => void run(data).catch(fail), {
  once: true,
});
addEventListener("unhandledrejection", (event) => fail(event.reason));
addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error);
});
