// Which functions become generators.
import { build } from "../support/compile.js";

const CHANNEL = "val c = channel::new [int] ()\nval next (x: int): int = x + channel::receive c\n";

function generatorsOf(code) {
  return [...code.matchAll(/function\* (\w+)/g)].map(([, name]) => name).sort();
}

test("a program that only locks has no trace of the scheduler", () => {
  const files = build(`
    val cell = wref::new 0
    val thunk = lazy::create (fun (): int = wref::get cell)
    val square = memoize::memoize ((fun (x: int): int = x), (fun (x: int, y: int): bool = x = y), fun (x: int): int = x * x)
    val () = print (square (lazy::force thunk))
  `);
  expect(Object.keys(files).filter((path) => /scheduler|locks|calls/.test(path))).toEqual([]);
  expect(files["main.mjs"]).not.toMatch(/yield|await|function\*/);
});

test("a function that does not block is the same with and without threads", () => {
  const plain = "val rec gcd (a: int, b: int): int = if b = 0 then a else gcd (b, a % b)\n";
  const gcdIn = (program) => /export function gcd[^]*?\n}/.exec(build(program)["main.mjs"])[0];
  expect(gcdIn(plain + CHANNEL)).toBe(gcdIn(plain));
});

test("sending, releasing and spawning do not block", () => {
  const code = build(`${CHANNEL}
    val feed (): () = channel::send (c, 1)
    val start (): () = thread::spawn (fun (): () = print (next 1))
  `)["main.mjs"];
  expect(code).toMatch(/export function feed\(/);
  expect(code).toMatch(/export function start\(/);
});

describe("a higher-order function", () => {
  const HIGHER = `${CHANNEL}
    val succ (x: int): int = x + 1
    val keep [a] (f: (consumes a) -> a): ((consumes a) -> a) = f
    val rec repeat [a] (n: int, f: (consumes a) -> a, consumes x: a): a = if n = 0 then x else repeat (n - 1, f, f x)
    val thrice [a] (f: (consumes a) -> a, consumes x: a): a = repeat (3, f, x)
    val plain (): int = thrice (keep succ, 0)
  `;

  test("has one version while its arguments are plain", () => {
    expect(generatorsOf(build(HIGHER)["main.mjs"])).toEqual(["next"]);
  });

  test("gets a second only if it calls an argument that blocks", () => {
    const code = build(`${HIGHER} val slow (): int = thrice (keep next, 0)`)["main.mjs"];
    expect(generatorsOf(code)).toEqual(["next", "repeat_blocking", "slow", "thrice_blocking"]);
    expect(code).toMatch(/export function plain\(/);
  });
});

test("a module reads like its source", () => {
  const files = build({
    "main.mzi": "val relay: (channel::channel int, channel::channel int) -> ()",
    "main.mz": `
val rec relay (from_here: channel::channel int, to_there: channel::channel int): () =
  channel::send (to_there, channel::receive from_here);
  relay (from_here, to_there)

val () =
  let a, b = (channel::new [int] (), channel::new [int] ()) in
  thread::spawn (fun (): () = relay (a, b));
  channel::send (a, 1);
  print (channel::receive b)`,
  });
  expect(files["main.mjs"]).toMatchSnapshot();
});
