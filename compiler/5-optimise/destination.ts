// Recursion under a constructor builds its result from the outside in. The loop remembers the first
// block that it made, and the last, whose one unfinished field takes whatever would have been returned.
import { jump, switchOnIndex, type Builder } from "../4-lower/builder.ts";
import { UNIT, type Atom, type Exit, type Label, type Offset, type Variable } from "../4-lower/ir.ts";
import type { Hole } from "./tail-sites.ts";

export class Destination {
  readonly #first: Variable;
  /** Unit until there is a block. */
  readonly #last: Variable;
  /** Which of `fields` is unfinished, if there are several. */
  readonly #field: Variable;

  constructor(
    readonly builder: Builder,
    readonly fields: readonly string[],
    readonly at: Offset,
  ) {
    [this.#first, this.#last, this.#field] = ["first", "last", "field"].map((name) => builder.named(name));
  }

  /** The body of a function that returns to `label`, around a loop that is told where to leave for. */
  around(label: Label, loop: (done: Label) => Exit): Exit {
    const { builder, at } = this;
    for (const variable of [this.#first, this.#last])
      builder.compute({ kind: "variable" }, [UNIT], at, variable);
    builder.compute({ kind: "variable" }, [{ value: 0 }], at, this.#field);
    const rest = builder.temporary("rest");
    builder.region([rest], loop);
    const finish = () => {
      this.#write(rest);
      return jump(label, [this.#get(this.#first)], at);
    };
    return builder.branch(this.#isEmpty(), () => jump(label, [rest], at), finish, at);
  }

  /** Puts a value, which holds the next unfinished field, in the present one. */
  extend(value: Atom, { cell, field }: Hole): void {
    const { builder, at } = this;
    builder.region([], (label) => {
      const after = (action: () => void) => () => {
        action();
        return jump(label, [], at);
      };
      const start = after(() => this.#set(this.#first, value));
      return builder.branch(
        this.#isEmpty(),
        start,
        after(() => this.#write(value)),
        at,
      );
    });
    this.#set(this.#last, cell);
    if (this.fields.length > 1) this.#set(this.#field, { value: this.fields.indexOf(field) });
  }

  #isEmpty(): Atom {
    return this.builder.primitive("same", [this.#get(this.#last), UNIT], this.at);
  }

  #get(variable: Variable): Atom {
    return this.builder.compute({ kind: "get" }, [variable], this.at);
  }

  #set(variable: Variable, value: Atom): void {
    this.builder.perform({ kind: "set" }, [variable, value], this.at);
  }

  #write(value: Atom): void {
    const { builder, fields, at } = this;
    const write = (field: string) =>
      builder.perform({ kind: "write", field }, [this.#get(this.#last), value], at);
    if (fields.length === 1) return write(fields[0]);
    builder.region([], (label) => {
      const test = this.#get(this.#field);
      const blocks = fields.map((field) =>
        builder.block(() => {
          write(field);
          return jump(label, [], at);
        }),
      );
      return switchOnIndex(test, blocks, at);
    });
  }
}
