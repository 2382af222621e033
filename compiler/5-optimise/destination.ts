// Recursion under a constructor builds its result from the outside in. The loop carries the last
// block it made, whose one unfinished field takes whatever the function would have returned.
import { jump, type Builder } from "../4-lower/builder.ts";
import { UNIT, type Atom, type Exit, type Label, type Offset, type Variable } from "../4-lower/ir.ts";
import type { TailSite } from "./tail-sites.ts";

export class Destination {
  /** The last block, then which field is unfinished, if that varies. */
  readonly parameters: Variable[];

  constructor(
    readonly builder: Builder,
    readonly fields: readonly string[],
    readonly at: Offset,
  ) {
    this.parameters = (fields.length > 1 ? ["last", "field"] : ["last"]).map((name) => builder.named(name));
  }

  /**
   * The body of a function that returns to `label`. `loop` is given the first values of the parameters,
   * and where to go when the last field is filled.
   */
  around(label: Label, loop: (first: Atom[], done: Label) => Exit): Exit {
    const { builder, at } = this;
    const [field] = this.fields;
    const ctor = { key: "", name: "", fields: [field], mutable: true };
    const root = builder.compute({ kind: "construct", ctor }, [UNIT], at, builder.named("root"));
    builder.region([], (done) => loop(this.next({ cell: root, field }), done));
    return jump(label, [builder.compute({ kind: "read", field, mutable: true }, [root], at)], at);
  }

  /** The values of the parameters for the next round. */
  next(hole: TailSite["hole"]): Atom[] {
    if (hole === undefined) return this.parameters;
    return [hole.cell, { value: this.fields.indexOf(hole.field) }].slice(0, this.parameters.length);
  }

  fill(value: Atom): void {
    const { builder, fields, at } = this;
    const [last, test] = this.parameters;
    const write = (field: string) => builder.perform({ kind: "write", field }, [last, value], at);
    if (fields.length === 1) return write(fields[0]);
    builder.region([], (label) => {
      const blocks = fields.map((field) =>
        builder.block(() => {
          write(field);
          return jump(label, [], at);
        }),
      );
      const cases = blocks.slice(0, -1).map((body, value) => ({ value, body }));
      return { form: "switch", test, cases, otherwise: blocks[cases.length], at };
    });
  }
}
