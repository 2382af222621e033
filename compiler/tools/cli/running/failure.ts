// A program's failure in Mezzo's terms: its cause, its place in the source, and the calls that led there.
import { render, type RenderOptions } from "../../../diagnostics/render.ts";
import { harmless } from "../../../diagnostics/terminal.ts";
import type { Output } from "../../../driver/output.ts";
import { isStackOverflow } from "../../../driver/problems.ts";
import { isInLibrary, MappedProgram, TOP_LEVEL, type Frame } from "./frames.ts";

const HEADING = "run-time error";
const MOST_FRAMES = 12;

export function describeFailure(error: unknown, output: Output, options: RenderOptions): string {
  const program = new MappedProgram(output);
  const frames = framesOf(error, program);
  const { message, hint } = causeOf(error);
  const span = program.spanAt(fieldOf(error, "position") ?? "") ?? frames.at(0)?.span;
  if (span === undefined) return `${HEADING}: ${message.split("\n").map(harmless).join("\n")}`;

  const caller = isInLibrary(span.source)
    ? frames.find((frame) => !isInLibrary(frame.span.source))
    : undefined;
  const related = caller ? [{ span: caller.span, message: "during this call" }] : [];
  const [title, ...notes] = message.split("\n");
  const report = render(
    { heading: HEADING, severity: "error", message: title, span, related, notes, hint },
    options,
  );
  return [report, ...stackOf(frames, isStackOverflow(error))].join("\n");
}

/** JavaScript's stack ends at the latest function that may block. The scheduler lists the calls beyond it. */
function framesOf(error: unknown, program: MappedProgram): Frame[] {
  const frames = program.framesOf(fieldOf(error, "stack") ?? "");
  const callers: unknown = error instanceof Object && Reflect.get(error, "callers");
  if (!Array.isArray(callers)) return frames;
  const spans = callers.flatMap((position) => program.spanAt(String(position)) ?? []);
  const own = frames.filter(({ name }) => name !== TOP_LEVEL);
  const inner = own.map((frame) => (frame.name === "$main" ? { ...frame, name: TOP_LEVEL } : frame));
  return [...inner, ...spans.map((span) => ({ name: program.definitionAt(span), span }))];
}

function fieldOf(error: unknown, name: string): string | undefined {
  const value: unknown = error instanceof Object ? Reflect.get(error, name) : undefined;
  return typeof value === "string" ? value : undefined;
}

function causeOf(error: unknown): { message: string; hint?: string } {
  if (isStackOverflow(error)) {
    const hint =
      "Check that the recursion ends. If it does, make the call a tail call, which takes no stack.";
    return { message: "stack overflow", hint };
  }
  if (fieldOf(error, "name") === "MezzoFailure")
    return { message: fieldOf(error, "reason") ?? String(error) };
  // Anything else was thrown by JavaScript, which can throw any value.
  const thrown =
    error instanceof Error ? String(error) : process.getBuiltinModule("node:util").inspect(error);
  return { message: `uncaught ${thrown}` };
}

/** Innermost first. A run of equal frames, as a recursion makes, takes one line. */
function stackOf(frames: readonly Frame[], truncated: boolean): string[] {
  const runs: { line: string; count: number }[] = [];
  for (const { name, span } of frames) {
    const { line, column } = span.source.positionAt(span.start);
    const text = harmless(`  in ${name} at ${span.source.path}:${line}:${column}`);
    const last = runs.at(-1);
    if (last?.line === text) last.count++;
    else runs.push({ line: text, count: 1 });
  }
  const shown = runs.slice(0, MOST_FRAMES).map(({ line, count }, index) => {
    const open = truncated && index === runs.length - 1;
    return count === 1 ? line : `${line} (${open ? "many" : count} times)`;
  });
  return runs.length === 0
    ? []
    : ["", "The calls under way, latest first:", ...shown, ...(runs.length > MOST_FRAMES ? ["  ..."] : [])];
}
