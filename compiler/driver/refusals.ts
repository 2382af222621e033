// The one error that needs the whole program: a function that may block, where JavaScript cannot wait.
import type { ModuleId } from "../2-resolve/types.ts";
import type { Offset } from "../4-lower/ir.ts";
import { locate, type Program } from "../5-optimise/program.ts";
import { diagnostic, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../source/source.ts";
import { wholeFile } from "./problems.ts";

/** `sourceOf` gives the source of a user's module. */
export function blockingCallbacks(
  program: Program,
  sourceOf: (id: ModuleId) => Source | undefined,
): Diagnostic[] {
  function spanAt(at: Offset): Span | undefined {
    const { file } = locate(program, at);
    const source = sourceOf(file.module);
    if (source === undefined) return undefined;
    // Only the start of an expression is known, so its first word stands for it.
    const start = at - file.start;
    const [word = ""] = /^[\w':]+/.exec(source.text.slice(start, start + 100)) ?? [];
    return { source, start, end: start + word.length };
  }

  // One error for each function, at the last place that passes it: an `extern` is declared before it is used.
  const refusals = new Map(program.refusals?.map((refusal) => [refusal.defined, refusal]));
  return [...refusals.values()].map(({ passed, defined, blocks }) => {
    const [call, reason] = [spanAt(passed), spanAt(blocks)];
    const span = call ?? spanAt(defined) ?? wholeFile(program.files[0].path);
    return diagnostic("blocking-callback", span, "JavaScript cannot wait for a callback that blocks", {
      label: call ? "this gives JavaScript a function that may block" : "JavaScript is given this function",
      related: reason ? [{ span: reason, message: "it may block here" }] : [],
      notes: ["A callback may block only if it returns `()` and borrows no permission."],
      hint: "Do the waiting before this call, or let the callback start a thread with `thread::spawn`.",
    });
  });
}
