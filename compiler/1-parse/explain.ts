import { type Diagnostic, diagnostic } from "../diagnostics/diagnostic.ts";
import type { Terminal, Tokens } from "./tokens.ts";

export interface Failure {
  readonly tokens: Tokens;
  readonly first: number;
  readonly at: number;
  readonly expected: ReadonlySet<Terminal>;
  readonly isInterface: boolean;
}

export function explainFailure({ tokens, at }: Failure): Diagnostic {
  return diagnostic("unexpected-token", tokens.span(at), `\`${tokens.text(at)}\` cannot appear here`);
}
