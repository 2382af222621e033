// Ways to make the compiler wrong, which the property test must notice. Each puts the statement `first` at
// the start of the function `name`, in a copy of the compiler.

export const BROKEN_RULES = {
  /** Using a permission does not use it up. */
  consumption: { name: "consume", first: "return true;" },
  /** A closure or a loop sees the exclusive permissions around it. */
  capture: { name: "isVisible", first: "return true;" },
  /** An immutable block can be written. */
  mutability: { name: "mutableRecordAt", first: "return recordAt(...arguments);" },
  /** After two branches, what one of them leaves holds. */
  merge: { name: "mergeAll", first: "return arguments[2][0];" },
  /** A caller need not prove `duplicable a`. */
  modes: { name: "requireMode", first: "return true;" },
  /** The arguments of a type are never compared. */
  variance: { name: "varianceOf", first: 'return "bivariant";' },
  /** The optimiser takes every integer to be in range. */
  ranges: { name: "within", first: "return true;" },
  /** The emitter moves any effect past any other. */
  order: { name: "commute", first: "return true;" },
};
