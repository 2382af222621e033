import { Editor } from "./client.js";

const files = {
  "shapes.mzi": "data point = Point { x: int; y: int }\nval origin: point",
  "shapes.mz": "data point = Point { x: int; y: int }\nval origin = Point { x = 0; y = 0 }",
  "plain.mz": "val one = 1",
  "broken.mz": "val bad = (\nval good (n: int): int = n",
  "vendor/extra.mz": "val two = 2",
};

let editor;
beforeAll(async () => (editor = await Editor.start({ files, args: ["-I", "vendor"] })));
afterAll(() => editor.stop());

const TWO_RECORDS = "data a = A { size: int }\ndata b = B { size: bool }\n";

test.each([
  ["a parameter", "val f (n: int): int = ‸n", "main.mz: val f («n»: int): int = n"],
  ["the nearest binding", "val x = 1\nval f (): int =\n let x = 2 in\n ‸x", "main.mz: let «x» = 2 in"],
  ["a hidden binding", "val x = 1\nval x = ‸x + 1", "main.mz: val «x» = 1"],
  [
    "an operator",
    "val (+++) (a: int, b: int): int = a\nval n = 1 ‸+++ 2",
    "main.mz: val «(+++)» (a: int, b: int): int = a",
  ],
  ["a type variable", "val f [a]\n (x: ‸a): () = ()", "main.mz: val f [«a»]"],
  ["a type", "alias n = int\nval f (x: ‸n): () = ()", "main.mz: alias «n» = int"],
  [
    "a constructor in a pattern",
    "data t = A | B\nval f (x: t): () = match x with ‸B -> () end",
    "main.mz: data t = A | «B»",
  ],
  [
    "a field, by the permission",
    `${TWO_RECORDS}val f (v: a): int = v.‸size`,
    "main.mz: data a = A { «size»: int }",
  ],
  ["a field that is built", `${TWO_RECORDS}val v = A { ‸size = 1 }`, "main.mz: data a = A { «size»: int }"],
  [
    "a field in a pattern",
    `${TWO_RECORDS}val f (v: a): () = let A { ‸size } = v in ()`,
    "main.mz: data a = A { «size»: int }",
  ],
  ["a field in a type", `${TWO_RECORDS}alias c = A { ‸size: int }`, "main.mz: data a = A { «size»: int }"],
  ["a written field", "val f (r: ref int): () = r.‸contents <- 1", "ref.mzi: Ref { «contents»: a }"],
  ["a value of an interface", "val p = shapes::‸origin", "shapes.mzi: val «origin»: point"],
  [
    "an opened constructor",
    "open shapes\nval p = ‸Point { x = 1; y = 2 }",
    "shapes.mzi: data point = «Point» { x: int; y: int }",
  ],
  ["an imported field", "val n = shapes::origin.‸y", "shapes.mzi: data point = Point { x: int; «y»: int }"],
  ["a module with no interface", "val n = plain::‸one", "plain.mz: val «one» = 1"],
  ["a module with an error", "val n = broken::‸good 1", "broken.mz: val «good» (n: int): int = n"],
  ["a folder given with -I", "val n = extra::‸two", "extra.mz: val «two» = 2"],
  ["a module", "open ‸plain", "plain.mz: «»val one = 1"],
  ["the library", "val n = list::‸length list::nil", expect.stringMatching(/^list\.mzi: val «length»:/)],
  ["the prelude", "val r = ‸newref 1", expect.stringMatching(/^ref\.mzi: val «newref»:/)],
  [
    "past a syntax error",
    "val f (n: int): int =\n let m = in\n print (m;\n ‸n",
    "main.mz: val f («n»: int): int =",
  ],
  ["past a missing `in`", "val f (): int =\n let m = 1\n let k = 2 in\n ‸k", "main.mz: let «k» = 2 in"],
])("%s", async (_, program, expected) => {
  expect(editor.show(await editor.ask("definition", program))).toEqual(expected);
});

test("a declaration leads to its implementation, and back", async () => {
  const from = async (name) =>
    editor.show(await editor.ask("definition", files[name].replace("origin", "‸origin"), name));
  expect(await from("shapes.mzi")).toBe("shapes.mz: val «origin» = Point { x = 0; y = 0 }");
  expect(await from("shapes.mz")).toBe("shapes.mzi: val «origin»: point");
});

test("an unsaved import is the one that counts", async () => {
  await editor.type("plain.mz", "\n\nval zero, one = 0, 1");
  expect(editor.show(await editor.ask("definition", "val n = plain::‸one"))).toBe(
    "plain.mz: val zero, «one» = 0, 1",
  );
});

test("an unknown name leads nowhere", async () => {
  expect(await editor.ask("definition", "val n = ‸unknown_name")).toBeNull();
});
