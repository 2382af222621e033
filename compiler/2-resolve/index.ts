// Phase 2: name resolution, kind checking and desugaring, from the parser's tree to that of tree.ts.
import type { File } from "../1-parse/index.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { FileResolver } from "./items.ts";
import type { Context } from "./scope.ts";
import type { Implementation, Interface } from "./tree.ts";
import type { ModuleId } from "./types.ts";

export { namesOf } from "./outline.ts";
export type { Context } from "./scope.ts";

/** An item with an error becomes a `broken` one, and the others are still resolved. */
export function resolveImplementation(
  file: File,
  module: ModuleId,
  context: Context,
): { implementation: Implementation; diagnostics: Diagnostic[] } {
  const resolver = new FileResolver(file, module, context, "implementation");
  const items = resolver.resolve().filter((item) => item.form !== "declaration");
  const implementation = { module, imports: importsOf(file, context), items, names: resolver.names };
  return { implementation, diagnostics: resolver.diagnostics };
}

/** An item with an error is left out. */
export function resolveInterface(
  file: File,
  module: ModuleId,
  context: Context,
): { signature: Interface; diagnostics: Diagnostic[] } {
  const resolver = new FileResolver(file, module, context, "interface");
  const items = resolver.resolve().filter((item) => item.form === "declaration" || item.form === "types");
  const signature = { module, imports: importsOf(file, context), items, names: resolver.names };
  return { signature, diagnostics: resolver.diagnostics };
}

function importsOf({ dependencies }: File, { prelude, modules }: Context): Interface[] {
  return [...new Set([...prelude, ...dependencies.flatMap(({ name }) => modules.get(name) ?? [])])];
}
