// Erases types and permissions: from a checked module to the intermediate form of ir.ts.
import type { Implementation } from "../2-resolve/tree.ts";
import type { CheckResult } from "../3-check/result.ts";
import type { Source } from "../source/source.ts";
import { Context, moduleId } from "./context.ts";
import { lowerStep } from "./expressions.ts";
import type { Export, IrModule } from "./ir.ts";

export type { IrModule } from "./ir.ts";

export function lower(implementation: Implementation, checked: CheckResult): IrModule {
  const context = new Context(implementation, checked.findings);
  const items = implementation.items
    .map((item) => {
      if (item.form === "broken") throw new Error("a module with errors cannot be lowered");
      const steps = context.collect(() => lowerStep(context, item));
      return context.hoisted.splice(0).concat(steps);
    })
    .filter((steps) => steps.length > 0);
  const exports = exportsOf(context, checked);
  const source = sourceOf(implementation);
  return {
    module: moduleId(implementation.module),
    imports: implementation.imports.map(({ module }) => moduleId(module)),
    source: {
      path: source?.path ?? "",
      length: source?.text.length ?? 0,
      lineStarts: source?.lineStarts ?? [0],
    },
    variables: context.variables,
    externals: context.externals,
    items,
    exports,
    shapes: context.shapes.facts,
  };
}

function exportsOf(context: Context, checked: CheckResult): Export[] {
  const { names, module } = context.implementation;
  return checked.exports.items.flatMap((item) => {
    if (item.form !== "declaration") return [];
    const { name } = item.variable;
    const variable = names.variables.get(name);
    if (variable?.form !== "variable") return [];
    const shape = module.library ? undefined : context.shapes.of(item.type);
    return [{ name, value: context.lookUp(variable), shape }];
  });
}

/** A module with no values has no code, and needs no positions. */
function sourceOf({ items }: Implementation): Source | undefined {
  for (const item of items) {
    if ((item.form === "let" || item.form === "rec") && item.bindings.length > 0) {
      return item.bindings[0].value.span.source;
    }
  }
  return undefined;
}
