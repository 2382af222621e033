// What the generator believes about the variables at a point of the program. It also remembers what it
// used to believe: acting on such a stale belief is a "slip", which makes a near miss.
import { CONSTRUCTORS, fits, isDuplicable, same, show } from "./types.js";

/**
 * A belief is `{ name, type, views, promise }`. A view `{ name, path }` is another name for the variable or
 * for a field of it. The type must go on fitting the promise, if there is one.
 *
 * A place `{ belief, path, type, text }` is a variable, or a field that can be reached from one.
 */
export class Scope {
  beliefs = [];
  stale = [];
  #names = [];
  #count = 0;
  #slipKind;
  #untilSlip;

  /** There is at most one slip: of the given kind, after `patience` opportunities for it. */
  constructor(random, { kind, patience }) {
    this.random = random;
    this.#slipKind = kind;
    this.#untilSlip = patience;
  }

  maySlip(kind) {
    return kind === this.#slipKind && this.#untilSlip >= 0;
  }

  slips(kind) {
    return this.maySlip(kind) && this.#untilSlip-- === 0;
  }

  fresh(prefix = "v") {
    this.#names.push(prefix + ++this.#count);
    return this.#names.at(-1);
  }

  bind(type, name = this.fresh()) {
    this.beliefs = [...this.beliefs, { name, type, views: [] }];
    return name;
  }

  /** Binds a second name for a place. */
  view(place) {
    if (isDuplicable(place.type)) return this.bind(place.type);
    const [name, belief] = [this.fresh(), this.current(place.belief)];
    this.#replace({ ...belief, views: [...belief.views, { name, path: place.path }] });
    return name;
  }

  named(name) {
    return this.beliefs.find((belief) => belief.name === name);
  }

  current(belief) {
    return this.named(belief.name) ?? belief;
  }

  /** A place that passes `test`. In a slip it may be stale, or break a promise. */
  find(test) {
    const passing = (beliefs) => beliefs.flatMap((belief) => this.placesOf(belief)).filter(test);
    if (this.maySlip("belief")) {
      const promised = this.beliefs.filter(({ promise }) => promise);
      const doubtful = passing([...this.stale, ...promised.map((one) => ({ ...one, promise: undefined }))]);
      const wrong = doubtful.filter(
        ({ belief }) => this.stale.includes(belief) || !passing([this.current(belief)])[0],
      );
      if (wrong.length > 0 && this.slips("belief")) return this.random.pick(wrong);
    }
    const places = passing(this.beliefs);
    return this.random.pick(this.random.chance(0.4) ? places.slice(-4) : places);
  }

  /** A whole variable of that type, which may be given away. */
  findOwned(test) {
    return this.find(({ belief, path, type }) => test(type) && (isDuplicable(type) || isFree(belief, path)));
  }

  placesOf(belief, type = belief.type, path = [], text = belief.name) {
    const view = belief.views.find((one) => String(one.path) === String(path));
    const place = { belief, path, type, text: view && this.random.chance(0.5) ? view.name : text };
    if (type.form !== "record") return [place];
    const inside = (field, i) => this.placesOf(belief, type.items[i], [...path, i], `${place.text}.${field}`);
    return [place, ...CONSTRUCTORS[type.ctor].fields.flatMap(inside)];
  }

  /** Notes that a place has been written, or lent to something that may write it. */
  update(place, type = place.type) {
    const belief = this.named(place.belief.name) ?? place.belief;
    const base = typeAt(belief.type, place.path) ? belief.type : place.belief.type;
    const views = belief.views.filter(({ path }) => path.length === 0);
    const changed = { ...belief, type: withTypeAt(base, place.path, type), views };
    if (!same(changed.type, belief.type) || views.length < belief.views.length) this.doubt(belief);
    this.#replace(changed);
  }

  /** Notes which constructor a place has turned out to have. */
  refine(place, type) {
    const belief = this.current(place.belief);
    if (typeAt(belief.type, place.path))
      this.#replace({ ...belief, type: withTypeAt(belief.type, place.path, type) });
  }

  consume({ belief, type }) {
    if (isDuplicable(type)) return;
    this.doubt(belief);
    this.beliefs = this.beliefs.filter(({ name }) => name !== belief.name);
  }

  doubt(belief) {
    this.stale = [...this.stale, { ...belief, promise: undefined }];
  }

  /** Runs `make` in a block of its own, whose variables then go out of scope. */
  nested(make) {
    const outer = this.#names.length;
    const made = make();
    const local = this.#names.splice(outer);
    const isLocal = (text) => text.match(/\w+/g)?.some((word) => local.includes(word));
    const surviving = (beliefs) =>
      beliefs
        .filter(({ name, type }) => !local.includes(name) && !isLocal(show(type)))
        .map((one) => ({ ...one, views: one.views.filter(({ name }) => !local.includes(name)) }));
    if (local.length > 0) [this.beliefs, this.stale] = [surviving(this.beliefs), surviving(this.stale)];
    return made;
  }

  /** Runs `make`, which must leave the given variables with the types that they have. */
  keeping(kept, make) {
    const before = kept.map((belief) => this.current(belief));
    for (const belief of before) this.#replace({ ...belief, promise: belief.type });
    const made = make();
    for (const belief of before)
      this.#replace({ ...belief, views: (this.named(belief.name) ?? belief).views });
    return made;
  }

  /** Runs `make` for a body that sees only the duplicable variables and `lent`. */
  behindBarrier(lent, make) {
    const { beliefs, stale } = this;
    const hidden = beliefs.filter(
      ({ name, type }) => !isDuplicable(type) && !lent.some((one) => one.name === name),
    );
    for (const belief of hidden) this.doubt(belief);
    this.beliefs = beliefs.filter((belief) => !hidden.includes(belief));
    for (const belief of lent)
      this.update({ belief: this.#replace({ ...belief, promise: undefined }), path: [], type: belief.type });
    const made = this.nested(make);
    Object.assign(this, { beliefs, stale });
    return made;
  }

  /** Runs each arm from the same beliefs. What they disagree on afterwards is stale. */
  branches(arms) {
    const before = this.beliefs;
    const endings = [];
    const made = arms.map((arm) => {
      this.beliefs = before;
      const text = this.nested(arm);
      endings.push(this.beliefs);
      return text;
    });
    this.beliefs = before.flatMap((old) => {
      const ends = endings.map((beliefs) => beliefs.find(({ name }) => name === old.name));
      const type = [old.type, ends[0]?.type].find(
        (one) => one && ends.every((end) => end && fits(end.type, one)),
      );
      for (const end of ends) if (end && !same(end.type, type)) this.doubt(end);
      const views = old.views.filter((view) => ends.every((end) => end?.views.includes(view)));
      return type ? [{ ...old, type, views }] : [];
    });
    return made;
  }

  #replace(belief) {
    const index = this.beliefs.findIndex(({ name }) => name === belief.name);
    this.beliefs = index < 0 ? [...this.beliefs, belief] : this.beliefs.with(index, belief);
    return belief;
  }
}

/** Whether a place is a whole variable on which nothing else depends. */
export function isFree(belief, path) {
  return path.length === 0 && !belief.promise;
}

export function canBecome({ belief, path }, type) {
  return !belief.promise || fits(withTypeAt(belief.type, path, type), belief.promise);
}

function typeAt(type, path) {
  return path.reduce((outer, index) => (outer?.form === "record" ? outer.items[index] : undefined), type);
}

function withTypeAt(type, [index, ...rest], inner) {
  if (index === undefined) return inner;
  return { ...type, items: type.items.with(index, withTypeAt(type.items[index], rest, inner)) };
}
