// Values cross between Mezzo and JavaScript as docs/javascript.md says.
import { build, load } from "../support/compile.js";

describe("exports", () => {
  let m;
  beforeAll(async () => {
    m = await load(`
      data shape = Dot | Circle { radius: float }
      data handlers = Handlers { on_pair: (int, int) -> int; on_text: text -> text }
      data box a = Box { run: a -> int }
      alias pair = (int, int)
      alias measure a = a -> int

      val greeting = "hi"
      val nothing = ()
      val both = (1, (True, 2.5))
      val id [a] (consumes x: a): a = x
      val swap (x: int, y: text): (text, int) = (y, x)
      val radius (s: shape): float = match s with Dot -> 0.0 | Circle { radius } -> radius end
      val circle (radius: float): shape = Circle { radius }
      val first (xs: marray int): int = array::get (xs, 0)

      val sum (p: pair): int = let x, y = p in x + y
      val through_alias: measure pair = sum
      val id_of_pairs: (int, text) -> (int, text) = id
      val curried (x: int): (int, int) -> int = fun (y: int, z: int): int = x * 100 + y * 10 + z
      val in_tuple: ((int, int) -> int, int) = (sum, 0)
      val in_record: handlers = Handlers { on_pair = sum; on_text = id }
      val in_box: box pair = Box { run = sum }
      val in_array (): marray ((int, int) -> int) = array::create (1, sum)

      val call_pair (f: (int, int) -> text): text = f (3, 4)
      val call_whole (f: pair -> text, p: pair): text = f p
      val call_unit (f: () -> text): text = f ()
      val call_nested (f: ((int, int), int) -> text): text = f ((1, 2), 3)
      val call_back (f: ((int, int) -> int) -> text): text = f sum
      val call_field (h: handlers): int = h.on_pair (5, 6)
      val notify (f: int -> ()): () = f 1
    `);
  });
  const shown = (...args) => JSON.stringify(args);

  test("scalars and tuples", () => {
    expect([m.greeting, m.nothing, m.both]).toEqual(["hi", undefined, [1, [true, 2.5]]]);
    expect(m.swap(1, "a")).toEqual(["a", 1]);
  });

  test("a constructor is a plain object, and an array an array", () => {
    expect(m.circle(2)).toEqual({ $tag: "Circle", radius: 2 });
    expect([m.radius({ $tag: "Circle", radius: 3 }), m.radius({ $tag: "Dot" })]).toEqual([3, 0]);
    expect(m.first([7])).toBe(7);
  });

  test("the type says how many arguments a function takes, however it was written", () => {
    expect([m.sum(1, 2), m.through_alias(1, 2), m.curried(1)(2, 3)]).toEqual([3, 3, 123]);
    expect([m.id([1, "a"]), m.id_of_pairs(1, "a")]).toEqual([
      [1, "a"],
      [1, "a"],
    ]);
  });

  test("so it does inside data", () => {
    const functions = [m.in_tuple[0], m.in_record.on_pair, m.in_box.run, m.in_array()[0]];
    expect(functions.map((f) => f(1, 2))).toEqual([3, 3, 3, 3]);
    expect(m.in_record.on_text("a")).toBe("a");
    expect(m.call_field({ $tag: "Handlers", on_pair: (x, y) => x * y, on_text: String })).toBe(30);
  });

  test("a callback gets the arguments that its type shows", () => {
    expect([m.call_pair(shown), m.call_whole(shown, [1, 2])]).toEqual(["[3,4]", "[1,2]"]);
    expect([m.call_unit(shown), m.call_nested(shown)]).toEqual(["[]", "[[1,2],3]"]);
    expect(m.call_back((sum) => shown(sum(20, 22)))).toBe("[42]");
  });

  test("unit is undefined, whatever a callback answers", () => {
    expect(m.notify(() => "ignored")).toBeUndefined();
  });
});

test("callbacks of different arities can go through one polymorphic function", async () => {
  const m = await load(`
    val rec repeat [a, b] duplicable a => (n: int, f: a -> b, x: a): b =
      if n = 0 then f x else (let y = repeat (n - 1, f, x) in let _ = f x in y)
    val one (f: iarray int -> text, xs: iarray int): text = repeat (1, f, xs)
    val two (f: (int, int) -> text): text = repeat (1, f, (1, 2))
    val three (f: (int, int, int) -> text): text = repeat (1, f, (1, 2, 3))
    val length (xs: iarray int): int = array::length xs
    val own (): (int, int) -> int =
      let add = fun (x: int, y: int): int = x + y in
      let _ = repeat (1, add, (1, 2)) in
      add
  `);
  const shown = (...args) => JSON.stringify(args);
  expect([m.two(shown), m.three(shown), m.own()(1, 2)]).toEqual(["[1,2]", "[1,2,3]", 3]);
  expect(m.one((xs, extra) => shown(xs, extra), [1, 2])).toBe("[[1,2],null]");
});

test("so can functions of different arities that lie inside data", async () => {
  const m = await load(`
    alias pair = (int, int)
    val id [a] (consumes x: a): a = x
    val sum (p: pair): int = let x, y = p in x + y
    val swap (x: int, y: int): pair = (y, x)
    val rec last [a, b] duplicable a => (fs: list::list (a -> b), x: a): b =
      match fs with
      | list::Nil -> fail
      | list::Cons { head; tail = list::Nil } -> head x
      | list::Cons { tail } -> last [a, b] (tail, x)
      end
    val sums: list::list (pair -> int) = list::cons (sum, list::nil)
    val moves: list::list (pair -> pair) = list::two (swap, id)
    val of_pair (fs: list::list (pair -> int)): int = last [pair, int] (fs, (5, 3))
    val of_text (fs: list::list (text -> int)): int = last [text, int] (fs, "four")
    val own (): (int, pair) = (last [pair, int] (sums, (1, 2)), last [pair, pair] (moves, (1, 2)))
  `);
  const only = (head) => ({ $tag: "Cons", head, tail: { $tag: "Nil" } });
  expect([m.sums.head(1, 2), m.moves.head(1, 2), m.moves.tail.head(1, 2)]).toEqual([3, [2, 1], [1, 2]]);
  expect([m.of_pair(only((x, y) => x - y)), m.of_text(only((text) => text.length))]).toEqual([2, 4]);
  expect([m.of_pair(m.sums), m.own()]).toEqual([8, [3, [1, 2]]]);
});

describe("an integer from JavaScript is never -0", () => {
  let m;
  beforeAll(async () => {
    m = await load({
      "host.mjs": `
        export const zero = -0;
        export const zeros = () => [-0, -0];
        export const feed = (f) => f(-0);`,
      "main.mz": `
        val round: float -> int = extern "Math.round"
        val zero: int = extern "./host.mjs" "zero"
        val zeros: () -> (int, float) = extern "./host.mjs" "zeros"
        val feed: (int -> option int) -> option int = extern "./host.mjs" "feed"
        val id [a] (consumes x: a): a = x

        val same (n: int): int = n
        val instance: int -> int = id
        val stored (n: int): option int = Some { contents = n }
        val nested (p: (int, int), k: int): int = let n, _ = p in n
        val rec looped (n: int, k: int): int = if k = 0 then n else looped (n, k - 1)
        val rest (n: int): int = if n >= 0 then n % 5 else 1
        val answer (f: () -> int): int = f ()
        val fed (): option int = feed (fun (n: int): option int = Some { contents = n })
        val unchanged (x: float): float = x`,
    });
  });

  test.each([
    ["an extern's result", () => m.round(-0.2)],
    ["an extern value", () => m.zero],
    ["an item of a result", () => m.zeros()[0]],
    ["an argument", () => m.same(-0)],
    ["an argument of a polymorphic function", () => m.instance(-0)],
    ["an argument that is stored", () => m.stored(-0).contents],
    ["an item of an argument", () => m.nested([-0, 1], 1)],
    ["an argument that goes round a loop", () => m.looped(-0, 3)],
    ["a dividend", () => m.rest(-0)],
    ["a callback's result", () => m.answer(() => -0)],
    ["a callback's argument", () => m.fed().contents],
  ])("%s", (_, value) => expect(value()).toBe(0));

  test("but a float may be", () => {
    expect([m.unchanged(-0), m.zeros()[1], m.id(-0)]).toEqual([-0, -0, -0]);
  });
});

describe("extern", () => {
  test("a method keeps its receiver, also as a value and when its result is adapted", async () => {
    const counter = {
      total: 0,
      add(a, b) {
        return (this.total += a + b);
      },
    };
    globalThis.fixture = { counter };
    const m = await load(`
      val add: (int, int) -> int = extern "fixture.counter.add"
      val twice (): int = add (add (1, 2), 1)
      val mapped (): list::list int = list::map (list::two ((1, 1), (2, 2)), add)
    `);
    expect([m.twice(), m.mapped().tail.head, m.add(1, 1)]).toEqual([7, 13, 15]);
    delete globalThis.fixture;
  });

  test("a callback keeps its identity, so that it can be removed again", async () => {
    const m = await load({
      "host.mjs": `
        const listeners = new Set();
        export const on = (f) => listeners.add(f);
        export const off = (f) => listeners.delete(f);`,
      "main.mz": `
        val on: ((int, int) -> ()) -> () = extern "./host.mjs" "on"
        val off: ((int, int) -> ()) -> bool = extern "./host.mjs" "off"
        val listener (x: int, y: int): () = print (x, y)
        val removed = on listener; off listener
        val result = on listener`,
    });
    expect([m.removed, m.result]).toEqual([true, undefined]);
  });

  test("a polymorphic extern sees a tuple as one argument", async () => {
    const m = await load({
      "host.mjs": "export const call = (f, x) => f(x);",
      "main.mz": `
        val call: [a, b] (a -> b, a) -> b = extern "./host.mjs" "call"
        val json: [a] a -> text = extern "JSON.stringify"
        val result = (call ((fun (x: int, y: int): int = x - y), (5, 3)), json (1, "a"))`,
    });
    expect(m.result).toEqual([2, '[1,"a"]']);
  });

  test("a local one is imported by its own module, though its function is inlined in another", () => {
    const files = build({
      "near.mz": 'val next (): int = let f: () -> int = extern "./count.mjs" "next" in f ()',
      "main.mz": "val () = print (near::next ())",
    });
    expect(files["near.mjs"]).toContain("./count.mjs");
    expect(files["main.mjs"]).not.toContain("./count.mjs");
  });

  test("names are only ever names", async () => {
    const name = `x"]; throw 1; //`;
    globalThis[name] = { "a b": 1 };
    const m = await load({
      'it"s.mjs': `const value = 2; export { value as ${JSON.stringify(name)}, value as default };`,
      "main.mz": `
        val global: int = extern ${JSON.stringify(`${name}.a b`)}
        val imported: int = extern "./it\\"s.mjs" ${JSON.stringify(name)}
        val standard: int = extern "./it\\"s.mjs" "default"
        val call: unknown = extern "process.exit(1)"
        val parse (parseFloat: text): float =
          let inner: text -> float = extern "parseFloat" in inner parseFloat`,
    });
    expect([m.global, m.imported, m.standard, m.call, m.parse("1.5")]).toEqual([1, 2, 2, undefined, 1.5]);
    delete globalThis[name];
  });
});

test("where the two sides agree, nothing is added", () => {
  const code = build(`
    val hypot: (float, float) -> float = extern "Math.hypot"
    val norm (x: float, y: float): float = hypot (x, y)
    val each (n: int, f: (text, text) -> ()): () = if n > 0 then f ("a", "b")
  `)["main.mjs"];
  expect(code).toContain("return Math.hypot(x, y);");
  expect(code).toContain('f("a", "b")');
  expect(code).not.toMatch(/=>|\+=? 0|\[/);
});

test("types that unfold for ever, or very widely, still compile", async () => {
  const aliases = Array.from({ length: 40 }, (_, i) => `alias t${i + 1} = () -> (t${i}, t${i})`);
  const m = await load(`
    data deeper a = Stop | Deeper { f: a; next: deeper (a -> a) }
    alias t0 = int
    ${aliases.join("\n")}
    val stop: deeper int = Stop
    val wide: t40 -> bool = extern "Boolean"
  `);
  expect([m.stop.$tag, m.wide(() => {})]).toEqual(["Stop", true]);
});
