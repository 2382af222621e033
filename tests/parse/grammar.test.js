import { textOf } from "../../compiler/source/source.ts";
import { expressionOf, itemsOf, parse, shapeOf } from "./support.js";

describe("an expression", () => {
  test.each([
    ["a + b * c - d", "(a + (b * c)) - d"],
    ["a ** b ** c * d", "(a ** (b ** c)) * d"],
    ["a ^ b ^ c + d", "a ^ (b ^ (c + d))"],
    ["a || b && c = d $ e @@ f", "a || (b && (c = (d $ (e @@ f))))"],
    ["a != b < c", "(a != b) < c"],
    ["a *. b +. c % d", "(a *. b) +. (c % d)"],
    ["a := b || c adopts d", "(a := (b || c)) adopts d"],
    ["-f x ** 2", "(-(f x)) ** 2"],
    ["g -2", "g - 2"],
    ["f a.b c", "(f (a.b)) c"],
    ["!c.next", "(!c).next"],
    ["c:=!c", "c := (!c)"],
    ["f [t, u] x", "((f [t]) [u]) x"],
    ["if c then 1, 2 else 3, 4", "if c then (1, 2) else (3, 4)"],
    ["if a then if b then c else d", "if a then (if b then c else d)"],
    ["if c then a; b", "(if c then a); b"],
    ["while c do a; b", "(while c do a); b"],
    ["o.f <- if c then a else b", "o.f <- (if c then a else b)"],
    ["(1, a; b)", "(1, (a; b))"],
    ["(a; 1, b)", "(a; (1, b))"],
    ["(0, if c then a else b)", "(0, (if c then a else b))"],
    ["(e: t, u)", "(e: (t, u))"],
    ["e;", "e"],
    ["K { f; g = 1; }", "K { f = f; g = 1 }"],
    ["begin a end", "(a)"],
    ["λ (x: t) : t → t = x", "fun (x: t) : t -> t = x"],
    ["tag \t of x <- K", "tag of x <- K"],
    ["tag ofx <- K", "tag of x <- K"],
    ["tag offset", "(tag) (offset)"],
    ["a (* one (* two *) *) + b", "a + b"],
    ["007", "7"],
  ])("%s reads as %s", (text, explicit) => {
    expect(shapeOf(expressionOf(text))).toEqual(shapeOf(expressionOf(explicit)));
  });

  test.each([
    ["1.5", "float", 1.5],
    ["2e-3", "float", 0.002],
    ["9007199254740991", "int", 2 ** 53 - 1],
    [String.raw`"a\n\t\\\"\u{e9}\u{1F600} (* é"`, "text", 'a\n\t\\"é😀 (* é'],
  ])("%s is a literal", (text, sort, value) => {
    expect(expressionOf(text)).toMatchObject({ form: "literal", sort, value });
  });

  test("keeps a run of lets and statements flat", () => {
    const { steps, result } = expressionOf("a; let x = 1 in let flex t in b; c");
    expect(steps.map(({ form }) => form)).toEqual(["statement", "bindings", "flex", "statement"]);
    expect(result.name).toBe("c");
  });

  test("spans its own text, with the parentheses of its operands", () => {
    const product = expressionOf("  (a + b) * f (c, d).e (* after *)");
    const spans = [product, product.left.inner, product.operator, product.right.argument.target];
    expect(spans.map(({ span }) => textOf(span))).toEqual(["(a + b) * f (c, d).e", "a + b", "*", "(c, d)"]);
  });
});

describe("a type", () => {
  const typeOf = (text) => shapeOf(itemsOf(`alias it = ${text}`)[0].body);

  test.each([
    ["a -> b -> c", "a -> (b -> c)"],
    ["a, b -> c, d", "a, (b -> c), d"],
    ["[a] {b} t a -> b", "[a] ({b} ((t a) -> b))"],
    ["consumes x: t, u | p * q", "((consumes (x: t)), u) | (p * q)"],
    ["t | p | duplicable a", "(t | p) | duplicable a"],
    ["| x = y", "() | x @ =y"],
    ["_: t", "t"],
    ["K { f; g = y }", "K { f: =f; g: =y }"],
    ["K adopts a -> b", "K {} adopts (a -> b)"],
    ["[x: term, a: ∗] t", "[x: value, (a),] t"],
  ])("%s reads as %s", (text, explicit) => {
    expect(typeOf(text)).toEqual(typeOf(explicit));
  });

  test("tells a binding field from a qualified name", () => {
    const [binding, plain] = typeOf("K { w::int; v: int::int }").slots;
    expect(binding).toMatchObject({ binds: true, names: [{ name: "w" }], type: { name: "int" } });
    expect(plain).toMatchObject({ binds: false, type: { module: { name: "int" } } });
  });
});

describe("a file", () => {
  test.each(["", "(* only a comment *)", "val", "data t =", "val x = let in 1", "val ( * ) = (-)"])(
    "may be %j",
    (text) => {
      expect(parse(text).diagnostics).toEqual([]);
    },
  );

  test("may use the spelling of the papers", () => {
    expect(shapeOf(itemsOf("data s =\nmutable data t = T { value: int } adopts t"))).toEqual(
      shapeOf(itemsOf("data s =\ndata mutable t = T { value: int } adopts t")),
    );
  });

  test("may use the words of the additions as names", () => {
    const [{ bindings }] = itemsOf("val value : term = extern text and tag = of");
    expect(bindings[0].value.value).toMatchObject({ form: "call", callee: { name: "extern" } });
  });

  test("may name JavaScript values", () => {
    const [{ bindings }] = itemsOf('val a : t = extern "Math.abs" and b : t = extern "node:path" "sep"');
    expect(bindings.map(({ value: { form, module, name } }) => [form, module, name])).toEqual([
      ["extern", undefined, "Math.abs"],
      ["extern", "node:path", "sep"],
    ]);
  });

  test("may match on literals", () => {
    const { arms } = expressionOf('match x with 1 -> a | -2 -> a | -0 -> a | "s" -> a end');
    expect(arms.map(({ pattern }) => pattern.value)).toEqual([1, -2, 0, "s"]);
  });

  test("lists the modules that it names, once each and in order", () => {
    const { file } = parse("data t = T { w::int }\nval x : c::t = b::K (c::(+))\nopen a");
    expect(file.dependencies.map(({ span }) => textOf(span))).toEqual(["c", "b", "a"]);
  });
});

describe("a comment just above a definition", () => {
  test("is kept, without its delimiters and indentation", () => {
    const items = itemsOf(
      "(** One.\r\n    Two.\r\n      Three. *)\r\nval x: t\n(* Data. *)\ndata t =\n(* More. *)\nand u =\n(* Alias. *) alias v = t",
      "main.mzi",
    );
    const docs = [items[0], ...items[1].members, items[2]].map(({ doc }) => doc);
    expect(docs).toEqual(["One.\nTwo.\n  Three.", "Data.", "More.", "Alias."]);
  });

  test("belongs to its own binding of a group", () => {
    const [{ bindings }] = itemsOf("(* F. *)\nval rec f = a\n(* G. *)\nand g = b\nand h = c");
    expect(bindings.map(({ doc }) => doc)).toEqual(["F.", "G.", undefined]);
  });

  test("is not one that a blank line follows, or that ends the line above", () => {
    const items = itemsOf("(* A title. *)\n\nval x = 1 (* About x. *)\nval y = 2");
    expect(items.map(({ bindings }) => bindings[0].doc)).toEqual([undefined, undefined]);
  });
});
