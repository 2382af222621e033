// Threads at the border with JavaScript.
import { node } from "../support/cli.js";
import { build, codesOf, compile, load, rendered, run } from "../support/compile.js";
import { root, temporaryFolder } from "../support/files.js";
import { outcomesOf, printing } from "./support.js";

const MAILBOX = `
  val box = channel::new [int] ()
  val put (x: int): () = channel::send (box, x)
  val get (): int = channel::receive box
  val add (a: int, b: int): int = a + b + get ()
  val adder (a: int): (int -> int) = fun (b: int): int = add (a, b)
  data pair = Pair { slow: () -> int; quick: () -> text }
  val both (): pair = Pair { slow = get; quick = (fun (): text = "now") }
  val run_slow (p: pair): int = p.slow () + 1
  val counter = let r = newref 0 in hide::hide (fun (n: int | r @ ref int): int = r := !r + n; !r)
  val later (): promise::promise int = promise::spawn get
`;

describe("an export that may block", () => {
  test("gives a promise, and one that cannot gives its result", async () => {
    const { put, get, add, counter, later } = await load(MAILBOX);
    const results = [get(), add(10, 20), later(), counter(5)];
    for (const result of results) expect(result.then).toBeDefined();
    expect([1, 2, 3].map((x) => put(x))).toEqual([undefined, undefined, undefined]);
    expect(await Promise.all(results)).toEqual([1, 32, 3, 5]);
  });

  test("does so from inside a result too, and can be handed back", async () => {
    const { put, adder, both, run_slow } = await load(MAILBOX);
    [1, 2, 3].forEach((x) => put(x));
    expect(await adder(10)(20)).toBe(31);
    expect([await both().slow(), both().quick()]).toEqual([2, "now"]);
    expect(await run_slow(both())).toBe(4);
  });

  test("is declared so", () => {
    const client = `
      import { put, get, adder, both, counter, later } from "./main.mjs";
      const nothing: void = put(1);
      const promises: Promise<number>[] = [get(), counter(1), later()];
      const quick: string = both().quick();
      const awaited: number[] = [await adder(1)(2), await both().slow()];
      // @ts-expect-error
      const curried: number = adder(1)(2);
      // @ts-expect-error
      const inField: number = both().slow();
    `;
    const cwd = temporaryFolder({ ...build(MAILBOX, { declarations: true }), "client.mts": client });
    const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "--lib", "es2022"];
    expect(node([`${root}/node_modules/typescript/bin/tsc`, ...options, "client.mts"], { cwd })).toEqual(
      printing(""),
    );
  });

  test("is rejected when any thread fails, and so is every later call", async () => {
    const { get, crash } = await load(`${MAILBOX} val crash (): () = thread::spawn (fun (): () = fail)`);
    const waiting = get();
    crash();
    await expect(waiting).rejects.toMatchObject({ name: "MezzoFailure" });
    await expect(get()).rejects.toMatchObject({ name: "MezzoFailure" });
  });
});

describe("a callback that may block", () => {
  const SLOW = "val slow (x: int): int = thread::yield (); x\n";

  test.each([
    ["whose result is needed", 'val f: (int -> int) -> () = extern "f"\nval () = f slow'],
    [
      "by way of another function",
      'val f: (int -> int) -> () = extern "f"\nval g (h: int -> int): () = f h\nval () = g slow',
    ],
    [
      "in a list",
      'val f: list::list (int -> int) -> () = extern "f"\nval () = f (list::cons [(int -> int)] (slow, list::nil))',
    ],
    [
      "returned by another callback",
      'val f: (() -> (int -> int)) -> () = extern "f"\nval () = f (fun (): (int -> int) = slow)',
    ],
    [
      "that borrows its argument",
      'val f: (ref int -> ()) -> () = extern "f"\nval () = f (fun (r: ref int): () = r := slow 1)',
    ],
    [
      "that borrows a permission",
      'val f: [p: perm] ((| p) -> () | p) -> () = extern "f"\nval () = f [empty] (fun (): () = print (slow 1))',
    ],
  ])("is refused: one %s", (_, text) => {
    const report = compile(SLOW + text);
    expect(codesOf(report)).toEqual(["blocking-callback"]);
    expect(rendered(report)).toMatch(/main\.mz:3:\d+/);
  });

  test("is not confused with a plain one that goes the same way", () => {
    const program = `${SLOW}
      val call: (int -> int, unknown, iarray int) -> int = extern "Reflect.apply"
      val rec repeat (n: int, f: int -> int): int = if n = 0 then 0 else f (repeat (n - 1, f))
      val quick (x: int): int = x + 1
      val () = print (repeat (2, slow), repeat (2, quick), call (quick, (), array::create [int, immut] (1, 41)))`;
    expect(outcomesOf(program, { seeds: [1] })).toEqual([printing("(0, 2, 42)\n")]);
  });

  test("becomes a thread if it returns nothing, and can wake the main thread", () => {
    const program = `
      val after: (() -> (), int) -> () = extern "setTimeout"
      val c = channel::new [text] ()
      val () = after ((fun (): () = thread::sleep 1; channel::send (c, "rung")), 20)
      val () = print (channel::receive c)`;
    expect(outcomesOf(program, { seeds: [1] })).toEqual([printing("rung\n")]);
  });

  test("starts at once, even in the middle of another thread", () => {
    const program = `
      val now: (() -> (), unknown, iarray int) -> () = extern "Reflect.apply"
      val c = channel::new [text] ()
      val () = thread::spawn (fun (): () =
        thread::yield ();
        now ((fun (): () = print "first"; print (channel::receive c)), (), array::create [int, immut] (0, 0));
        print "second";
        thread::yield ();
        channel::send (c, "third"))`;
    expect(run(program)).toEqual(printing("first\nsecond\nthird\n"));
  });
});

test("a promise is waited for in direct style, and its rejection is a value", () => {
  const program = {
    "slow.js": `
      export const echo = (text) => new Promise((resolve) => setTimeout(resolve, 10, text));
      export const refuse = (kind) => Promise.reject([Error("no way"), 404, Object.create(null)][kind]);`,
    "package.json": '{ "type": "module" }',
    "main.mz": `
      open promise
      val echo: text -> promise text = extern "./slow.js" "echo"
      val refuse: int -> promise text = extern "./slow.js" "refuse"
      val show (p: promise text): () =
        match wait p with
        | Resolved { contents } -> print contents
        | Rejected { reason } -> print ("failed: " ^ message reason)
        end
      val c = channel::new [(promise text)] ()
      val () = channel::send (c, echo "hello")
      (* The top level gets the promise itself, not its value. *)
      val p = channel::receive c
      val () = show p; show p; for kind = 0 to 2 do show (refuse kind)`,
  };
  expect(run(program)).toEqual(
    printing("hello\nhello\nfailed: no way\nfailed: 404\nfailed: an unknown error\n"),
  );
});

test("the event loop has turns while threads are busy", () => {
  const program = `
    val after: (() -> (), int) -> () = extern "setTimeout"
    val stop = wref::new [bool] false
    val rec spin (): () = if wref::get stop then print "stopped" else spin ()
    val () = after ((fun (): () = wref::set (stop, true)), 30); thread::spawn spin; spin ()`;
  expect(run(program)).toEqual(printing("stopped\nstopped\n"));
});

test("modules run in order, though one blocks and the next does not import it", () => {
  const program = {
    "first.mz": 'val x = thread::sleep 10; print "first"; 1',
    "second.mz": 'val y = print "second"; 2',
    "main.mz": "val () = print (first::x + second::y)",
  };
  expect(run(program)).toEqual(printing("first\nsecond\n3\n"));
});
