// What a group of type definitions must satisfy.
import { reject, Rejection } from "../../diagnostics/diagnostic.ts";
import type { TypeGroup } from "../../2-resolve/tree.ts";
import type { Type, TypeDefinition } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { notAnAdoptee } from "../explain/adoption.ts";
import { bodiesOf, canHaveMode, factsOf } from "../types/facts.ts";
import { definitionOf } from "../types/shapes.ts";
import { somePart, substitute } from "../types/traverse.ts";
import { isAtMost, varianceOf } from "../types/variance.ts";

export function checkTypeGroup(env: Env, { definitions }: TypeGroup): void {
  env.focus(definitions[0].span);
  if (definitions.some((definition) => dependsOnScope(env, definition))) {
    const level = env.store.tick();
    for (const definition of definitions) env.levels.set(definition, level);
  }
  for (const definition of definitions) {
    // Inferred here, where the modes of the variables around the definition are known.
    factsOf(env, definition);
    checkVariance(env, definition);
    checkAdoptsClause(env, definition);
  }
}

/** Whether a definition mentions a variable from outside itself. */
function dependsOnScope(env: Env, definition: TypeDefinition): boolean {
  let depends = false;
  const isScoped = (part: Type) => {
    const owner = definitionOf(part);
    return owner !== undefined && env.levels.has(owner);
  };
  for (const body of bodiesOf(definition)) {
    depends ||= somePart(body, isScoped);
    substitute(body, (variable) => {
      depends ||= !definition.parameters.includes(variable);
      return variable;
    });
  }
  return depends;
}

/** A variance mark is only an upper bound on the variance that is inferred. */
function checkVariance(env: Env, definition: TypeDefinition): void {
  definition.parameters.forEach(({ name, span }, i) => {
    const [actual, declared] = [varianceOf(env, definition, i), definition.variances[i]];
    if (isAtMost(actual, declared)) return;
    reject(
      "wrong-variance",
      span ?? definition.span,
      `\`${name}\` is marked ${declared}, but \`${definition.name}\` is ${actual} in it`,
      {
        hint: "Remove the mark. A function's argument is contravariant if it is consumed, and invariant if it is only borrowed.",
      },
    );
  });
}

function checkAdoptsClause(env: Env, definition: TypeDefinition): void {
  if (definition.form !== "data" || !definition.adopts) return;
  if (canHaveMode(env, definition.adopts, "exclusive", definition.parameters)) return;
  throw new Rejection(notAnAdoptee(env, `\`${definition.name}\``, definition.adopts, definition.span));
}
