// What the types of `region` and of the thread modules allow, and what they rule out.
import { errorsIn } from "./support.js";

const tube = (module) => `open ${module}  val c = new ()  val () = setup [int] c`;

test.each([
  {
    rule: "an inhabitant is reached through its own region",
    start: "open region  val rho = newregion ()  val other = newregion ()  val r = newrref [rho] 1",
    good: "get [rho] r",
    bad: "get [other] r",
  },
  {
    rule: "a region lends one inhabitant at a time",
    start: "open region  val rho = newregion ()  val r = newrref [rho, int] 1",
    good: "consult [r, ref int] (fun (| r @ ref int): () = incr r)",
    bad: "consult [r, ref int] (fun (| r @ ref int * rho @ region): () = set [rho, int] (r, 2))",
  },
  {
    rule: "a thread takes its permissions with it",
    start: "val r = newref 0  val bump (| consumes r @ ref int): () = incr r",
    good: "incr r; thread::spawn bump",
    bad: "thread::spawn bump; incr r",
  },
  {
    rule: "a message takes its permissions with it",
    start: "open channel  val c = new [ref int] ()  val r = newref 0",
    good: "send (c, r); incr (receive c)",
    bad: "send (c, r); incr r",
  },
  {
    rule: "waiting needs the lock",
    start: "val l = lock::new [empty] ()  val c = condition::new l",
    good: "lock::acquire l; condition::wait c",
    bad: "condition::wait c",
  },
  {
    rule: "a tube carries one message in each round",
    start: tube("tube"),
    good: "send (c, 1); print (receive c); setup [bool] c; send (c, true)",
    bad: "send (c, 1); send (c, 2)",
  },
  {
    rule: "the receiver ends up owning a tube",
    start: tube("tube"),
    good: "print (receive c); assert c @ inert",
    bad: "send (c, 1); assert c @ inert",
  },
  {
    rule: "the sender ends up owning a synchronous tube",
    start: tube("synctube"),
    good: "send (c, 1); assert c @ inert",
    bad: "print (receive c); assert c @ inert",
  },
  {
    rule: "a mutable result cannot be left for later joins",
    start: "val t = joinable::spawn [ref int] (fun (): ref int = newref 0)",
    good: "incr (joinable::join t)",
    bad: "incr (joinable::join_ t)",
  },
  {
    rule: "a future uses up its one-shot function",
    start: "val r = newref 0  val next (| consumes r @ ref int): int = preincr r",
    good: "let f = future::new next in future::force f + future::force f",
    bad: "future::new next, future::new next",
  },
])("$rule", ({ start, good, bad }) => {
  expect(errorsIn(`${start}  val _ = ${good}`)).toEqual([]);
  expect(errorsIn(`${start}  val _ = ${bad}`)).toEqual(["type"]);
});
