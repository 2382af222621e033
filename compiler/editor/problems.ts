// The diagnostics to show in one file. An error in another file that keeps this one from being checked is
// shown too, at the import that leads there.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { fileNameOf, withoutExtension } from "../driver/paths.ts";
import type { CheckReport } from "../driver/session.ts";
import { Source, type Span } from "../source/source.ts";

export function problemsIn(path: string, { diagnostics, analysis }: CheckReport): Diagnostic[] {
  const top: Span = { source: analysis?.source ?? new Source(path, ""), start: 0, end: 0 };
  const reported = new Set<string>();
  return diagnostics.flatMap((diagnostic) => {
    const { span, message, related = [] } = diagnostic;
    if (span.source.path === path) return diagnostic;
    if (diagnostic.severity !== "error") return [];
    const stem = withoutExtension(span.source.path);
    // Every disagreement with the file's own interface matters, but one error of an import is enough.
    if (reported.has(stem) && stem !== withoutExtension(path)) return [];
    reported.add(stem);
    const mention = analysis?.mentions?.find(({ name }) => name === fileNameOf(stem));
    return {
      ...diagnostic,
      span: related.find((other) => other.span.source.path === path)?.span ?? mention?.span ?? top,
      message: `In ${fileNameOf(span.source.path)}: ${message}`,
      label: undefined,
      related: [{ span, message: diagnostic.label ?? "the error is here" }, ...related],
    };
  });
}
