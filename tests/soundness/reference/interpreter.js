// Runs the resolved tree directly, and traps on any access of the wrong shape. It imports nothing from
// the compiler and sees none of the checker's findings.
import { Audit } from "./audit.js";
import { libraryOf } from "./library.js";
import * as heap from "./values.js";

const { asBlock, asInteger, asMutable, asTuple, bind, Block, Failure, insist, isTrue, unit } = heap;

const STEP_LIMIT = 100_000;

class Exhausted extends Error {}

/**
 * Gives `output`, a line for each `print`, and how the run ended: with a `trap`, a `failure`, `exhausted`
 * or none of them. `isSpecified` is false if the language allows another run too.
 */
export function interpret(modules) {
  const machine = new Machine(modules[0].imports);
  const outcome = (ending) => ({ output: machine.output, isSpecified: machine.isSpecified, ...ending });
  try {
    modules.reduce((scope, { items }) => machine.steps(items, scope), undefined);
    return outcome({});
  } catch (error) {
    if (error instanceof heap.Trap) return outcome({ trap: error.message });
    if (error instanceof Failure) return outcome({ failure: error });
    if (error instanceof Exhausted || /call stack/.test(error.message)) return outcome({ exhausted: true });
    throw error;
  }
}

class Machine {
  output = [];
  isSpecified = true;
  #fuel = STEP_LIMIT;

  constructor(imports) {
    this.library = libraryOf(imports, this);
  }

  spend(steps) {
    if ((this.#fuel -= steps) < 0) throw new Exhausted();
  }

  evaluate(expression, scope) {
    this.spend(1);
    return RULES[expression.form](this, expression, scope);
  }

  /** Gives the scope after the steps. */
  steps(steps, scope) {
    for (const { form, bindings } of steps) {
      if (form === "let") {
        for (const { pattern, value } of bindings) scope = force(pattern, this.evaluate(value, scope), scope);
      } else if (form === "rec") {
        const cells = bindings.map(({ variable }) => (scope = bind(scope, variable, undefined)));
        cells.forEach((cell, i) => (cell.value = this.evaluate(bindings[i].value, scope)));
      }
    }
    return scope;
  }
}

const NO_MATCH = Symbol("no match");

/** Gives the scope with the pattern's variables. */
function match(pattern, value, scope) {
  const each = (pairs) =>
    pairs.reduce((inner, [part, item]) => (inner === NO_MATCH ? inner : match(part, item, inner)), scope);
  switch (pattern.form) {
    case "wildcard":
      return scope;
    case "bind":
      scope = bind(scope, pattern.variable, value);
      return pattern.inner ? match(pattern.inner, value, scope) : scope;
    case "literal":
      return asInteger(value) === BigInt(pattern.value) ? scope : NO_MATCH;
    case "tuple":
      return each(asTuple(value, pattern.items.length).map((item, i) => [pattern.items[i], item]));
    case "construct":
      insist(asBlock(value).ctor.definition === pattern.ctor.definition, "a pattern meets another type");
      if (value.ctor !== pattern.ctor) return NO_MATCH;
      return each(
        pattern.fields.map((field) => [field.value, value.fields[heap.placeOf(value, field.name)]]),
      );
  }
}

/** Outside `match`, the checker must have known the constructors. Only a literal may miss. */
function force(pattern, value, scope) {
  const inner = match(pattern, value, scope);
  if (inner !== NO_MATCH) return inner;
  insist(hasLiteral(pattern), "a binding meets another constructor");
  throw new Failure("match", pattern.span);
}

function hasLiteral({ form, inner, items = [], fields = [] }) {
  const parts = [...items, ...fields.map(({ value }) => value), ...(inner ? [inner] : [])];
  return form === "literal" || parts.some(hasLiteral);
}

function apply(machine, { parameter, arrow, body }, argument, scope) {
  const inside = force(parameter, argument, scope);
  new Audit(machine).value(argument, arrow.domain, inside);
  const result = machine.evaluate(body, inside);
  const audit = new Audit(machine, { afterCall: true });
  audit.value(result, arrow.codomain, inside);
  audit.value(argument, arrow.domain, inside);
  return result;
}

function iterate(machine, loop, scope) {
  new Audit(machine).permission(loop.preserving, scope);
  asTuple(machine.evaluate(loop.body, scope), 0);
  new Audit(machine).permission(loop.preserving, scope);
}

const DIRECTIONS = {
  to: { step: 1n, goesOn: (i, stop) => i <= stop },
  below: { step: 1n, goesOn: (i, stop) => i < stop },
  downto: { step: -1n, goesOn: (i, stop) => i >= stop },
  above: { step: -1n, goesOn: (i, stop) => i > stop },
};

const RULES = {
  literal: (machine, { value }) => BigInt(value),

  reference(machine, { variable }, scope) {
    if (!variable.module?.library) return heap.lookUp(scope, variable);
    const name = `${variable.module.name}::${variable.name}`;
    if (!machine.library.values.has(name)) throw new Error(`the reference library lacks ${name}`);
    return machine.library.values.get(name);
  },

  tuple: (machine, { items }, scope) => new heap.Tuple(items.map((item) => machine.evaluate(item, scope))),

  construct(machine, { ctor, fields }, scope) {
    const values = new Map(fields.map(({ name, value }) => [name, machine.evaluate(value, scope)]));
    const isComplete = fields.length === ctor.fields.length && ctor.fields.every((name) => values.has(name));
    insist(isComplete, `${ctor.name} is built with other fields`);
    const ordered = ctor.fields.map((name) => values.get(name));
    return new Block(ctor, ordered);
  },

  read(machine, { target, field }, scope) {
    const block = asBlock(machine.evaluate(target, scope));
    return block.fields[heap.placeOf(block, field)];
  },

  write(machine, { target, field, value }, scope) {
    const [block, stored] = [machine.evaluate(target, scope), machine.evaluate(value, scope)];
    asMutable(block, Block).fields[heap.placeOf(block, field)] = stored;
    return unit();
  },

  retag(machine, { target, ctor }, scope) {
    const block = asMutable(machine.evaluate(target, scope), Block);
    insist(block.fields.length === ctor.fields.length, "a tag update changes the size of a block");
    block.ctor = ctor;
    return unit();
  },

  lambda: (machine, lambda, scope) =>
    new heap.Procedure((argument) => apply(machine, lambda, argument, scope)),

  call: (machine, { callee, argument, span }, scope) =>
    heap.call(machine.evaluate(callee, scope), machine.evaluate(argument, scope), span),

  instantiate: (machine, { target }, scope) => machine.evaluate(target, scope),

  annotation(machine, { value, type }, scope) {
    const result = machine.evaluate(value, scope);
    new Audit(machine).value(result, type, scope);
    return result;
  },

  block: (machine, { steps, result }, scope) => machine.evaluate(result, machine.steps(steps, scope)),

  if: (machine, { condition, then, otherwise }, scope) =>
    machine.evaluate(isTrue(machine.evaluate(condition, scope)) ? then : otherwise, scope),

  and(machine, { left, right }, scope) {
    const first = machine.evaluate(left, scope);
    return isTrue(first) ? machine.evaluate(right, scope) : first;
  },

  or(machine, { left, right }, scope) {
    const first = machine.evaluate(left, scope);
    return isTrue(first) ? first : machine.evaluate(right, scope);
  },

  match(machine, { subject, arms, span }, scope) {
    const value = machine.evaluate(subject, scope);
    for (const { pattern, annotation, body } of arms) {
      const inside = match(pattern, value, scope);
      if (inside === NO_MATCH) continue;
      if (annotation) new Audit(machine).value(value, annotation, inside);
      return machine.evaluate(body, inside);
    }
    throw new Failure("match", span);
  },

  while(machine, loop, scope) {
    while (isTrue(machine.evaluate(loop.condition, scope))) iterate(machine, loop, scope);
    return unit();
  },

  for(machine, loop, scope) {
    const [stop, start] = [loop.stop, loop.start].map((bound) => asInteger(machine.evaluate(bound, scope)));
    const { step, goesOn } = DIRECTIONS[loop.direction];
    for (let i = start; goesOn(i, stop); i += step) iterate(machine, loop, bind(scope, loop.variable, i));
    return unit();
  },

  give(machine, parties, scope) {
    const [adoptee, adopter] = [parties.adoptee, parties.adopter].map((one) => machine.evaluate(one, scope));
    asMutable(adopter, Block).adoptees.add(asMutable(adoptee));
    adoptee.adopter = adopter;
    return unit();
  },

  take(machine, parties, scope) {
    const [adoptee, adopter] = [parties.adoptee, parties.adopter].map((one) => machine.evaluate(one, scope));
    if (!adopts(asMutable(adopter, Block), adoptee)) throw new Failure("take", parties.span);
    adopter.adoptees.delete(adoptee);
    adoptee.adopter = undefined;
    return unit();
  },

  adopts(machine, parties, scope) {
    const [adopter, adoptee] = [parties.adopter, parties.adoptee].map((one) => machine.evaluate(one, scope));
    return machine.library.truth(adopts(asMutable(adopter), adoptee));
  },

  assert: claim,
  pack: claim,

  fail(machine, { span }) {
    throw new Failure("fail", span);
  },
};

function adopts(adopter, adoptee) {
  insist(adoptee instanceof heap.Owned, "an adoptee has no identity");
  return adoptee.adopter === adopter;
}

function claim(machine, { permission }, scope) {
  new Audit(machine).permission(permission, scope);
  return unit();
}
