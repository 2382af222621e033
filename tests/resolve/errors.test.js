import { render } from "../../compiler/diagnostics/render.ts";
import { resolve } from "./support.js";

const interfaces = { shapes: "data shape = Circle { radius: int }\nval area: shape -> int" };

/** Programs with one error each, by its code. */
const programs = {
  "unbound-name": [
    "val total = 1\nval x = totl",
    "val x : optoin int = None",
    "val id (x: a) : a = x",
    "val x = shapes::aera",
    "val y = shapes::Circle\nval x = area y",
    "val y = shapes::Circle\nval x = shapes.area",
    "val x = 1 <+> 2",
    'val abs = extern "Math.abs"',
    "val loop (n: int) : int = loop n",
    "val early = late\nval late = 1",
    "val x = 1 and y = x",
    "val x = let (a, (b: =a)) = fail in b",
    "val x = preserving i @ int for i = 1 to 2 do ()",
    "val f () : (r: int) = r",
    "alias t = option t",
    "data t = T { f: int; g: =f }",
  ],
  "unbound-constructor": [
    "val x = Non",
    "val x = shapes::Cirle",
    "val y = shapes::Circle\nval x = Shapes.area",
    "val x = (let data t = T in 1, 2)\nval y = T",
  ],
  "duplicate-name": [
    "val (a, a) = (1, 2)",
    "val rec f () : () = () and f () : () = ()",
    "val x = match 1 with a as a -> a end",
    "val f (x: int, x: int) : int = x",
    "val f [a, a] () : () = ()",
    "data t = A and t = B",
    "data t = A and u = A",
    "data t = T { f: int; f: int }",
    "data t = T { f, g: (x: int) }",
  ],
  "kind-mismatch": [
    "val f (int: int) : () = ()",
    "val x = ref 0",
    "val x : empty = 1",
    "val x = assert int",
    "val x = assert (y: int)",
    "val f [a] (| a @ int) : () = ()",
    "val f [p: perm] exclusive p => () : () = ()",
    "val f [v: value] duplicable v => () : () = ()",
    "alias p : perm = int",
    "abstract v : value",
  ],
  "ghost-variable": ["val f [v: value] () : unknown = v", "val x = let flex v: value in v"],
  "type-arity": ["alias t = option", "alias t = option ref int", "alias t a = a int", "alias t = int option"],
  "misplaced-consumes": [
    "val f () : (consumes int) = 1",
    "val f (option (consumes int)) : () = ()",
    "val f (consumes (consumes int)) : () = ()",
    "val f (Ref { contents:: (consumes int) }) : () = ()",
    "val x = preserving consumes empty while true do ()",
  ],
  "misplaced-wildcard": ["val f (x: option _) : () = ()", "val f (x: _ -> int) : () = ()"],
  "misplaced-constraint": ["alias t = [a] duplicable a => [b] a -> b"],
  "record-type-fields": ["alias t = Some", "alias t = Some { content: int }"],
  "invalid-branch": [
    "data t = int",
    "data t = A of int",
    "data t = [a] A",
    "data t = shapes::Circle",
    "data mutable t = mutable A",
  ],
  "immutable-adopter": ["data t = mutable A adopts t"],
  "invalid-fact": [
    "abstract t a fact duplicable int => duplicable (t a)",
    "abstract t a b fact duplicable (t b a)",
    "abstract t fact exclusive t fact exclusive t",
  ],
  "empty-match": ["val x = match 1 with end"],
  "untyped-builtin": ["val x : unknown = builtin x"],
  "invalid-recursion": [
    "val rec x = 1",
    "val rec f (x: _) : int = 1",
    "val rec f : () -> () = fun () : () = ()",
  ],
};

describe.each(Object.entries(programs))("%s", (code, texts) => {
  test.each(texts)("%j", (text) => {
    const { diagnostics } = resolve(text, { interfaces: text.includes("shapes") ? interfaces : {} });
    expect(diagnostics.map((found) => found.code)).toEqual([code]);
    expect(render(diagnostics[0])).toMatchSnapshot();
  });
});

test.each(["val x: int\nval x: int", "abstract x\nval x: int", "data t = A\ndata u = A"])(
  "an interface cannot be %j",
  (text) => {
    const { diagnostics } = resolve(text, { name: "main.mzi" });
    expect(diagnostics.map(({ code }) => code)).toEqual(["duplicate-name"]);
  },
);

test.each([
  "data t a a = T { f: a }",
  "alias t = [a, a] a",
  "val x = 1 val x = x",
  "val rec f = (fun () : () = f ())",
  "val f (x: int | consumes x @ int * consumes empty) : () = ()",
  "val x = print [empty] [a = print]",
])("%j has no scope error", (text) => {
  expect(resolve(text).diagnostics).toEqual([]);
});
