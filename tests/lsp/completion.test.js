import { Editor } from "./client.js";

let editor;
beforeAll(async () => {
  const files = {
    "shapes.mzi": "data point = Point { x: int; y: int }\n(* The middle. *)\nval origin: point",
    "shapes.mz": "data point = Point { x: int; y: int }\nval origin = Point { x = 0; y = 0 }\nval secret = 1",
    "broken.mz": "val half (n: int): int = n /\nval whole = 1",
  };
  editor = await Editor.start({ files });
});
afterAll(() => editor.stop());

async function labels(marked, name) {
  return (await editor.ask("completion", marked, name)).map(({ label }) => label);
}

describe("members of a module", () => {
  test.each([
    "val p = shapes::‸",
    "val p = shapes::or‸",
    "val f (p: shapes::‸",
    "val f (): () =\n  print (shapes::‸\nval g = (",
  ])("%j", async (program) => {
    expect((await labels(program)).sort()).toEqual(["Point", "origin", "point"]);
  });

  test("each has its type and its comment, and replaces what is typed", async () => {
    const items = await editor.ask("completion", "val p = shapes::or‸");
    expect(items.find(({ label }) => label === "origin")).toMatchObject({
      detail: "val origin: point",
      documentation: { value: "The middle." },
      textEdit: { range: { start: { line: 0, character: 16 }, end: { line: 0, character: 18 } } },
    });
  });

  test("of the library", async () => {
    expect(await labels("val n = list::‸")).toEqual(expect.arrayContaining(["length", "map", "Cons"]));
  });

  test("of a module that does not parse", async () => {
    expect(await labels("val n = broken::‸")).toEqual(["half", "whole"]);
  });

  test("of no module", async () => {
    expect(await labels("val n = nowhere::‸")).toEqual([]);
  });
});

describe("fields", () => {
  const TYPES = `data pair = Pair { left: int; right: shapes::point }
data mutable door = Open { width: int } | Shut { key: int }
`;

  test.each([
    ["at the end of the file", "val f (p: pair): int = p.‸", ["left", "right"]],
    ["partly typed", "val f (p: pair): int = p.le‸", ["left", "right"]],
    ["of a field", "val f (p: pair): int = p.right.‸", ["x", "y"]],
    ["of a call", "val f (g: () -> pair): int = (g ()).‸", ["left", "right"]],
    ["before other lines", "val f (p: pair): int =\n  p.‸\n  let n = 1 in n\nval g = 1", ["left", "right"]],
    [
      "deep in open brackets",
      "val f (p: pair): () = if (let n = Some { contents = match 1 with _ -> (1, p.‸",
      ["left", "right"],
    ],
    ["in a loop's bounds", "val f (p: pair): () = for i = p.‸", ["left", "right"]],
    ["in a `give`", "val f (p: pair): () = give p.‸", ["left", "right"]],
    ["in a tag update", "val f (p: pair): () = tag of p.‸", ["left", "right"]],
    ["at top level", "val n = shapes::origin.‸", ["x", "y"]],
    ["of the matched constructor", "val f (d: door): int = match d with Shut -> d.‸", ["key"]],
    [
      "after a change of tag",
      "val f (consumes d: Shut { key: int }): int = tag of d <- Open; d.‸",
      ["width"],
    ],
    ["of a value with no known constructor", "val f (d: door): int = d.‸", []],
    ["after a broken definition", "val g = (\nval f (p: pair): int = p.‸", ["left", "right"]],
    ["in a record", "val p = Pair { left = 1; ‸", ["left", "right"]],
    ["in a pattern", "val f (d: door): int = match d with Open { ‸", ["width"]],
  ])("%s", async (_, program, expected) => {
    expect(await labels(TYPES + program)).toEqual(expected);
  });

  test("after a type error, any field may be meant", async () => {
    const offered = await labels(`${TYPES}val f (p: pair): int = print (1 + true); p.‸`);
    expect(offered).toEqual(expect.arrayContaining(["left", "key"]));
  });
});

describe("names in scope", () => {
  test("an expression gets values, constructors, modules and keywords", async () => {
    const offered = await labels(
      "val g (gone: int): () = ()\nval f (count: int): int = let total = 1 in t‸\nval later = 1",
    );
    expect(offered).toEqual(
      expect.arrayContaining(["g", "count", "total", "newref", "Some", "list", "then"]),
    );
    for (const name of ["gone", "later", "f"]) expect(offered).not.toContain(name);
  });

  test("a type gets types", async () => {
    expect(await labels("data tree = Leaf\nval size: tr‸", "other.mzi")).toContain("tree");
    expect(await labels("data tree = Leaf\nval size = tr‸")).not.toContain("tree");
  });

  test("`open` gets modules", async () => {
    expect(await labels("open ‸")).toEqual(expect.arrayContaining(["shapes", "list"]));
  });

  test.each(["(* see list::‸ *)", "(* not closed, list::‸", 'val t = "list::‸"'])(
    "none in %s",
    async (program) => {
      expect(await labels(program)).toEqual([]);
    },
  );

  test("a single colon triggers nothing", async () => {
    const context = { triggerKind: 2, triggerCharacter: ":" };
    const after = async (text) =>
      editor.request("textDocument/completion", { ...(await editor.type("main.mz", text)), context });
    expect(await after("val f (x:‸")).toEqual([]);
    expect(await after("val p = shapes::‸")).toHaveLength(3);
  });
});
