// The checker's errors about who holds a permission, and what its mode allows.
import type { Entries } from "./entry.ts";

export const ownershipCodes = {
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
} satisfies Entries;
