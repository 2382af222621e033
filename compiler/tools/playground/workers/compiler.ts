// The compiler, on a thread of its own so that typing never waits for it.
import libraryFiles from "#library";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { render } from "../../../diagnostics/render.ts";
import { memoryHost } from "../../../driver/host.ts";
import { memoryLibrary } from "../../../driver/library.ts";
import { Session } from "../../../driver/session.ts";
import { Workspace } from "../../../editor/index.ts";
import type { Span } from "../../../source/source.ts";
import type { Answers, Problem, Question, Range, Reply } from "../messages.ts";

const MAIN = "playground.mz";

let files = memoryHost();
const session = new Session({ readFile: (path) => files.readFile(path) }, memoryLibrary(libraryFiles));
const workspace = new Workspace(session);

const answers: { [Topic in keyof Answers]: (cursor: number) => Answers[Topic] } = {
  problems: () => workspace.diagnostics(MAIN).map(toProblem),
  modules() {
    const report = session.build(MAIN);
    return report.ok
      ? report.output.files
      : { rejection: report.diagnostics.map((found) => render(found)).join("\n\n") };
  },
  permissions: (cursor) => workspace.permissions(MAIN, cursor),
  completion: (cursor) => workspace.completion(MAIN, cursor),
  hover(cursor) {
    const hover = workspace.hover(MAIN, cursor);
    return hover && { ...rangeOf(hover.span), paragraphs: hover.paragraphs };
  },
};

function rangeOf({ start, end }: Span): Range {
  return { from: start, to: end };
}

function toProblem(diagnostic: Diagnostic): Problem {
  const { span, severity, message, related = [] } = diagnostic;
  const here = related.filter((other) => other.span.source.path === MAIN);
  return {
    ...rangeOf(span),
    severity,
    message,
    related: here.map(({ span, message }) => ({ ...rangeOf(span), message })),
    rendered: render(diagnostic),
  };
}

function reply({ topic, program, cursor }: Question): Reply {
  files = memoryHost({ ...program.imports, [MAIN]: program.text });
  try {
    return { answer: answers[topic](cursor) };
  } catch (error) {
    return { crash: String(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Question>) => postMessage(reply(data)));
