// The statements that need a single owner: writes, tag updates, one-shot values and adoption.
import { anyValue, expression } from "./expressions.js";
import { canBecome, isFree } from "./scope.js";
import { block } from "./statements.js";
import * as types from "./types.js";

const { CONSTRUCTORS, DYNAMIC, INT, isMutable, isPlain, record, ref, same, show } = types;

/** A mutable record, or in a slip any record. */
function findMutable(g, test) {
  const find = (mutable) =>
    g.scope.find((one) => one.type.form === "record" && isMutable(one.type) === mutable && test(one));
  const frozen = g.scope.maySlip("mutability") && find(false);
  return frozen && g.scope.slips("mutability") ? frozen : find(true);
}

/** Writes a field, perhaps at another type, and perhaps after moving its contents out. */
export function write(g) {
  const { random, scope } = g;
  const place = findMutable(
    g,
    ({ belief, type }) => type.items.length > 0 && (!belief.promise || type.items.every(isPlain)),
  );
  if (!place) return undefined;
  const { ctor, items } = place.type;
  const i = random.between(0, items.length - 1);
  const field = `${place.text}.${CONSTRUCTORS[ctor].fields[i]}`;
  const saved = random.chance(0.2) && scope.fresh();
  const isStrong = !place.belief.promise && (!isPlain(items[i]) || random.chance(0.5));
  const value = scope.keeping([place.belief], () =>
    isStrong ? anyValue(g) : { text: expression(g, items[i]), type: items[i] },
  );
  scope.update(place, { ...place.type, items: items.with(i, value.type) });
  const store =
    ctor === "Ref" && random.chance(0.7) ? `${place.text} := ${value.text};` : `${field} <- ${value.text};`;
  return saved ? [`let ${scope.bind(items[i], saved)} = ${field} in`, store] : [store];
}

export function retag(g) {
  const place = findMutable(g, () => true);
  if (!place) return undefined;
  const { items, adopts } = place.type;
  const candidates = Object.keys(CONSTRUCTORS)
    .filter((ctor) => CONSTRUCTORS[ctor].fields.length === items.length)
    .map((ctor) => record(ctor, items, adopts))
    .filter((type) => canBecome(place, type) && (!adopts || isMutable(type)));
  const type = g.random.pick(candidates);
  if (type) g.scope.update(place, type);
  return type && [`tag of ${place.text} <- ${type.ctor};`];
}

export function counting(g) {
  const place = g.scope.find(({ type }) => same(type, ref(INT)));
  if (place) g.scope.update(place);
  return place && [`${g.random.pick(["incr", "incr", "decr"])} ${place.text};`];
}

/** Calls a function that relies on its two arguments being different objects. */
export function twoOwners(g) {
  const { scope } = g;
  const isCell = ({ belief, path, type }) => type.ctor === "Ref" && !type.adopts && isFree(belief, path);
  const first = scope.find(isCell);
  if (!first) return undefined;
  scope.consume(first);
  const second = scope.find(isCell);
  scope.update(first, second?.type);
  if (!second) return undefined;
  scope.update(second, first.type);
  const pair = `(${first.text}, ${second.text})`;
  return [same(first.type, second.type) ? `print (distinct ${pair});` : `exchange ${pair};`];
}

/** Calls a one-shot function, or instantiates a polymorphic cell. */
export function useOnce(g) {
  const place = g.scope.findOwned((type) => type === types.ONCE || type === types.POLYMORPHIC);
  if (!place) return undefined;
  g.scope.consume(place);
  if (place.type === types.ONCE) return [`print (${place.text} ());`];
  const item = types.randomType(g.random, 0);
  const value = expression(g, item);
  const name = g.scope.bind(ref(types.data("option", item)));
  return [
    `let ${name} = ${place.text} [${show(item)}] in`,
    `${name} := (Some { contents = ${value} } : option ${show(item)});`,
  ];
}

/** Gives an object to an adopter, and first makes whichever of the two is missing. */
export function give(g) {
  const { random, scope } = g;
  const phrases = [];
  const make = (type) => {
    const value = expression(g, type);
    phrases.push(`let ${scope.bind(type)} = ${value} in`);
    return scope.placesOf(scope.beliefs.at(-1))[0];
  };
  const isAdoptable = (type) => types.isExclusive(type) && isPlain(type);
  let adopter = random.chance(0.8) && scope.find(({ type }) => type.adopts);
  const clause = adopter?.type?.adopts ?? scope.findOwned(isAdoptable)?.type ?? ref(INT);
  const adoptee = scope.findOwned((type) => isAdoptable(type) && types.fits(type, clause)) ?? make(clause);
  scope.consume(adoptee);
  adopter ||= make(random.chance(0.6) ? record("Owner", [INT], clause) : record("Cell", [INT]));
  // A record that has adopted nothing takes its clause from the first annotated `give`.
  const given = adopter.type.adopts ? adoptee.text : `(${adoptee.text} : ${show(clause)})`;
  scope.update(adopter, { ...adopter.type, adopts: clause });
  scope.bind(DYNAMIC, adoptee.belief.name);
  g.adopters.set(adoptee.belief.name, adopter.belief.name);
  return [...phrases, `give ${given} to ${adopter.text};`];
}

export function take(g) {
  const { random, scope } = g;
  const adoptee = scope.find(({ path, type }) => path.length === 0 && type === DYNAMIC);
  if (!adoptee) return undefined;
  const { name } = adoptee.belief;
  const adopter = scope.find(
    ({ belief, type }) => type.adopts && (g.adopters.get(name) === belief.name || random.chance(0.3)),
  );
  if (!adopter) return undefined;
  const parties = `${adoptee.text} from ${adopter.text}`;
  const isSure = g.adopters.get(name) === adopter.belief.name;
  if (isSure && !adoptee.belief.promise && random.chance(0.5)) {
    scope.update(adoptee, adopter.type.adopts);
    g.adopters.delete(name);
    return [`take ${parties};`];
  }
  const body = scope.keeping(scope.beliefs, () => {
    scope.update(adoptee, adopter.type.adopts);
    return scope.keeping([adoptee.belief], () => block(g, random.between(1, 2)));
  });
  scope.doubt({ ...adoptee.belief, type: adopter.type.adopts });
  const guard = isSure && random.chance(0.6) ? "" : `if ${adopter.text} adopts ${adoptee.text} then `;
  return [`${guard}taking ${parties} begin ${body} end;`];
}
