// Lets an editor watch the checker at work. A compilation has no observer, and pays one test for each hook.
import type { Binding, Expression, Implementation } from "../2-resolve/tree.ts";
import type { Constructor, Variable } from "../2-resolve/types.ts";
import type { Env } from "./env.ts";
import { type Listing, listPermissions } from "./explain/report.ts";
import { assumeImports } from "./modules/imports.ts";
import { checkItems, recovering } from "./modules/items.ts";
import { underBestTyping } from "./modules/typing.ts";
import { findHeld } from "./permissions/lookup.ts";
import type { Rigid } from "./state/variables.ts";

export type { Listing, Standing } from "./explain/report.ts";

/**
 * A point in the checking of a module. Some never come: an error abandons its definition, and there is
 * no "after" for a branching that ends a function, since its branches never meet again.
 */
export interface Moment {
  readonly when: "before" | "after";
  readonly node: Expression | Binding;
}

/** What the checker knows at one moment. It is valid only until the checker moves on. */
export class Knowledge {
  constructor(
    private readonly env: Env,
    /** After an expression, its value. */
    private readonly value: Rigid | undefined,
  ) {}

  /** Of some variables that are in scope. */
  permissionsOf(variables: readonly Variable[]): Listing {
    return listPermissions(this.env, variables);
  }

  /** The permissions of the expression's value, under a name chosen for it. */
  permissionsOfValue(name: string): readonly string[] {
    const { env, value } = this;
    if (!value) return [];
    const variable: Variable = { form: "variable", name, kind: "value" };
    const naming = { name: value.name, span: value.span };
    env.bind(variable, value);
    Object.assign(value, naming);
    return this.permissionsOf([variable]).variables.flatMap(({ permissions }) => permissions);
  }

  /** The constructor that the expression's value is known to have. */
  constructorOfValue(): Constructor | undefined {
    const { env, value } = this;
    const mark = env.store.mark();
    const held = value && findHeld(env, value, (type) => type.form === "record");
    env.store.undo(mark);
    return held?.type.ctor;
  }

  /** The permissions contradict one another, so this code cannot run. */
  get isUnreachable(): boolean {
    return this.env.store.isInconsistent;
  }
}

/** Checks a module only so that `watch` may take notes at each moment. Each attempt gets `blank` notes. */
export function probe<Notes>(
  implementation: Implementation,
  blank: () => Notes,
  watch: (notes: Notes, moment: Moment, knowledge: Knowledge) => void,
): Notes {
  return underBestTyping((env) => {
    const notes = blank();
    env.observe = (when, node, value) => watch(notes, { when, node }, new Knowledge(env, value));
    recovering(env, () => assumeImports(env, implementation));
    checkItems(env, implementation.items);
    return notes;
  });
}
