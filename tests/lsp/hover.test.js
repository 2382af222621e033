import { CURSOR, Editor } from "./client.js";

let editor;
beforeAll(async () => {
  const files = {
    "shapes.mzi": "(* Flat figures. *)\n\n(* Twice as much. *)\nval double: int -> int",
    "shapes.mz": "val double (n: int): int = 2 * n",
  };
  editor = await Editor.start({ files });
});
afterAll(() => editor.stop());

/** The hover's paragraphs, without their fences. */
async function hover(marked, name) {
  const answer = await editor.ask("hover", marked, name);
  return answer?.contents.value
    .replace(/```(mezzo\n)?/g, "")
    .split(/\n+/)
    .filter(Boolean);
}

/** Puts the cursor at one of the marks ①, ② ... */
function at(mark, text) {
  return text.replace(mark, CURSOR).replace(/[①-⑨]/g, "");
}

const EAT = "val eat (consumes r: ref int): () = ()\n";

describe("a variable has the permission of that very point", () => {
  const program = `${EAT}
val main (): () =
  let ①r = newref 1 in
  print ②r;
  r := "one";
  print ③r;
  r := 2;
  eat ④r;
  print ⑤r
`;

  test("where it is bound, and at a use", async () => {
    expect(await hover(at("①", program))).toEqual(["r @ ref int"]);
    expect(await hover(at("②", program))).toEqual(["r @ ref int"]);
  });

  test("after a write that changes its type", async () => {
    expect(await hover(at("③", program))).toEqual(["r @ ref text"]);
  });

  test("at that write", async () => {
    const write = program.replace('r := "one"', '⑥r := "one"');
    expect(await hover(at("⑥", write))).toEqual(["r @ ref int", "Held after this step:", "r @ ref text"]);
  });

  test("at the call that consumes it", async () => {
    expect(await hover(at("④", program))).toEqual([
      "r @ ref int",
      expect.stringMatching(/^No permission .* after this step \(line 9: .*`eat`/),
    ]);
  });

  test("after that call", async () => {
    expect(await hover(at("⑤", program))).toEqual([
      expect.stringMatching(/^No permission .* `r` .*line 9: .*`eat`/),
    ]);
  });
});

test("each arm of a match knows its constructor", async () => {
  const program = `open list
val size [a] (①xs: list a): int =
  match ②xs with
  | Nil -> length ③xs
  | Cons { ④tail } -> length ⑤xs.⑥tail
  end`;
  expect(await hover(at("①", program))).toEqual(["xs @ list a"]);
  expect(await hover(at("②", program))).toEqual(["xs @ list a"]);
  expect(await hover(at("③", program))).toEqual(["xs @ Nil"]);
  expect(await hover(at("④", program))).toEqual(["tail @ list a"]);
  expect((await hover(at("⑤", program)))[0]).toMatch(/^xs @ Cons \{ head: a; tail/);
  expect(await hover(at("⑥", program))).toEqual(["xs.tail @ list a"]);
});

test.each([
  ["a loop's counter", "val () = for ‸i = 1 to 3 do print i", "i @ int"],
  ["a loop's body", "val f (r: ref int): () = preserving r @ ref int while true do incr ‸r", "r @ ref int"],
  ["a permission in a type", "val f (r: ref int): () = assert ‸r @ ref int", "r @ ref int"],
  ["the end of a name", "val f (count: int): int = count‸", "count @ int"],
  ["the right of `&&`", "val f (n: int): () = if true && ‸n > 0 then ()", "n @ int"],
  ["the inner of two names", 'val f (x: int): text = let x = "a" in ‸x', "x @ text"],
  ["a recursive function", "val rec ‸f (n: int): int = f n", "f @ (n: int) -> int"],
  ["a local function", "val () = let f (n: int): int = n in print (‸f 1)", "f @ (n: int) -> int"],
  ["an operator", "val n = 1 ‸+ 2", expect.stringContaining("(int, int) -> int")],
  ["a ghost", "val f [x: value] (y: =‸x): () = ()", "x: value"],
  ["the binder of a permission", "val f [‸p: perm] (| p): () = ()", "p: perm"],
  ["a type variable", "val f [a] (x: ‸a): () = ()", "a: type"],
  ["a line with an emoji, after CRLF", 'val n = 1\r\nval m = ("😀😀", ‸n)', "n @ int"],
])("%s", async (_, program, first) => {
  expect((await hover(program))[0]).toEqual(first);
});

test("adoption takes the permission away and brings it back", async () => {
  const program = `data mutable cell = Cell { n: int }
data mutable pool = Pool adopts cell
val f (p: pool, consumes c: cell): () =
  give c to p;
  print ①c;
  taking c from p begin
    print ②c
  end;
  print ③c`;
  expect(await hover(at("①", program))).toEqual([
    expect.stringMatching(/line 4: .*given to `p`/),
    "c @ dynamic",
  ]);
  expect(await hover(at("②", program))).toEqual(["c @ cell"]);
  expect((await hover(at("③", program))).at(-1)).toBe("c @ dynamic");
});

test("a closure does not see what it cannot capture", async () => {
  expect(await hover("val r = newref 1\nval f (): () = print ‸r")).toEqual([
    expect.stringMatching(/^No permission/),
  ]);
});

describe("comments", () => {
  test("of a function in the same file", async () => {
    const program = "(* Adds one. *)\nval next (n: int): int = n + 1\nval two = ‸next 1";
    expect(await hover(program)).toEqual(["next @ (n: int) -> int", "Adds one."]);
  });

  test("of an imported value, and of its module", async () => {
    expect(await hover("val n = shapes::‸double 1")).toEqual(["double @ int -> int", "Twice as much."]);
    expect(await hover("val n = ‸shapes::double 1")).toEqual(["Flat figures."]);
  });

  test("of a definition, from its interface", async () => {
    expect((await hover("val ‸double (n: int): int = 2 * n", "shapes.mz")).at(-1)).toBe("Twice as much.");
  });

  test("of a type and of a declaration, which are shown as written", async () => {
    const program = "(* A place. *)\ndata point = Point { x: int }\nval origin: ‸point";
    expect(await hover(program, "other.mzi")).toEqual(["data point = Point { x: int }", "A place."]);
    expect(await hover("val ‸zero: int", "other.mzi")).toEqual(["val zero: int"]);
  });
});

describe("in broken code", () => {
  test.each([
    [
      "a syntax error in an earlier definition",
      "val g (n: int): int = n + (\nval f (): () = let x = g 1 in print ‸x",
    ],
    ["an unfinished value before it", "val y =\nval f (x: int): int = ‸x"],
    ["a syntax error further on", "val f (x: int): int =\n  print ‸x;\n  let y = in match"],
    ["an unknown name", "val f (x: int): int = print nothing; print ‸x; nothing_either"],
    ["a type error further on", "val f (x: int): int = print ‸x; x + true"],
    ["a missing module", "val g (): () = nowhere::f ()\nval f (x: int): int = ‸x"],
  ])("%s", async (_, program) => {
    expect(await hover(program)).toEqual(["x @ int"]);
  });

  test.each([
    ["a type error", "val f (x: int): int = print (x + true); ‸x"],
    ["a syntax error", "val f (x: int): int = let y = in ‸x"],
  ])("past %s, it does not guess", async (_, program) => {
    expect(await hover(program)).toEqual([expect.stringMatching(/^An error keeps the checker/)]);
  });
});

test.each(["val x = ‸ 1", "(* a ‸word *)", '‸val x = "text"', "‸"])("nothing at %s", async (program) => {
  expect(await hover(program)).toBeUndefined();
});
