// The catalogue as Markdown: what `mezzo explain` prints, and what the error reference consists of.
import type { Example } from "./catalogue/entry.ts";
import { catalogue, type Code } from "./catalogue/index.ts";
import { wrap } from "./terminal.ts";

const WIDTH = 100;

export function allCodes(): Code[] {
  return (Object.keys(catalogue) as Code[]).sort();
}

export function filesOf(example: Example): Readonly<Record<string, string>> {
  return typeof example === "string" ? { "main.mz": example } : example;
}

export function explanationOf(code: Code): string {
  const { title, phase, severity = "error", explanation, example, fixed } = catalogue[code];
  return [
    `## ${code}`,
    `${title} (${phase} ${severity}).`,
    paragraphs(explanation),
    `For example:\n\n${listing(example)}`,
    ...(fixed === undefined ? [] : [`Mended:\n\n${listing(fixed)}`]),
  ].join("\n\n");
}

function paragraphs(text: string): string {
  const lines = text.trim().split("\n");
  return lines.flatMap((line) => wrap(line, WIDTH)).join("\n");
}

function listing(example: Example): string {
  const heading = (name: string) => (typeof example === "string" ? "" : `(* ${name} *)\n`);
  const files = Object.entries(filesOf(example)).map(([name, text]) => heading(name) + text.trim());
  return ["```mezzo", files.join("\n\n"), "```"].join("\n");
}
