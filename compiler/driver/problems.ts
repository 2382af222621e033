// What can go wrong between modules, rather than inside one.
import { diagnostic, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { closest } from "../diagnostics/suggest.ts";
import { Source, type Span } from "../source/source.ts";
import type { Locator } from "./locator.ts";
import type { Mention } from "./pipeline.ts";
import type { Module } from "./store.ts";

/** Stands for a file as a whole, and is shown without an excerpt. */
export function wholeFile(path: string): Span {
  return { source: new Source(path, ""), start: 0, end: 0 };
}

export function unreadableFile(path: string, reason: string): Diagnostic {
  return diagnostic("unreadable-file", wholeFile(path), `cannot read \`${path}\`: ${reason}`);
}

export function moduleNotFound({ name, span }: Mention, locator: Locator): Diagnostic {
  const guess = closest(name, locator.available());
  const folders = locator.folders.map((folder) => `\`${folder || "."}\``).join(", ");
  return diagnostic("module-not-found", span, `there is no module \`${name}\``, {
    label: "not found",
    notes: [`\`${name}.mzi\` and \`${name}.mz\` were sought in ${folders} and in the library.`],
    hint: guess
      ? `Did you mean \`${guess}\`?`
      : "If the module is in another folder, name that folder with `-I`.",
  });
}

export function missingImplementation({ name, span }: Mention, module: Module): Diagnostic {
  return diagnostic("missing-implementation", span, `module \`${name}\` has an interface but no code`, {
    label: "needed here",
    hint: `Write \`${module.stem}.mz\`. The interface is enough to check this program, but not to build it.`,
  });
}

/** Each mention is made by the module that the one before it names, and the first by the last's. */
export function importCycle(cycle: readonly Mention[], hidesLibrary: boolean): Diagnostic {
  const { name } = cycle[cycle.length - 1];
  const [first, ...others] = cycle;
  if (others.length === 0) {
    return diagnostic("import-cycle", first.span, `module \`${name}\` imports itself`, {
      label: "this names the module that it is in",
      hint: hidesLibrary
        ? `This file hides the library's \`${name}\`. Rename the file to use that module.`
        : `Write a module's own names without \`${name}::\`.`,
    });
  }
  const route = [name, ...cycle.map((mention) => mention.name)].join(" -> ");
  return diagnostic("import-cycle", first.span, `modules import each other: \`${route}\``, {
    label: `\`${name}\` imports \`${first.name}\``,
    related: others.map(({ name, span }, i) => ({
      span,
      message: `\`${cycle[i].name}\` imports \`${name}\``,
    })),
    hint: "Move what they share into a module of its own, and import that from each of them.",
  });
}

export function reservedName({ id, stem }: Module): Diagnostic {
  const message = `a module cannot be called \`${id.name}\`, which is part of the prelude`;
  return diagnostic("reserved-module-name", wholeFile(`${stem}.mz`), message, { hint: "Rename the file." });
}

export function outOfMemory(path: string): Diagnostic {
  return diagnostic("out-of-memory", wholeFile(path), "the compiler ran out of memory on this program", {
    hint: "Split it into several modules, or raise the limit with `NODE_OPTIONS=--max-old-space-size=8192`.",
  });
}

/** The `limit` error for an exception of the JavaScript engine. Any other exception is thrown on. */
export function engineLimit(error: unknown, path: string): Diagnostic {
  if (isStackOverflow(error)) {
    return diagnostic(
      "nesting-too-deep",
      wholeFile(path),
      "this program is nested too deeply for the compiler",
      {
        hint: "Name some of its inner expressions with `let`, or split it into several functions.",
      },
    );
  }
  // A string, an array or a map has outgrown the engine.
  if (error instanceof RangeError && /length|size/i.test(error.message)) return outOfMemory(path);
  throw error;
}

/** Each engine words it in its own way. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return (name === "RangeError" || name === "InternalError") && /call stack|recursion/.test(message ?? "");
}
