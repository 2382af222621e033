// Errors in place, and in full below the editor.
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Problem } from "../messages.ts";
import { byId, element, prose } from "./dom.ts";

export function showProblems(view: EditorView, problems: readonly Problem[]): void {
  view.dispatch(setDiagnostics(view.state, problems.flatMap(marksOf)));
  byId("problems").replaceChildren(...problems.map((problem) => report(view, problem)));
  const count = (severity: Problem["severity"]) => problems.filter((one) => one.severity === severity).length;
  const [errors, warnings] = [count("error"), count("warning")];
  const verdict = byId("verdict");
  verdict.className = errors > 0 ? "rejected" : "accepted";
  verdict.textContent =
    (errors > 0 ? counted(errors, "error") : "The program is accepted") +
    (warnings > 0 ? `, with ${counted(warnings, "warning")}` : "");
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function marksOf(problem: Problem): Diagnostic[] {
  const marks = [problem, ...problem.related.map((related) => ({ ...related, severity: "hint" as const }))];
  return marks.map(({ from, to, severity, message }) => {
    return { from, to, severity, message, renderMessage: () => element("span", "", ...prose(message)) };
  });
}

function report(view: EditorView, { from, severity, rendered }: Problem): HTMLElement {
  const [heading, ...rest] = rendered.split("\n");
  const link = element("button", `heading ${severity}`, heading);
  link.addEventListener("click", () => {
    view.dispatch({ selection: { anchor: Math.min(from, view.state.doc.length) }, scrollIntoView: true });
    view.focus();
  });
  return element("pre", "", link, rest.join("\n"));
}
