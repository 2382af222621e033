// Well-typed programs that are `n` levels deep, by the construct that nests.
const nest = (open, core, close, n) => open.repeat(n) + core + close.repeat(n);

export const nests = {
  parentheses: (n) => `val x = ${nest("(", "1", ")", n)}`,
  tuples: (n) => `val x = ${nest("(1, ", "1", ")", n)}`,
  "else if": (n) => `val f (k: int) : int = ${"if k = 1 then 1 else ".repeat(n)}0`,
  "if in parentheses": (n) => `val f (k: int) : int = ${nest("(if k = 1 then 1 else ", "0", ")", n)}`,
  "blocks in branches": (n) =>
    `val f (k: int) : () = ${nest("if k = 1 then begin print k; ", "()", " end", n)}`,
  constructors: (n) => `val x = ${nest("Some { contents = ", "1", " }", n)}`,
  calls: (n) => `val f (k: int) : int = k\nval x = ${nest("f (", "1", ")", n)}`,
  matches: (n) => `val f (k: int) : int = ${nest("match k with 0 -> 0 | _ -> ", "1", " end", n)}`,
  functions: (n) => `val x = ${nest("(fun () : int = ", "1", ") ()", n)}`,
  "let in let": (n) => `val x = ${nest("let y = ", "1", " in y", n)}`,
  loops: (n) => `val () = ${"for i = 1 to 1 do ".repeat(n)}()`,
  "a chain of operators": (n) => `val x = 1${" + 1".repeat(n)}`,
  "prefix operators": (n) => `val (~) (k: int) : int = k\nval x = ${"~ ".repeat(n)}1`,
  patterns: (n) => `val ${nest("(_, ", "x", ")", n)} = ${nest("(1, ", "1", ")", n)}`,
  "type arguments": (n) => `alias t = ${nest("option (", "int", ")", n)}`,
  "record types": (n) => `alias t = ${nest("Some { contents: ", "int", " }", n)}`,
  arrows: (n) => `alias t = ${"int -> ".repeat(n)}int`,
  quantifiers: (n) => `alias t = ${"[a] ".repeat(n)}int`,
  bars: (n) => `alias t = int${" | empty".repeat(n)}`,
  kinds: (n) => `abstract t : ${nest("(", "perm", ")", n)}`,
};
