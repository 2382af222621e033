// Holds the heap against the permissions that a program writes down. A false belief of the checker thus
// traps where it is stated, even if the program never goes on to act on it.
import { asInteger, asTuple, bind, Block, insist, lookUp, Owned, Procedure, Vector } from "./values.js";

/** One conjunction of permissions: no two of its parts may own the same object. */
export class Audit {
  #claimed = new Set();

  /** After a call, what it `consumes` is no longer promised. */
  constructor(machine, { afterCall = false } = {}) {
    Object.assign(this, { machine, afterCall });
  }

  /** `owner` is set when the value is reached as an adoptee. Ghost variables promise nothing. */
  value(value, type, scope, owner) {
    this.machine.spend(1);
    switch (type.form) {
      case "unknown":
        return;
      case "variable": {
        const argument = lookUp(scope, type);
        return argument && this.value(value, argument.type, argument.scope, owner);
      }
      case "dynamic":
        return insist(value instanceof Owned, "a dynamic value has no identity");
      case "singleton":
        return this.#equal(value, type.subject, scope);
      case "named":
        this.#equal(value, type.subject, scope);
        return this.value(value, type.type, scope, owner);
      case "consumes":
        return this.afterCall || this.value(value, type.type, scope, owner);
      case "arrow":
        return insist(value instanceof Procedure, "a function is promised");
      case "forall":
      case "exists":
        return this.value(value, type.body, bind(scope, type.variable, undefined), owner);
      case "bar":
        this.permission(type.permission, scope);
        return this.value(value, type.type, scope, owner);
      case "tuple":
        return asTuple(value, type.items.length).forEach((item, i) => this.value(item, type.items[i], scope));
      case "record":
        return this.#record(value, type, scope, owner);
      case "application":
        return this.#application(value, type, scope, owner);
      default:
        throw new Error(`${type.form} is not a type`);
    }
  }

  permission(permission, scope) {
    if (permission.form === "star") for (const item of permission.items) this.permission(item, scope);
    if (permission.form === "consumes" && !this.afterCall) this.permission(permission.type, scope);
    const subject = permission.form === "anchored" ? valueOf(permission.subject, scope) : undefined;
    if (subject !== undefined) this.value(subject, permission.type, scope);
  }

  #equal(value, variable, scope) {
    insist((valueOf(variable, scope) ?? value) === value, "two values that are promised to be one differ");
  }

  #record(value, { ctor, items, adopts }, scope, owner) {
    insist(value instanceof Block && value.ctor === ctor, `${ctor.name} is promised`);
    if (ctor.mutable) this.#claim(value, owner);
    value.fields.forEach((field, i) => this.value(field, items[i], scope));
    if (ctor.mutable) for (const adoptee of value.adoptees) this.value(adoptee, adopts, scope, value);
  }

  #application(value, { definition, args }, scope, owner) {
    const inside = definition.parameters.reduce(
      (inner, parameter, i) => bind(inner, parameter, { type: args[i], scope }),
      scope,
    );
    if (definition.form === "alias") return this.value(value, definition.body, inside, owner);
    if (definition.form === "data") {
      insist(
        value instanceof Block && value.ctor.definition === definition,
        `${definition.name} is promised`,
      );
      return this.value(value, value.ctor.branch, inside, owner);
    }
    if (definition.name === "int") asInteger(value);
    if (definition.name !== "array") return;
    insist(value instanceof Vector, "an array is promised");
    if (args[0].definition?.name === "mut") this.#claim(value, owner);
    for (const item of value.items) this.value(item, args[1], scope);
  }

  #claim(object, owner) {
    insist(object.adopter === owner, "an adopted object is promised to another owner");
    insist(!this.#claimed.has(object), "one mutable object is promised twice");
    this.#claimed.add(object);
  }
}

/** A parameter of a type definition stands for its argument, in the scope of that argument. */
function valueOf(variable, scope) {
  const found = lookUp(scope, variable);
  return found?.type ? valueOf(found.type, found.scope) : found;
}
