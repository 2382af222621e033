// A top-level definition that is rejected has no effect on the store, though it may have been meant to change
// the state of a value. A later complaint about that value could then be a mere consequence.
import type { Variable } from "../../2-resolve/types.ts";
import { type Span, textOf } from "../../source/source.ts";
import type { Env } from "../env.ts";
import { isDuplicable } from "../types/facts.ts";

/** It goes by names in the text, since a definition with a scope error has no tree. */
export class Doubts {
  readonly #defined = new Map<string, Variable>();
  readonly #doubtful = new Set<Variable>();

  constructor(private readonly env: Env) {}

  define(variables: readonly Variable[]): void {
    for (const variable of variables) this.#defined.set(variable.name, variable);
  }

  /** Doubts the state of every mutable value that some rejected code names. */
  raise(code: Span): void {
    for (const variable of this.#namedIn(code)) if (this.#hasState(variable)) this.#doubtful.add(variable);
  }

  concern(complaint: Span): boolean {
    return this.#namedIn(complaint).some((variable) => this.#doubtful.has(variable));
  }

  #namedIn(span: Span): Variable[] {
    const words = new Set(textOf(span).match(/[\p{L}\d_']+/gu));
    return [...words].flatMap((word) => this.#defined.get(word) ?? []);
  }

  #hasState(variable: Variable): boolean {
    const { env } = this;
    if (env.poisoned.has(variable)) return false;
    return env.store.holdings(env.valueOf(variable)).permissions.some(({ type }) => !isDuplicable(env, type));
  }
}
