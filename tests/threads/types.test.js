// What another thread could change, a program must not be able to rely on. Each case has a sound twin.
import { check, rendered } from "../support/compile.js";

const GUARDED = `
  val r = newref (Some { contents = 1 })
  val l: lock::lock (r @ ref (option int)) = lock::new ()
  val c = condition::new l
`;
const FILL = "r := Some { contents = 2 };";
const [ASSUMING, TESTING] = ["print (!r).contents", "print (force !r)"];

const CASES = [
  {
    name: "what was known of the guarded state before a `condition::wait`",
    good: `lock::acquire l; ${FILL} condition::wait c; ${TESTING}`,
    bad: `lock::acquire l; ${FILL} condition::wait c; ${ASSUMING}`,
  },
  {
    name: "a wait while the lock's invariant is broken",
    good: 'lock::acquire l; r := "text"; r := None; condition::wait c',
    bad: 'lock::acquire l; r := "text"; condition::wait c; r := None',
  },
  {
    name: "a wait that names a weaker permission than the lock's",
    good: "lock::acquire l; condition::wait [l, (r @ ref (option int))] c",
    bad: "lock::acquire l; condition::wait [l, empty] c",
  },
  {
    name: "a wait that holds some other lock",
    good: "let other = lock::new [empty] () in lock::acquire other; condition::wait (condition::new other)",
    bad: "let other = lock::new [empty] () in lock::acquire other; condition::wait c",
  },
  {
    name: "what was known before a release",
    good: `lock::acquire l; ${FILL} ${ASSUMING}; lock::release l`,
    bad: `lock::acquire l; ${FILL} lock::release l; lock::acquire l; ${ASSUMING}`,
  },
  {
    name: "a release that gives back less than the lock guards",
    good: "lock::acquire l; lock::release [(r @ ref (option int))] l",
    bad: "lock::acquire l; lock::release [empty] l",
  },
  {
    name: "the state after a `try_acquire` that failed",
    good: `if lock::try_acquire l then ${TESTING}`,
    bad: `if lock::try_acquire l then () else ${TESTING}`,
  },
  {
    name: "one permission under two locks",
    good: "let s = newref 0 in let a: lock::lock (s @ ref int) = lock::new () in ()",
    bad: "let s = newref 0 in let a: lock::lock (s @ ref int) = lock::new () in let b: lock::lock (s @ ref int) = lock::new () in ()",
  },
  {
    name: "a channel at a wider type than its own",
    good: "let a = channel::new [unknown] () in channel::send [unknown] (a, ())",
    bad: "let a = channel::new [int] () in channel::send [unknown] (a, ())",
  },
  {
    name: "a mutable result that two threads could both wait for",
    good: "print (joinable::join_ (joinable::spawn (fun (): int = 0)))",
    bad: "print (joinable::join_ (joinable::spawn (fun (): ref int = newref 0)))",
  },
  {
    name: "a promise of a mutable value",
    good: "let wait (p: promise::promise int): promise::outcome int = promise::wait p in ()",
    bad: "let wait (p: promise::promise (ref int)): promise::outcome (ref int) = promise::wait p in ()",
  },
  {
    name: "a thread that only borrows",
    good: "let s = newref 0 in thread::spawn (fun (| s @ ref int): () = incr s)",
    bad: "let s = newref 0 in thread::spawn (fun (| s @ ref int): () = incr s); incr s",
  },
];

test.each(CASES)("the checker refuses $name", ({ good, bad }) => {
  expect(rendered(check(`${GUARDED} val () = ${good}`))).toBe("");
  const report = check(`${GUARDED} val () = ${bad}`);
  expect(report.diagnostics.map(({ phase, severity }) => `${phase} ${severity}`)).toEqual(["type error"]);
});
