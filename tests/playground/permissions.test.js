// What the panel of permissions is told at a cursor, marked ‸.
import { memoryHost } from "../../compiler/driver/host.ts";
import { Session } from "../../compiler/driver/session.ts";
import { Workspace } from "../../compiler/editor/index.ts";
import { library } from "../support/compile.js";

const host = memoryHost();
const workspace = new Workspace(new Session(host, library));

function at(marked) {
  const text = marked.replace("‸", "");
  host.writeFile("main.mz", text);
  const answer = workspace.permissions("main.mz", marked.indexOf("‸"));
  if (!answer) return undefined;
  const { step, holdings, ...rest } = answer;
  const [before, now] = ["before", "now"].map((when) => holdings.flatMap((holding) => holding[when]));
  return { step: text.slice(step.start, step.end), before, now, ...rest };
}

const EAT = "val eat (consumes r: ref int): () = ()\n";

test.each([
  ["a header", "val f (n: int‸, r: ref int): () = ()", { before: [], now: ["n @ int", "r @ ref int"] }],
  [
    "a binding",
    "val () = let r = new‸ref 1 in ()",
    { step: "r = newref 1", before: [], now: ["r @ ref int"] },
  ],
  [
    "a write",
    'val () = let r = newref 1 in r := "a";‸ ()',
    { before: ["r @ ref int"], now: ["r @ ref text"] },
  ],
  [
    "a call that consumes",
    `${EAT}val f (consumes r: ref int): () = eat r‸; ()`,
    { step: "eat r", before: ["r @ ref int"], now: [] },
  ],
  ["the start of a line", "val () =\n let a = 1 in\n ‸let b = 2 in ()", { step: "a = 1", now: ["a @ int"] }],
  [
    "a blank line after a body",
    "val f (n: int): () =\n  print n;\n  ‸\nval m = 1",
    { step: "print n", now: ["n @ int"] },
  ],
  ["the margin after a body", "val f (n: int): () = ()\n‸", { now: ["f @ (n: int) -> ()"], stopped: false }],
  ["a result", "val f (): ref int = newref 1‸", { result: ["result @ ref int"] }],
  [
    "an arm",
    "val f (o: option int): () = match o with Some -> () | None‸ -> () end",
    { step: "None", before: ["o @ option int"], now: ["o @ None"] },
  ],
  [
    "the head of a last match",
    "val f (o: option int): () = match o‸ with _ -> () end",
    { now: ["o @ option int"], stopped: false },
  ],
  [
    "an `else`",
    `${EAT}val f (consumes r: ref int, n: int): () = if n > 0 then eat r else‸ eat r`,
    { step: "if n > 0", now: ["r @ ref int", "n @ int"] },
  ],
  [
    "a merge",
    `${EAT}val f (consumes r: ref int, n: int): () = if n > 0 then eat r;‸ ()`,
    { before: ["r @ ref int", "n @ int"], now: ["n @ int"] },
  ],
  ["a loop", "val f (r: ref int): () = for i‸ = 1 to 2 do ()", { before: ["r @ ref int"], now: ["i @ int"] }],
  ["an abstract permission", "val f [p: perm] (| p): () = ()‸", { now: ["p"] }],
  ["a hidden name", 'val () = let x = 1 in let x = "a"‸ in ()', { now: ["x @ text"] }],
  ["a recursive function", "val rec f (n: int): int = f n‸", { now: ["n @ int"] }],
  ["an alias", "val f (r: ref int): () = let s = r‸ in ()", { now: ["r @ ref int", "s = r"] }],
  [
    "a field that holds a variable",
    "val f [a] (consumes x: a): () = let o = Some { contents = x }‸ in ()",
    { now: ["x @ a", "o @ Some { contents = x }"] },
  ],
  ["dead code", "val f (): () = fail; print 1‸", { unreachable: true }],
  [
    "past a type error",
    "val () = let a = 1 in print (a + true); let b = 2‸ in ()",
    { step: "a = 1", stopped: true },
  ],
  [
    "past a syntax error",
    "val () = let a = 1 in let b = in let c = 2‸ in ()",
    { step: "a = 1", stopped: true, unreachable: false },
  ],
  ["an unfinished `let`", "val () = let a = 1 in‸", { step: "a = 1", now: ["a @ int"] }],
  [
    "an item that has no meaning",
    "val a = 1\nval f (x: int int): () = ‸()",
    { step: "a = 1", stopped: true },
  ],
])("%s", (_, program, expected) => {
  expect(at(program)).toMatchObject(expected);
});

test("before any value there is nothing to show", () => {
  expect(at("data t = ‸A\nval x = A")).toBeUndefined();
});
