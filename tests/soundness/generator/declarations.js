// The types and the polymorphic functions that a program may use. It starts with those that it mentions,
// so they are mutated and optimised like the rest of it.

const DECLARATIONS = `
data mutable cell a = Cell { item: a }
data box a = Box { item: a }
data mutable pair a b = Pair { left: a; right: b }
data mutable flipped a b = Flipped { right: a; left: b }
data couple a b = Couple { first: a; second: b }
data mutable owner a = Owner { count: int } adopts a
data chain a = End | Link { head: a; tail: chain a }
data stack a = Bottom | mutable Push { head: a; tail: stack a }
data mutable slot a b = Left { item: a } | Right { other: b }
data mutable light = Red | Green
data shape = Dot | Line { size: int } | Nest { size: int; inner: shape }
data packed = {a} Packed { item: a; use: a -> int }
alias once = {p: perm} ((| consumes p) -> int | p)
val identity [a] (consumes x: a): a = x
val twin [a] duplicable a => (x: a): (a, a) = (x, x)
val apply [a, b] (f: (consumes a) -> b, consumes x: a): b = f x
val choose [a] (c: bool, consumes x: a, consumes y: a): a = if c then x else y
val repeat [p: perm] (f: (| p) -> () | p): () = f (); f ()
val perform [p: perm, q: perm] (f: (| consumes p) -> (| q) | consumes p): (| q) = f ()
val compose [a, b, c] (f: (consumes a) -> b, g: (consumes b) -> c): (consumes a) -> c =
  fun (consumes x: a): c = g (f x)
val exchange [a, b] (consumes x: ref a, consumes y: ref b): (| x @ ref b * y @ ref a) =
  let old = !x in
  x := !y;
  y := old
val distinct [a] exclusive a => (x: a, y: a): int = if x == y then () else 1
val rec map [a, b, p: perm] (f: (consumes a | p) -> b, consumes xs: chain a | p): chain b =
  match xs with
  | End -> End
  | Link { head; tail } -> Link { head = f head; tail = map (f, tail) }
  end
val rec append [a] (consumes xs: chain a, consumes ys: chain a): chain a =
  if xs then Link { head = xs.head; tail = append (xs.tail, ys) } else ys
val rec fold [a, b, p: perm] (f: (consumes b, a | p) -> b, consumes sum: b, xs: chain a | p): b =
  match xs with
  | Link { head; tail } -> fold [a, b] (f, f (sum, head), tail)
  | End -> sum
  end
`
  .trim()
  .split(/\n(?=\S)/)
  .map((text) => {
    const name = /^\w+ (?:mutable |rec )?(\w+)/.exec(text)[1];
    const constructors = text.startsWith("data") ? text.match(/\b[A-Z]\w+/g) : [];
    return { text, mention: new RegExp(`\\b(${[name, ...constructors].join("|")})\\b`) };
  });

export function withDeclarations(program) {
  return DECLARATIONS.reduceRight(
    (rest, { text, mention }) => (mention.test(rest) ? `${text}\n${rest}` : rest),
    program,
  );
}
