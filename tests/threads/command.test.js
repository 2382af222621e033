// What `mezzo run` shows of failures and deadlocks, and its `--schedule-seed`.
import { mezzo } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";

function run(text, ...args) {
  return mezzo(["run", "main.mz", ...args], { cwd: temporaryFolder({ "main.mz": text }) });
}

function failureOf(text) {
  const { status, stdout, stderr } = run(text);
  expect({ status, stdout }).toEqual({ status: 3, stdout: "" });
  return stderr;
}

test("a deadlock says where each thread waits", () => {
  const program = `val c = channel::new [int] ()
val l = lock::new [empty] ()
val thunk = lazy::create (fun (): int = channel::receive c)
val () = lock::acquire l; for i = 1 to 3 do thread::spawn (fun (): () = lock::acquire l)
val () = thread::spawn (fun (): () = print (lazy::force thunk))
val () = thread::sleep 1; print (lazy::force thunk)
`;
  expect(failureOf(program)).toMatchSnapshot();
});

test.each([
  [
    "a callback that has been and gone",
    'val soon: (() -> ()) -> () = extern "queueMicrotask" val () = soon (fun (): () = ())',
  ],
  [
    "a promise that is never settled",
    `val race: iarray int -> promise::promise int = extern "Promise.race"
     val () = thread::spawn (fun (): () = print (promise::wait (race (array::create [int, immut] (0, 0)))))`,
  ],
])("a deadlock is found in spite of %s", (_, text) => {
  const program = `val c = channel::new [int] ()\n${text}\nval x = channel::receive c`;
  expect(failureOf(program)).toMatch(/The main thread waits for a message at main\.mz:\d:9/);
});

test("without threads, taking a held lock fails on the spot", () => {
  expect(
    failureOf("val l = lock::new [empty] ()\nval () = lock::acquire l; lock::acquire l\n"),
  ).toMatchSnapshot();
});

test("a failure in a thread ends the program, and lists that thread's calls", () => {
  const program = `val divide (n: int): int = 1 / n
val rec descend (n: int): int = thread::yield (); divide n + descend (n - 1)
val () = thread::spawn (fun (): () = print (descend 3))
val () = thread::sleep 60000; print "too late"
`;
  expect(failureOf(program)).toMatchSnapshot();
});

test("so does one that comes after the main thread has ended", () => {
  const program = `val () = thread::spawn (fun (): () = thread::sleep 60000; print "too late")
val () = thread::spawn (fun (): () = fail)`;
  expect(failureOf(program)).toContain("main.mz:2:38");
});

test("an endless recursion that blocks is a stack overflow", () => {
  const program = "val rec f (n: int): int = if n < 0 then thread::yield (); 1 + f n\nval x = f 0\n";
  expect(failureOf(program)).toMatch(/^run-time error: stack overflow/);
});

describe("--schedule-seed", () => {
  const LETTERS = `
    val c = channel::new [text] ()
    val speak (letter: text): () = for i = 1 to 4 do begin channel::send (c, letter); if i = 2 then thread::sleep 2 end
    val () = list::iter (list::three ("a", "b", "c"), fun (letter: text): () = thread::spawn (fun (): () = speak letter))
    val rec hear (n: int): text = if n = 0 then "" else channel::receive c ^ hear (n - 1)
    val () = print (hear 12)`;

  test("gives each seed its own order, every time", () => {
    const orders = () => ["1", "2", "3"].map((seed) => run(LETTERS, "--schedule-seed", seed).stdout);
    const first = orders();
    for (const order of first) expect([...order.trim()].sort().join("")).toBe("aaaabbbbcccc");
    expect(new Set(first).size).toBe(3);
    expect(orders()).toEqual(first);
  });

  test("wants a whole number", () => {
    const { status, stderr } = run(LETTERS, "--schedule-seed", "soon");
    expect(status).toBe(2);
    expect(stderr).toContain("`--schedule-seed` must be a whole number, not `soon`");
  });
});
