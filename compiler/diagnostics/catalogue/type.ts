import type { Entries } from "./entry.ts";

export const typeCodes = {
  "use-after-consume": {
    phase: "type",
    title: "A value is used after its permission was consumed",
    explanation:
      "Using a value takes a permission for it, and the permission for mutable data is not duplicable: it has one owner at a time. A parameter marked `consumes`, a `give`, or a new thread takes it away, from every name of the value. That is what rules out use after free and data races. Use the value earlier, or let the function borrow it by leaving `consumes` out. A value whose type is a variable `a` counts as mutable, unless the function says `duplicable a =>`.",
    example: `val drop (consumes r: ref int) : () = ()

val () =
  let r = newref 0 in
  drop r;
  incr r
`,
    fixed: `val drop (consumes r: ref int) : () = ()

val () =
  let r = newref 0 in
  incr r;
  drop r
`,
  },
  "lost-in-branch": {
    phase: "type",
    title: "A permission does not survive every branch",
    explanation:
      "After an `if` or a `match`, a value keeps only what is true of it at the end of every branch. Leave it in the same state in each, or move the use into the branches that still have it.",
    example: `val drop (consumes r: ref int) : () = ()

val f (early: bool) : () =
  let r = newref 0 in
  if early then drop r;
  incr r
`,
    fixed: `val drop (consumes r: ref int) : () = ()

val f (early: bool) : () =
  let r = newref 0 in
  if early then drop r else incr r
`,
  },
  "branch-mismatch": {
    phase: "type",
    title: "Branches give a value different types",
    explanation:
      "The branches of an `if` or a `match` may end with different types for their result, or for a field that they write. But then nothing is known about that value afterwards, and using it is an error. To keep both possibilities, wrap them in the constructors of one data type.",
    example: `val size (big: bool) : int =
  let n = if big then 100 else "small" in
  n + 1
`,
    fixed: `val size (big: bool) : int =
  let n = if big then 100 else 1 in
  n + 1
`,
  },
  "missing-else": {
    phase: "type",
    title: "An `if` that gives a value has no `else`",
    explanation:
      "`if c then e` means `if c then e else ()`, so it suits only an `e` that is run for its effect. There is no early return: each branch gives the result.",
    example: "val sign (n: int) : int = if n > 0 then 1\n",
    fixed: "val sign (n: int) : int = if n > 0 then 1 else 0\n",
  },
  "used-twice": {
    phase: "type",
    title: "One permission is needed twice at once",
    explanation:
      "A function with two mutable parameters may rely on their being different blocks, and so may whoever gets a result with two mutable parts. One value cannot be both, under whatever names. A value of a type variable counts as mutable, unless the function says `duplicable a =>`.",
    example: "val both [a] (consumes x: a) : (a, a) = (x, x)\n",
    fixed: "val both [a] duplicable a => (x: a) : (a, a) = (x, x)\n",
  },
  "not-captured": {
    phase: "type",
    title: "A function or loop uses a permission that it cannot capture",
    explanation:
      "A function or a loop body may run any number of times, so it sees only the duplicable permissions around it. A function asks for the others after a bar in its parameters, as in `(n: int | r @ ref int)`, and each call then lends them. A loop lists them after `preserving`, joined by `*`.",
    example: `val () =
  let sum = newref 0 in
  for i = 1 to 10 do sum := !sum + i
`,
    fixed: `val () =
  let sum = newref 0 in
  preserving sum @ ref int
  for i = 1 to 10 do sum := !sum + i
`,
  },
  "not-given-back": {
    phase: "type",
    title: "A borrowed permission is not given back",
    explanation:
      "A parameter without `consumes` is only borrowed: the caller expects it back, whole and at the same type. So the function cannot return it, store it or give it away, nor any part of it. Mark it `consumes` to keep it, or say `duplicable a =>` if its type can be shared. Likewise, each turn of a loop must end with the permission that the loop preserves.",
    example: "val wrap [a] (x: a) : option a = Some { contents = x }\n",
    fixed: "val wrap [a] (consumes x: a) : option a = Some { contents = x }\n",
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
  "missing-permission": {
    phase: "type",
    title: "A permission is not available",
    explanation:
      "A call or a signature needs a permission that nothing has provided. Ask for it in the enclosing function's parameters, after a bar, or obtain it first, as from a lock.",
    example: `abstract ticket : perm

val enter (| ticket) : () = ()
val visit () : () = enter ()
`,
    fixed: `abstract ticket : perm

val enter (| ticket) : () = ()
val visit (| ticket) : () = enter ()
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
  "not-duplicable": {
    phase: "type",
    title: "A type is not duplicable",
    explanation:
      "A function declared with `duplicable a =>` copies values of that type. Mutable data cannot be copied in that way, since it would then have two owners. Nor can a type variable, unless its own function says `duplicable a =>` too.",
    example: `val twin [a] duplicable a => (x: a) : (a, a) = (x, x)

val twins [b] (consumes y: b) : (b, b) = twin [b] y
`,
    fixed: `val twin [a] duplicable a => (x: a) : (a, a) = (x, x)

val twins [b] duplicable b => (y: b) : (b, b) = twin [b] y
`,
  },
  "not-exclusive": {
    phase: "type",
    title: "A type is not exclusive",
    explanation:
      "Only a mutable block is exclusive, which means that it has a single owner. Adoption needs that, and so does a function declared with `exclusive a =>`.",
    example: "data mutable owner = Owner adopts int\n",
    fixed: "data mutable owner = Owner adopts ref int\n",
  },
  "not-a-record": {
    phase: "type",
    title: "A field is used on a value whose constructor is not known",
    explanation:
      "Reading or writing a field, or changing a tag, needs to know the value's constructor. For a type with several, find out with `match` or `if`.",
    example: "val get (o: option int) : int = o.contents\n",
    fixed: "val get (o: option int) : int = if o then o.contents else 0\n",
  },
  "immutable-write": {
    phase: "type",
    title: "An immutable block is changed",
    explanation:
      "Only the blocks of a `mutable` constructor can be written to or get another tag. A tag update to an immutable constructor freezes a block for good.",
    example: `data point = Point { x: int }

val reset (p: point) : () = p.x <- 0
`,
    fixed: `data mutable point = Point { x: int }

val reset (p: point) : () = p.x <- 0
`,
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
  "not-an-adopter": {
    phase: "type",
    title: "A value cannot adopt",
    explanation:
      "An adopter is a mutable block. Its `adopts` clause comes from its data type, once an annotation or a signature has given it that type, or from the annotation in a first `give (x : t) to y`.",
    example: `data mutable owner = Owner adopts ref int

val () =
  let o = Owner in
  give newref 0 to o
`,
    fixed: `data mutable owner = Owner adopts ref int

val () =
  let o : owner = Owner in
  give newref 0 to o
`,
  },
  "adopts-conflict": {
    phase: "type",
    title: "Branches disagree on what a value adopts",
    explanation: "All the adoptees of one adopter have one type, whichever branch gave them.",
    example: `val f (b: bool) : () =
  let o = newref 0 in
  if b then give (newref 1 : ref int) to o
  else give (newref () : ref ()) to o;
  incr o
`,
    fixed: `val f (b: bool) : () =
  let o = newref 0 in
  if b then give (newref 1 : ref int) to o
  else give (newref 2 : ref int) to o;
  o.contents <- 1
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
  "export-not-duplicable": {
    phase: "type",
    title: "An exported value is not duplicable",
    explanation: "Any number of modules may import a value, so its permission must be duplicable.",
    example: { "main.mz": "val count = newref 0\n", "main.mzi": "val count : ref int\n" },
    fixed: {
      "main.mz": "val counter () : ref int = newref 0\n",
      "main.mzi": "val counter : () -> ref int\n",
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
  "missing-case": {
    phase: "type",
    severity: "warning",
    title: "A match can miss",
    explanation: "No arm matches the value that the warning names, so the program would stop there.",
    example: `val get (o: option int) : int =
  match o with
  | Some { contents } -> contents
  end
`,
    fixed: `val get (o: option int) : int =
  match o with
  | Some { contents } -> contents
  | None -> 0
  end
`,
  },
  "unreachable-arm": {
    phase: "type",
    severity: "warning",
    title: "An arm never runs",
    explanation:
      "The first arm that matches is the one that runs, and the arms above this one leave nothing for it.",
    example: `val get (o: option int) : int =
  match o with
  | _ -> 0
  | Some { contents } -> contents
  end
`,
    fixed: `val get (o: option int) : int =
  match o with
  | Some { contents } -> contents
  | _ -> 0
  end
`,
  },
  "ambiguous-merge": {
    phase: "type",
    severity: "warning",
    title: "One permission could go to either of two values",
    explanation:
      "In one branch two names stand for one mutable block, and in the other they do not. After the branches only one of them can keep the permission. The result comes first; an annotation makes the choice explicit.",
    example: `val f (b: bool) : () =
  let x = newref 0 in
  let y = if b then x else newref 1 in
  incr y
`,
    fixed: `val f (b: bool) : () =
  let x = newref 0 in
  let y : ref int = if b then x else newref 1 in
  incr y
`,
  },
  permissions: {
    phase: "type",
    severity: "info",
    title: "The current permissions",
    explanation:
      "`info x` shows the permissions for `x`, or where they went. `if explain` and `match explain` show those of every local variable once the branches have been merged. Branches that end a function are never merged, so there it shows the permissions before them. None of this does anything at run time.",
    example: `val () =
  let r = newref 0 in
  info r
`,
  },
} satisfies Entries;
