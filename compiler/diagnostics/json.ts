// Diagnostics as plain data, for other programs.
import type { Span } from "../source/source.ts";
import type { Phase, Severity } from "./catalogue/entry.ts";
import type { Diagnostic } from "./diagnostic.ts";

/** Lines and columns count from 1, and the end is just past the last character. */
export interface JsonLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface JsonDiagnostic extends JsonLocation {
  readonly severity: Severity;
  readonly phase: Phase;
  readonly code: string;
  readonly message: string;
  readonly related: readonly (JsonLocation & { readonly message: string })[];
  readonly label?: string;
  readonly notes?: readonly string[];
  readonly hint?: string;
}

export function toJson(diagnostic: Diagnostic): JsonDiagnostic {
  const { severity, phase, code, message, span, label, notes, hint } = diagnostic;
  const related = (diagnostic.related ?? []).map(({ message, span }) => ({ message, ...locate(span) }));
  return { severity, phase, code, message, ...locate(span), related, label, notes, hint };
}

function locate({ source, start, end }: Span): JsonLocation {
  const last = source.positionAt(end);
  return { file: source.path, ...source.positionAt(start), endLine: last.line, endColumn: last.column };
}
