/**
 * Facts that start out false, and rules that make more of them true. Each rule fires once at most, so
 * the time is linear. A fact carries the evidence with which it first became true.
 */
export class Deduction<Fact, Evidence> {
  readonly #known = new Map<Fact, Evidence>();
  readonly #rules = new Map<Fact, ((evidence: Evidence) => void)[]>();
  readonly #agenda: (() => void)[] = [];

  evidenceFor(fact: Fact): Evidence | undefined {
    return this.#known.get(fact);
  }

  holds(fact: Fact): boolean {
    return this.#known.has(fact);
  }

  establish(fact: Fact, evidence: Evidence): void {
    if (this.#known.has(fact)) return;
    this.#known.set(fact, evidence);
    for (const rule of this.#rules.get(fact) ?? []) this.#agenda.push(() => rule(evidence));
    this.#rules.delete(fact);
  }

  when(fact: Fact, rule: (evidence: Evidence) => void): void {
    const [evidence, rules] = [this.#known.get(fact), this.#rules.get(fact)];
    if (evidence !== undefined) this.#agenda.push(() => rule(evidence));
    else if (rules) rules.push(rule);
    else this.#rules.set(fact, [rule]);
  }

  implies(premise: Fact, conclusion: Fact): void {
    this.when(premise, (evidence) => this.establish(conclusion, evidence));
  }

  solve(): void {
    for (let task; (task = this.#agenda.pop());) task();
  }
}
