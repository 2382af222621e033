// The two branches of a merge. Each is a world laid over the state from before they parted.
import type { Span } from "../../source/source.ts";
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { confine } from "../permissions/instantiate.ts";
import { all, type Step } from "../state/search.ts";
import type { World } from "../state/store.ts";
import type { Cell, Held } from "../state/variables.ts";

/** Where the branches parted. A variable of a later level is local to one of them. */
export interface Fork {
  readonly level: number;
  readonly span: Span;
}

export type Side = "left" | "right";
export type Both<T> = Readonly<Record<Side, T>>;

export const SIDES: readonly Side[] = ["left", "right"];

export class Sides {
  constructor(
    readonly env: Env,
    readonly fork: Fork,
    readonly worlds: Both<World>,
  ) {}

  /** Runs `action` with the store as one branch left it. */
  on<T>(side: Side, action: (side: Side) => T): T {
    const { store } = this.env;
    store.world = this.worlds[side];
    const result = action(side);
    store.world = undefined;
    return result;
  }

  onBoth<T>(action: (side: Side) => T): Both<T> {
    return { left: this.on("left", action), right: this.on("right", action) };
  }

  /** One search across both worlds, so that the second can make the first choose again. */
  solve(goal: (side: Side) => Step, order = SIDES): boolean {
    const { store, search } = this.env;
    const enter = (world: World | undefined) => () => {
      store.world = world;
      return true;
    };
    const steps = order.flatMap((side) => [enter(this.worlds[side]), goal(side)]);
    return search.solve(() => all([...steps, enter(undefined)]));
  }

  /** A type of one branch as seen from outside, unless it mentions something local to the branch. */
  outside(side: Side, type: Type): Type | undefined {
    return this.on(side, () => confine(this.env, type, this.fork.level));
  }

  /** The permissions in a cell that both branches left alone. */
  untouched(cell: Cell<readonly Held[]>): readonly Held[] {
    const { left, right } = this.onBoth(() => this.env.store.read(cell));
    if (left === right) return left;
    const others = new Set(right);
    return left.filter((held) => others.has(held));
  }
}
