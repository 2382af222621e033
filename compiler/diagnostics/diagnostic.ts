// A diagnostic as data, and the ways to make one.
import type { Span } from "../source/source.ts";
import type { Phase, Severity } from "./catalogue/entry.ts";
import { catalogue, type Code } from "./catalogue/index.ts";

/** What the terminal, the JSON report and the editor all render. Code in prose is quoted `like this`. */
export interface Diagnostic extends Details {
  readonly code: Code;
  readonly phase: Phase;
  readonly severity: Severity;
  /** One line. */
  readonly message: string;
  readonly span: Span;
}

export interface Details {
  /** A few words under the excerpt of `span`. */
  readonly label?: string;
  readonly related?: readonly Related[];
  /** Lines that follow the excerpts, such as what was needed and what is held. */
  readonly notes?: readonly string[];
  /** The usual cure. */
  readonly hint?: string;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export function diagnostic(code: Code, span: Span, message: string, details: Details = {}): Diagnostic {
  const { phase, severity = "error" } = catalogue[code];
  return { code, phase, severity, message, span, ...details };
}

/** Abandons the current definition. A phase catches it and returns the diagnostic. */
export class Rejection extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export function reject(code: Code, span: Span, message: string, details?: Details): never {
  throw new Rejection(diagnostic(code, span, message, details));
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
