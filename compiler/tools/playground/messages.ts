// What the page and its two workers say to each other.
import type { OutputFile } from "../../6-emit/index.ts";
import type { Severity } from "../../diagnostics/catalogue/entry.ts";
import type { Completion, Paragraph, Permissions } from "../../editor/index.ts";

/** The text in the editor, and the other files that it may import, by name. */
export interface Program {
  readonly text: string;
  readonly imports: Readonly<Record<string, string>>;
}

export interface Sample extends Program {
  /** Its path under samples/, without the extension. */
  readonly name: string;
}

export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Problem extends Range {
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly (Range & { readonly message: string })[];
  /** As the command line shows it. */
  readonly rendered: string;
}

/** What the compiler's worker answers to each question. */
export interface Answers {
  problems: readonly Problem[];
  /** The main module first. */
  modules: readonly OutputFile[] | { readonly rejection: string };
  permissions: Permissions | undefined;
  hover: (Range & { readonly paragraphs: readonly Paragraph[] }) | undefined;
  completion: Completion | undefined;
}

export interface Question<Topic extends keyof Answers = keyof Answers> {
  readonly topic: Topic;
  readonly program: Program;
  readonly cursor: number;
}

export type Reply = { readonly answer: Answers[keyof Answers] } | { readonly crash: string };

/** What the runner's worker reports. `skipped` counts the lines left out just before these. */
export type RunEvent =
  | { readonly event: "output"; readonly lines: readonly string[]; readonly skipped: number }
  | { readonly event: "finished" }
  | { readonly event: "failed"; readonly message: string };
