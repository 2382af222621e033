export type Phase = "syntax" | "import" | "scope" | "type" | "limit";
export type Severity = "error" | "warning" | "info";

/** What `mezzo explain` and the error reference say about one code. */
export interface Entry {
  readonly phase: Phase;
  /** An error unless it says otherwise. */
  readonly severity?: Severity;
  readonly title: string;
  /** Markdown: the rule, the reason for it and the usual cure. */
  readonly explanation: string;
  /** A program that gets this code: the text of `main.mz`, or several files by name. */
  readonly example: Example;
  /** The example, mended. */
  readonly fixed?: Example;
}

export type Example = string | Readonly<Record<string, string>>;
export type Entries = Readonly<Record<string, Entry>>;
