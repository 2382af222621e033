// The checker's errors about the shapes of types, inference and interfaces.
import type { Entries } from "./entry.ts";

export const typeCodes = {
  "missing-else": {
    phase: "type",
    title: "An `if` that gives a value has no `else`",
    explanation:
      "`if c then e` means `if c then e else ()`, so it suits only an `e` that is run for its effect. There is no early return: each branch gives the result.",
    example: "val sign (n: int) : int = if n > 0 then 1\n",
    fixed: "val sign (n: int) : int = if n > 0 then 1 else 0\n",
  },
  "type-mismatch": {
    phase: "type",
    title: "A value does not have the type that is needed",
    explanation:
      "The permission held for a value does not imply the one that a call, an annotation or a signature asks for. Nothing is converted silently: `+` is for integers, `+.` for floats and `^` for texts, and a reference is read with `!`. The type of a mutable value can also change from line to line, by a write or a tag update; `info x` shows it.",
    example: `val () =
  let r = newref 0 in
  r := true;
  incr r
`,
    fixed: `val () =
  let r = newref 0 in
  r := 1;
  incr r
`,
  },
  "cannot-infer": {
    phase: "type",
    title: "The subject of a permission cannot be inferred",
    explanation:
      "A function asks for a permission about a value that is not among its arguments. Say which value you mean by instantiating the function.",
    example: `val touch [r: value] (| r @ ref int) : () = ()

val () =
  let c = newref 0 in
  touch ()
`,
    fixed: `val touch [r: value] (| r @ ref int) : () = ()

val () =
  let c = newref 0 in
  touch [c] ()
`,
  },
  "not-a-record": {
    phase: "type",
    title: "A field is used on a value whose constructor is not known",
    explanation:
      "Reading or writing a field, or changing a tag, needs to know the value's constructor. For a type with several, find out with `match` or `if`.",
    example: "val get (o: option int) : int = o.contents\n",
    fixed: "val get (o: option int) : int = if o then o.contents else 0\n",
  },
  "unknown-field": {
    phase: "type",
    title: "A constructor has no such field",
    explanation:
      "Fields belong to a constructor, not to a type, so a field is looked up in the constructor that the value has at that point. A tag update renames the fields.",
    example: "val get (r: ref int) : int = r.content\n",
    fixed: "val get (r: ref int) : int = r.contents\n",
  },
  "wrong-fields": {
    phase: "type",
    title: "A field is missing or repeated",
    explanation: "Building a block gives each field of its constructor exactly once, in any order.",
    example: `data point = Point { x: int; y: int }

val origin = Point { x = 0 }
`,
    fixed: `data point = Point { x: int; y: int }

val origin = Point { x = 0; y = 0 }
`,
  },
  "retag-size": {
    phase: "type",
    title: "A tag update would change the size of a block",
    explanation:
      "`tag of x <- K` keeps the block and renames its fields by position, so both constructors need the same number of fields.",
    example: `data mutable door = Open { width: int } | Shut

val () =
  let d = Open { width = 1 } in
  tag of d <- Shut
`,
    fixed: `data mutable door = Open { width: int } | Shut { width: int }

val () =
  let d = Open { width = 1 } in
  tag of d <- Shut
`,
  },
  "retag-to-boolean": {
    phase: "type",
    title: "A tag update to `True` or `False`",
    explanation:
      "The prelude's booleans are JavaScript's, which are not blocks. Any other type with two constructors can take their place, also in an `if`.",
    example: `data mutable vote = Pending

val () =
  let v = Pending in
  tag of v <- True
`,
    fixed: `data mutable vote = Pending
data answer = No | Yes

val () =
  let v = Pending in
  tag of v <- Yes
`,
  },
  "not-a-function": {
    phase: "type",
    title: "A value that is not a function is called",
    explanation:
      "Two expressions side by side are a call. Often an operator, a comma or a `;` is missing between them.",
    example: "val () = print 1 print 2\n",
    fixed: "val () = print 1; print 2\n",
  },
  "wrong-arity": {
    phase: "type",
    title: "A function is given the wrong number of arguments",
    explanation:
      "A call supplies all the arguments of a function at once, as one tuple, and `()` stands for none. There is no partial application: to fix one argument, write a `fun` that takes the others.",
    example: "val at_least_one = max 1\n",
    fixed: "val at_least_one (n: int) : int = max (1, n)\n",
  },
  "curried-call": {
    phase: "type",
    title: "Arguments are passed one by one",
    explanation:
      "A function takes all its arguments at once, as a tuple. `f a b` would call `f` with `a` alone, and then call the result with `b`.",
    example: "val larger = max 1 2\n",
    fixed: "val larger = max (1, 2)\n",
  },
  "not-polymorphic": {
    phase: "type",
    title: "There is no type parameter to instantiate",
    explanation: "`f [t]` gives the first type parameter of `f` a value, and `f [a = t]` the one named `a`.",
    example: "val larger = max [int] (1, 2)\n",
    fixed: "val larger = max (1, 2)\n",
  },
  "argument-kind": {
    phase: "type",
    title: "A type argument or witness has the wrong kind",
    explanation:
      "A quantified variable stands for a type, a value or a permission, and can be given only one of the same kind.",
    example: `val run [p: perm] (| p) : () = ()

val () = run [int] ()
`,
    fixed: `val run [p: perm] (| p) : () = ()

val () = run [empty] ()
`,
  },
  "not-existential": {
    phase: "type",
    title: "`pack` is applied to something that is not existential",
    explanation: "`pack` supplies the witness of a written existential: `{a} p`, or `x @ {a} t`.",
    example: `val () =
  let x = 1 in
  pack x @ int witness int
`,
    fixed: `val () =
  let x = 1 in
  pack x @ {a} a witness int
`,
  },
  "not-a-condition": {
    phase: "type",
    title: "A condition does not have two constructors",
    explanation:
      "`if`, `while`, `&&` and `||` test a value of a data type with exactly two constructors. The first means false.",
    example: "val sign (n: int) : int = if n then 1 else 0\n",
    fixed: "val sign (n: int) : int = if n <> 0 then 1 else 0\n",
  },
  "pattern-mismatch": {
    phase: "type",
    title: "A pattern does not fit its value",
    explanation:
      "A pattern must have the shape of its value. `let` cannot test which constructor a value has, and the left side of `;` must be `()`.",
    example: `val get (o: option int) : int =
  let Some { contents } = o in
  contents
`,
    fixed: `val get (o: option int) : int =
  match o with
  | Some { contents } -> contents
  | None -> 0
  end
`,
  },
  "wrong-variance": {
    phase: "type",
    title: "A variance mark does not hold",
    explanation:
      "`+a` promises that a type is covariant in `a`, and `-a` that it is contravariant. A borrowed argument also comes back to the caller, so `a -> ()` is invariant in `a`.",
    example: "data sink -a = Sink { put: a -> () }\n",
    fixed: "data sink -a = Sink { put: (consumes a) -> () }\n",
  },
  "interface-mismatch": {
    phase: "type",
    title: "A definition differs from its declaration",
    explanation:
      "A `data` or `alias` declaration repeats the definition exactly. An `abstract` one may hide it, but its facts and variances must be true of it.",
    example: {
      "main.mz": "data mutable counter = Counter { count: int }\n",
      "main.mzi": "abstract counter\nfact duplicable counter\n",
    },
    fixed: {
      "main.mz": "data mutable counter = Counter { count: int }\n",
      "main.mzi": "abstract counter\nfact exclusive counter\n",
    },
  },
  "missing-definition": {
    phase: "scope",
    title: "A declared name is not defined",
    explanation:
      "Each name in `m.mzi` needs a definition in `m.mz`. A name that the implementation only opens does not count.",
    example: { "main.mz": "val answer = 42\n", "main.mzi": "val result : int\n" },
    fixed: { "main.mz": "val answer = 42\n", "main.mzi": "val answer : int\n" },
  },
  "search-limit": {
    phase: "limit",
    title: "The search for a permission went on too long",
    explanation:
      "Finding a permission is a search, and the checker stops it after a fixed amount of work for one expression. It is endless when a cyclic value meets a type that grows at each step, as here: no annotation can help, and the link needs a type that does not unfold, such as `unknown`. Where many type variables are to be inferred at once, an annotation or an instantiation such as `f [int] x` narrows the search.",
    example: `data tower a = Floor { up: tower (a, a) }

val climb (x: Floor { up = x }) : tower int = x
`,
    fixed: `data tower a = Floor { up: unknown }

val climb (x: Floor { up = x }) : tower int = x
`,
  },
} satisfies Entries;
