// The library reference, as Markdown, made from the comments in the interfaces.
import { type Library, LIBRARY_FOLDER, libraryText } from "../driver/library.ts";
import { Source } from "../source/source.ts";
import { type Entry, introductionOf, outlineOf } from "./outline.ts";

export interface ModuleReference {
  readonly name: string;
  readonly introduction: string;
  /** The modules whose names the declarations use unqualified, besides the prelude. */
  readonly opens: readonly string[];
  readonly entries: readonly Entry[];
}

export function referenceOf(library: Library, name: string): ModuleReference {
  const fileName = `${name}.mzi`;
  const source = new Source(`${LIBRARY_FOLDER}/${fileName}`, libraryText(library, fileName) ?? "");
  const opens = [...source.text.matchAll(/^open (\w+)$/gm)].map(([, module]) => module);
  return { name, introduction: introductionOf(source) ?? "", opens, entries: outlineOf(source) };
}

export function referencesOf(library: Library): ModuleReference[] {
  return library
    .names()
    .toSorted()
    .map((name) => referenceOf(library, name));
}

/** The first sentence of the introduction, on one line. */
export function summaryOf({ introduction }: ModuleReference): string {
  return introduction.replace(/\s+/g, " ").replace(/(?<=\.) .*/, "");
}

export function pageOf({ name, introduction, opens, entries }: ModuleReference): string {
  const opened = opens.map((module) => `\`${module}\``).join(", ");
  return [
    `# ${name}`,
    introduction,
    ...(opened ? [`The types below use names from ${opened}.`] : []),
    ...entries.map(sectionOf),
  ].join("\n\n");
}

export function sectionOf({ name, summary, doc }: Entry): string {
  return [`## \`${name}\``, `\`\`\`mezzo\n${summary}\n\`\`\``, ...(doc ? [doc] : [])].join("\n\n");
}
