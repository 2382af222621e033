// The reference heap. An integer is a bigint, and every other value says what it is, so that no access
// can succeed by accident.

/** The program went wrong: the checker should have rejected it. */
export class Trap extends Error {}

/** One of the run-time failures that the language defines. */
export class Failure extends Error {
  constructor(kind, span) {
    super(kind);
    Object.assign(this, { kind, span });
  }
}

export class Tuple {
  constructor(items) {
    this.items = items;
  }
}

export class Procedure {
  /** `apply` takes the argument and the span of the call. */
  constructor(apply) {
    this.apply = apply;
  }
}

/** A value with an identity, which another can adopt. */
export class Owned {
  adopter = undefined;
  adoptees = new Set();
}

export class Block extends Owned {
  constructor(ctor, fields) {
    super();
    this.ctor = ctor;
    this.fields = fields;
    /** A block that is immutable from birth may be shared with an equal one. */
    this.isUnique = ctor.mutable;
  }
}

export class Vector extends Owned {
  isUnique = true;

  constructor(items) {
    super();
    this.items = items;
  }
}

export const unit = () => new Tuple([]);

export function insist(condition, complaint) {
  if (!condition) throw new Trap(complaint);
}

export function asInteger(value) {
  insist(typeof value === "bigint", "an integer is needed");
  return value;
}

export function asTuple(value, length) {
  insist(value instanceof Tuple && value.items.length === length, `a tuple of ${length} is needed`);
  return value.items;
}

/** Only its adopter may reach into an adopted object. */
export function asOwned(value, Sort = Owned) {
  insist(value instanceof Sort, `a ${Sort === Vector ? "array" : "block"} is needed`);
  insist(!value.adopter, "an adopted object is used");
  return value;
}

export function asBlock(value) {
  return asOwned(value, Block);
}

export function asMutable(value, Sort) {
  insist(asOwned(value, Sort) instanceof Vector || value.ctor.mutable, "a mutable block is needed");
  return value;
}

export function placeOf(block, field) {
  const place = block.ctor.fields.indexOf(field);
  insist(place >= 0, `${block.ctor.name} has no field ${field}`);
  return place;
}

export function isTrue(value) {
  const { ctor } = asBlock(value);
  insist(ctor.definition.constructors.length === 2, "a condition is needed");
  return ctor.index === 1;
}

export function call(callee, argument, span) {
  insist(callee instanceof Procedure, "a function is needed");
  return callee.apply(argument, span);
}

const PRINTED_DEPTH = 5;

/** What `print` writes, without its blanks. */
export function show(value, depth = 0) {
  if (depth >= PRINTED_DEPTH) return "...";
  if (value instanceof Procedure) return "<fun>";
  if (value instanceof Tuple) return `(${value.items.map((item) => show(item, depth)).join(",")})`;
  if (value instanceof Vector) return `[|${value.items.map((item) => show(item, depth)).join(";")}|]`;
  if (!(value instanceof Block)) return String(value);
  const fields = value.fields.map((field, i) => `${value.ctor.fields[i]}=${show(field, depth + 1)}`);
  return value.ctor.name + (fields.length > 0 ? `{${fields.join(";")}}` : "");
}

/** Variables are the resolver's objects, in a chain from the innermost outwards. */
export function bind(scope, variable, value) {
  return { variable, value, outer: scope };
}

export function lookUp(scope, variable) {
  while (scope && scope.variable !== variable) scope = scope.outer;
  return scope?.value;
}
