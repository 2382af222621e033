// A small backtracking machine. Rules describe a proof as a `Goal`, and `Search` runs it with a stack
// of its own, so a long proof needs no deep recursion.
import type { Need } from "./history.ts";
import type { Mark, Store } from "./store.ts";

/** A step may change the store. The search undoes that when it backtracks. */
export type Step = () => Goal;
export type Goal = boolean | { readonly mode: "all" | "any"; readonly steps: readonly Step[] };

/** Each step in turn. */
export function all(steps: readonly Step[]): Goal {
  return steps.length === 0 || { mode: "all", steps };
}

/** The first step that lets the rest of the proof succeed. */
export function any(steps: readonly Step[]): Goal {
  return steps.length > 0 && { mode: steps.length === 1 ? "all" : "any", steps };
}

/** What remains to be proved: `steps` from `index` on, then `next`. */
interface Rest {
  readonly steps: readonly Step[];
  readonly index: number;
  readonly next: Rest | undefined;
}

/** The alternatives not yet tried, and the state to try them from. */
interface ChoicePoint {
  readonly steps: readonly Step[];
  index: number;
  readonly rest: Rest | undefined;
  readonly mark: Mark;
  readonly progress: number;
}

/** Choices multiply. A proof that is not among this many tries is taken not to exist. */
const RETRIES = 30_000;

class Reached {
  constructor(readonly need: Need) {}
}

export class Search {
  readonly #choices: ChoicePoint[] = [];
  /** The goals begun along the current path, and in all. */
  #progress = 0;
  #attempts = 0;
  #furthest = { progress: 0, attempt: 0 };
  #stopAt = 0;

  constructor(
    private readonly store: Store,
    private readonly spend: () => void,
  ) {}

  /** Keeps the first solution, or leaves the store as it was. */
  solve(first: Step): boolean {
    const start = this.store.mark();
    this.#choices.length = this.#progress = this.#attempts = 0;
    this.#furthest = { progress: 0, attempt: 0 };
    let rest: Rest | undefined;
    let retries = 0;
    for (let step = first; ;) {
      this.spend();
      const goal = step();
      if (goal === false) {
        const choice = ++retries > RETRIES ? undefined : this.#choices.at(-1);
        this.store.undo(choice?.mark ?? start);
        if (!choice) return false;
        step = choice.steps[choice.index++];
        if (choice.index === choice.steps.length) this.#choices.pop();
        ({ rest, progress: this.#progress } = choice);
      } else if (goal !== true && goal.mode === "any") {
        this.#choices.push({
          steps: goal.steps,
          index: 1,
          rest,
          mark: this.store.mark(),
          progress: this.#progress,
        });
        step = goal.steps[0];
      } else {
        if (goal !== true) rest = { steps: goal.steps, index: 0, next: rest };
        if (!rest) return true;
        const { steps, index, next }: Rest = rest;
        step = steps[index];
        rest = index + 1 < steps.length ? { steps, index: index + 1, next } : next;
      }
    }
  }

  /** Notes that work on a goal begins. The last one begun on the furthest path is the one that failed. */
  attempt<N extends Need>(need: N): N {
    if (++this.#attempts === this.#stopAt) throw new Reached(need);
    if (++this.#progress > this.#furthest.progress) {
      this.#furthest = { progress: this.#progress, attempt: this.#attempts };
    }
    return need;
  }

  /**
   * Runs the search that has just failed again, and stops at the goal to blame. The store is left as it
   * was at that moment, so a successful search need keep no evidence.
   */
  replayFailure(first: Step): Need | undefined {
    this.#stopAt = this.#furthest.attempt;
    try {
      this.solve(first);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Reached) return thrown.need;
      throw thrown;
    } finally {
      this.#stopAt = 0;
    }
  }

  /** Gives up on `step` after it has produced `count` solutions. */
  atMost(count: number, step: Step): Goal {
    const height = this.#choices.length;
    return all([
      step,
      () => {
        if (--count === 0) this.#choices.length = height;
        return true;
      },
    ]);
  }

  /** Tries `fallback` only if `step` has no solution at all. */
  orElse(step: Step, fallback: Step): Goal {
    let solved = false;
    return any([() => all([step, () => (solved = true)]), () => !solved && fallback()]);
  }

  /** Proves `step`, then keeps only its instantiations. */
  tentatively(step: Step): Goal {
    const { store } = this;
    const [height, mark, time] = [this.#choices.length, store.mark(), store.tick()];
    const leave = () => {
      // A solution that chose nothing for the outside is as good as any other.
      if (!store.choseSince(mark, time)) this.#choices.length = height;
      if (this.#choices.length === height) store.undoWrites(mark);
      else store.revertWrites(mark);
      return true;
    };
    return all([step, leave]);
  }
}
