// Well-typed programs of a given shape and size, to measure how compile time grows.
const times = (n, line) => Array.from({ length: n }, (_, i) => line(i)).join("\n");

export const shapes = {
  /** Many top-level types and functions, about 16 lines for each unit of N. */
  wide: (n) =>
    `${times(
      n,
      (i) => `data mutable tree${i} a = Leaf${i} | Node${i} { left: tree${i} a; item: a; right: tree${i} a }
val rec size${i} [a] (t: tree${i} a) : int =
  match t with
  | Leaf${i} -> 0
  | Node${i} -> size${i} t.left + 1 + size${i} t.right
  end
val rec flip${i} [a] (t: tree${i} a) : () =
  match t with
  | Leaf${i} -> ()
  | Node${i} ->
      let l = t.left in
      t.left <- t.right; t.right <- l;
      flip${i} t.left; flip${i} t.right
  end
val use${i} (x: int) : int =
  let t = Node${i} { left = Leaf${i}; item = newref x; right = Leaf${i} } in flip${i} t; size${i} t`,
    )}
val () = print (use${n - 1} 1)`,

  /** One function with N mutable locals, each followed by a branch that must be merged. */
  merges: (n) =>
    `val main (k: int) : int =
  let total = newref 0 in
${times(n, (i) => `  let r${i} = newref ${i} in\n  if k > ${i} then r${i} := k else total := !total + !r${i};`)}
  !total
val () = print (main 0)`,

  /** One match with N branches on a type with N constructors. */
  branches: (n) =>
    `data code =\n${times(n, (i) => `  | C${i} { x: int }`)}
val number (c: code) : int =
  match c with\n${times(n, (i) => `  | C${i} -> c.x + ${i}`)}
  end
val () = print (number (C${n - 1} { x = 1 }))`,

  /** N parentheses and N conditionals inside one another: exponential for a naive PEG. */
  nested: (n) =>
    `val f (k: int) : int =\n${times(n, (i) => `(if k = ${i} then ${i} else`)} 0 ${")".repeat(n)}\nval () = print (f 1)`,
};
