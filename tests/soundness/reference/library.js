// The part of the library that generated programs use, written afresh over the reference heap.
import * as heap from "./values.js";

const { asInteger, asTuple, Block, Failure, Procedure, unit, Vector } = heap;

const LARGEST = 2n ** 53n - 1n;
/** The program is given up at a longer array, which would only waste time. */
const LONGEST = 1000n;

function exact(integer, span) {
  if (integer > LARGEST || integer < -LARGEST) throw new Failure("overflow", span);
  return integer;
}

function divisor(integer, span) {
  if (integer === 0n) throw new Failure("division", span);
  return integer;
}

const binary = (operation) => (argument, span) => operation(...asTuple(argument, 2), span);
const onIntegers = (operation) => binary((a, b, span) => operation(asInteger(a), asInteger(b), span));
const arithmetic = (operation) => onIntegers((a, b, span) => exact(operation(a, b, span), span));

function store(cell, value) {
  heap.asMutable(cell, Block).fields[heap.placeOf(cell, "contents")] = value;
  return unit();
}

function load(cell) {
  return heap.asBlock(cell).fields[heap.placeOf(cell, "contents")];
}

function itemsOf(array) {
  return heap.asOwned(array, Vector).items;
}

function indexInto(array, index, span) {
  const { length } = itemsOf(array);
  if (asInteger(index) < 0 || index >= length) throw new Failure("bounds", span);
  return Number(index);
}

/** Whether the language says what `==` answers: it is free to share and to copy immutable values. */
function isIdentitySpecified(a, b) {
  if (a.isUnique || b.isUnique || typeof a === "bigint" || a.constructor !== b.constructor) return true;
  return a instanceof Block && (a === b || a.ctor !== b.ctor);
}

/** Gives the value of each `module::name`. `machine` takes the effects. */
export function libraryOf(prelude, machine) {
  const constructors = new Map(prelude.flatMap(({ names }) => [...names.constructors]));
  const block = (name, ...fields) => new Block(constructors.get(name), fields);
  const truth = (condition) => block(condition ? "True" : "False");
  const comparison = (test) => onIntegers((a, b) => truth(test(a, b)));
  const identity = (expected) =>
    binary((a, b) => {
      if (!isIdentitySpecified(a, b)) machine.isSpecified = false;
      return truth((a === b) === expected);
    });
  const allocate = (length, element, span) => {
    if (asInteger(length) < 0) throw new Failure("length", span);
    machine.spend(length > LONGEST ? Infinity : Number(length));
    return new Vector(Array.from({ length: Number(length) }, (_, i) => element(BigInt(i))));
  };

  const functions = {
    "int::+": arithmetic((a, b) => a + b),
    "int::-": arithmetic((a, b) => a - b),
    "int::*": arithmetic((a, b) => a * b),
    "int::&": arithmetic((a, b) => a & b),
    "int::/": arithmetic((a, b, span) => a / divisor(b, span)),
    "basics::%": arithmetic((a, b, span) => a % divisor(b, span)),
    "int::max": arithmetic((a, b) => (a > b ? a : b)),
    "int::min": arithmetic((a, b) => (a < b ? a : b)),
    "int::=": comparison((a, b) => a === b),
    "int::<>": comparison((a, b) => a !== b),
    "int::<": comparison((a, b) => a < b),
    "int::<=": comparison((a, b) => a <= b),
    "int::>": comparison((a, b) => a > b),
    "int::>=": comparison((a, b) => a >= b),
    "bool::not": (value) => truth(!heap.isTrue(value)),
    "physical::==": identity(true),
    "physical::!=": identity(false),
    "ref::newref": (value) => block("Ref", value),
    "ref::!": load,
    "ref:::=": binary(store),
    "ref::incr": (cell, span) => store(cell, exact(asInteger(load(cell)) + 1n, span)),
    "ref::decr": (cell, span) => store(cell, exact(asInteger(load(cell)) - 1n, span)),
    "print::print": (value) => (machine.output.push(heap.show(value)), unit()),
    "thread::yield": (argument) => (asTuple(argument, 0), unit()),
    "array::create": binary((length, value, span) => allocate(length, () => value, span)),
    "array::length": (array) => BigInt(itemsOf(array).length),
    "array::get": binary((array, index, span) => itemsOf(array)[indexInto(array, index, span)]),
    "array::set"(argument, span) {
      const [array, index, value] = asTuple(argument, 3);
      itemsOf(array)[indexInto(array, index, span)] = value;
      return unit();
    },
    "array::init"(argument, span) {
      const [sense, length, element] = asTuple(argument, 3);
      const isUp = heap.isTrue(sense);
      const array = allocate(length, (i) => heap.call(element, isUp ? i : length - 1n - i, span), span);
      if (!isUp) array.items.reverse();
      return array;
    },
  };
  const values = new Map(Object.entries(functions).map(([name, apply]) => [name, new Procedure(apply)]));
  return { truth, values: values.set("bool::true", truth(true)).set("bool::false", truth(false)) };
}
