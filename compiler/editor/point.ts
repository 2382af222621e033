import type { Constructor } from "../2-resolve/types.ts";
import type { FieldRead, FieldWrite, Implementation } from "../2-resolve/tree.ts";
import type { Knowledge, Moment } from "../3-check/probe.ts";
import { askAt, focusedOn } from "./checking.ts";
import type { Draft } from "./draft.ts";
import { contains, Trail } from "./trail.ts";

/** An offset in a `.mz` file, at which the checker can be questioned. */
export class Point {
  readonly implementation: Implementation;
  readonly trail: Trail;
  /** The first syntax error of the item. What the checker says beyond it rests on invented code. */
  readonly horizon: number;

  static in(draft: Draft, offset: number): Point | undefined {
    return draft.implementation && new Point(draft, draft.implementation, offset);
  }

  private constructor(
    { file }: Draft,
    implementation: Implementation,
    private readonly offset: number,
  ) {
    this.implementation = focusedOn(implementation, file.faults, offset);
    this.trail = new Trail(this.implementation, offset);
    const item = file.items.find(({ span }) => contains(span, offset));
    this.horizon = (item && file.faults.find((at) => contains(item.span, at))) ?? Infinity;
  }

  ask<Answer>(moment: Moment, ask: (knowledge: Knowledge) => Answer): Answer | undefined {
    return askAt(this.implementation, moment, ask);
  }

  /** The `x.f` whose field is at the offset. */
  get access(): FieldRead | FieldWrite | undefined {
    const { expression } = this.trail;
    const isAccess = expression?.form === "read" || expression?.form === "write";
    return isAccess && contains(expression.fieldSpan, this.offset) ? expression : undefined;
  }

  /** The constructor that the `x` of that `x.f` has. */
  accessedConstructor(): Constructor | undefined {
    const node = this.access?.target;
    return node && this.ask({ when: "after", node }, (knowledge) => knowledge.constructorOfValue());
  }
}
