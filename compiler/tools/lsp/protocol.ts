// The editor's answers in the forms of the Language Server Protocol.
import * as Lsp from "vscode-languageserver";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Entry, Hover, Suggestion } from "../../editor/index.ts";
import type { Source, Span } from "../../source/source.ts";

/** Gives the URI of a file that the compiler knows by a path. */
export type UriOf = (path: string) => string;

const SEVERITIES = {
  error: Lsp.DiagnosticSeverity.Error,
  warning: Lsp.DiagnosticSeverity.Warning,
  info: Lsp.DiagnosticSeverity.Information,
};

const SYMBOL_KINDS = {
  function: Lsp.SymbolKind.Function,
  value: Lsp.SymbolKind.Variable,
  type: Lsp.SymbolKind.Enum,
  constructor: Lsp.SymbolKind.EnumMember,
  field: Lsp.SymbolKind.Field,
};

const COMPLETION_KINDS = {
  function: Lsp.CompletionItemKind.Function,
  value: Lsp.CompletionItemKind.Variable,
  type: Lsp.CompletionItemKind.Enum,
  constructor: Lsp.CompletionItemKind.EnumMember,
  field: Lsp.CompletionItemKind.Field,
  module: Lsp.CompletionItemKind.Module,
  keyword: Lsp.CompletionItemKind.Keyword,
};

function positionOf(source: Source, offset: number): Lsp.Position {
  const { line, column } = source.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

function rangeOf({ source, start, end }: Span): Lsp.Range {
  return { start: positionOf(source, start), end: positionOf(source, end) };
}

export function toLocation(span: Span, uriOf: UriOf): Lsp.Location {
  return { uri: uriOf(span.source.path), range: rangeOf(span) };
}

export function toDiagnostic(diagnostic: Diagnostic, uriOf: UriOf): Lsp.Diagnostic {
  const { span, code, severity, message, label, notes = [], hint, related = [] } = diagnostic;
  return {
    range: rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: "mezzo",
    message: [message, label, ...notes, hint && `hint: ${hint}`].filter(Boolean).join("\n"),
    relatedInformation: related.map(({ span, message }) => ({ location: toLocation(span, uriOf), message })),
  };
}

export function toHover({ span, paragraphs }: Hover): Lsp.Hover {
  const blocks = paragraphs.map((part) =>
    "code" in part ? `\`\`\`mezzo\n${part.code}\n\`\`\`` : part.prose,
  );
  return { range: rangeOf(span), contents: markdown(blocks.join("\n\n")) };
}

/** `range` is the part of the name that is already typed. */
export function toCompletionItem(
  { name, sort, summary, doc }: Suggestion,
  range: Lsp.Range,
): Lsp.CompletionItem {
  return {
    label: name,
    kind: COMPLETION_KINDS[sort],
    detail: summary,
    documentation: doc === undefined ? undefined : markdown(doc),
    textEdit: { range, newText: name },
  };
}

export function toSymbol({ name, sort, span, nameSpan, children }: Entry): Lsp.DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[sort],
    range: rangeOf(span),
    selectionRange: rangeOf(nameSpan),
    children: children.map(toSymbol),
  };
}

/** For a client that knows no hierarchy of symbols. */
export function toFlatSymbols(entry: Entry, uriOf: UriOf, containerName?: string): Lsp.SymbolInformation[] {
  const { name, sort, span, children } = entry;
  return [
    { name, kind: SYMBOL_KINDS[sort], location: toLocation(span, uriOf), containerName },
    ...children.flatMap((child) => toFlatSymbols(child, uriOf, name)),
  ];
}

function markdown(value: string): Lsp.MarkupContent {
  return { kind: Lsp.MarkupKind.Markdown, value };
}
