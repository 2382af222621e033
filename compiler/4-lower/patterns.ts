// Generates the tests and the reads that patterns stand for.
import type { Expression, Match, Pattern } from "../2-resolve/tree.ts";
import { jump } from "./builder.ts";
import type { Context } from "./context.ts";
import { decide, Place, type Decision, type Test } from "./decisions.ts";
import type { Atom, Block, Exit, Label, Offset } from "./ir.ts";

/** The parts of a subject that have been read on the way to the current block. */
class Subject {
  readonly root = new Place();
  readonly #values = new Map<Place, Atom>();
  readonly #history: Place[] = [];

  constructor(
    readonly context: Context,
    readonly value: Atom,
    readonly at: Offset,
  ) {}

  read(place: Place): Atom {
    if (place.origin === undefined) return this.value;
    let value = this.#values.get(place);
    if (value === undefined) {
      const { parent, access } = place.origin;
      const result = this.context.temporary(access.kind === "read" ? access.field : "item");
      value = this.context.compute(access, [this.read(parent)], this.at, result);
      this.#values.set(place, value);
      this.#history.push(place);
    }
    return value;
  }

  /** Forgets afterwards what `fill` reads, as those variables end with its block. */
  scoped(fill: () => Exit): Exit {
    const mark = this.#history.length;
    const exit = fill();
    for (const place of this.#history.splice(mark)) this.#values.delete(place);
    return exit;
  }

  bind(pattern: Pattern, place: Place): void {
    if (pattern.form === "bind") {
      this.context.bind(pattern.variable, this.read(place), this.at);
      if (pattern.inner) this.bind(pattern.inner, place);
    } else if (pattern.form === "tuple") {
      pattern.items.forEach((item, i) => this.bind(item, place.item(i)));
    } else if (pattern.form === "construct") {
      for (const { name, value } of pattern.fields) this.bind(value, place.field(pattern.ctor, name));
    }
  }
}

/** Binds the pattern of a `let` or a parameter. The checker has seen to its constructors. */
export function bindPattern(context: Context, pattern: Pattern, value: Atom): void {
  const at = pattern.span.start;
  if (pattern.form === "bind" && !pattern.inner) return context.bind(pattern.variable, value, at);
  if (hasLiteral(pattern)) {
    const tests = (label: Label) =>
      new Matcher(context, [pattern], value, at, () => jump(label, [], at)).lower(() => true);
    context.region([], tests);
  }
  const subject = new Subject(context, value, at);
  subject.bind(pattern, subject.root);
}

function hasLiteral(pattern: Pattern): boolean {
  switch (pattern.form) {
    case "literal":
      return true;
    case "wildcard":
      return false;
    case "bind":
      return pattern.inner !== undefined && hasLiteral(pattern.inner);
    case "tuple":
      return pattern.items.some(hasLiteral);
    case "construct":
      return pattern.fields.some(({ value }) => hasLiteral(value));
  }
}

export function lowerMatch(context: Context, match: Match, value: Atom, body: (arm: number) => Exit): Exit {
  const patterns = match.arms.map(({ pattern }) => pattern);
  return new Matcher(context, patterns, value, match.span.start, body).lower((arm) =>
    isTrivial(match.arms[arm].body),
  );
}

/** Whether an expression is no longer than a jump to it would be. */
function isTrivial(body: Expression): boolean {
  if (body.form === "literal") return body.sort !== "text";
  if (body.form === "construct") return body.fields.length === 0;
  return (
    body.form === "reference" || body.form === "fail" || (body.form === "tuple" && body.items.length === 0)
  );
}

class Matcher {
  readonly #subject: Subject;
  /** An arm that several leaves choose is written once, after a region that they all jump out of. */
  readonly #shared = new Map<number, Label>();

  constructor(
    readonly context: Context,
    readonly patterns: readonly Pattern[],
    value: Atom,
    readonly at: Offset,
    readonly body: (arm: number) => Exit,
  ) {
    this.#subject = new Subject(context, value, at);
  }

  lower(mayRepeat: (arm: number) => boolean): Exit {
    const { decision, leaves } = decide(this.patterns, this.#subject.root);
    let fill = () => this.#decision(decision);
    leaves.forEach((count, index) => {
      if (count < 2 || mayRepeat(index)) return;
      const [label, inner] = [this.context.temporary("match"), fill];
      this.#shared.set(index, label);
      fill = () => {
        this.context.region([], () => this.#subject.scoped(inner), label);
        return this.#arm(index);
      };
    });
    return fill();
  }

  #arm(index: number): Exit {
    this.#subject.bind(this.patterns[index], this.#subject.root);
    return this.body(index);
  }

  #block(decision: Decision, backtrack?: Label): Block {
    return this.context.block(() => this.#subject.scoped(() => this.#decision(decision, backtrack)));
  }

  #decision(decision: Decision, backtrack?: Label): Exit {
    const { context, at } = this;
    while (decision.form === "either") {
      const label = context.temporary("attempt");
      context.steps.push({ form: "region", results: [], label, body: this.#block(decision.first, label) });
      decision = decision.second;
    }
    if (decision.form === "test") return this.#test(decision, backtrack);
    const label = decision.form === "arm" ? this.#shared.get(decision.index) : backtrack;
    if (label !== undefined) return jump(label, [], at);
    if (decision.form === "arm") return this.#arm(decision.index);
    return { form: "fail", reason: "no arm of this match fits the value", at };
  }

  #test({ place, cases, otherwise }: Test, backtrack?: Label): Exit {
    const { context, at } = this;
    const value = this.#subject.read(place);
    const blocks = cases.map(({ decision }) => this.#block(decision, backtrack));
    if (otherwise) blocks.push(this.#block(otherwise, backtrack));
    const [{ head }] = cases;

    if (typeof head === "object" && head.definition.constructors.length === 2) {
      const test = context.truth(value, head.definition, at);
      return { form: "if", test, then: blocks[1 - head.index], otherwise: blocks[head.index], at };
    }
    if (blocks.length === 2) {
      const test =
        typeof head === "object"
          ? context.is(value, head, at)
          : context.primitive("same", [value, { value: head }], at);
      return { form: "if", test, then: blocks[0], otherwise: blocks[1], at };
    }
    return {
      form: "switch",
      test: typeof head === "object" ? context.compute({ kind: "tag" }, [value], at) : value,
      cases: cases
        .slice(0, blocks.length - 1)
        .map(({ head }, i) => ({ value: typeof head === "object" ? head.name : head, body: blocks[i] })),
      otherwise: blocks[blocks.length - 1],
      at,
    };
  }
}
