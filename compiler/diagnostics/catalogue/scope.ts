// The errors of name resolution and kind checking.
import type { Entries } from "./entry.ts";

export const scopeCodes = {
  "unbound-name": {
    phase: "scope",
    title: "A name is not in scope",
    explanation:
      "A value, type or permission must be defined before it is used. A function sees itself only after `rec`, a type variable is bound by `[a]`, and a name from another module needs `m::name` or `open m`.",
    example: "val total = 1\nval twice = 2 * totl\n",
    fixed: "val total = 1\nval twice = 2 * total\n",
  },
  "unbound-constructor": {
    phase: "scope",
    title: "A constructor is not in scope",
    explanation:
      "A name that starts with a capital letter is a constructor, which a `data` type must define first. One from another module needs `m::Name` or `open m`.",
    example: "val nothing = Non\n",
    fixed: "val nothing = None\n",
  },
  "duplicate-name": {
    phase: "scope",
    title: "A name is bound twice at once",
    explanation:
      "A later definition may hide an earlier one. But one pattern, parameter list, record, `and` group or interface cannot give a name two meanings.",
    example: "val add (x: int, x: int) : int = x + x\n",
    fixed: "val add (x: int, y: int) : int = x + y\n",
  },
  "kind-mismatch": {
    phase: "scope",
    title: "A type, a permission and a value are mixed up",
    explanation:
      "There are three kinds: a `type` describes values, a `perm` such as `x @ t` grants the use of one, and a `value` is one. A binder has kind `type` unless it says otherwise. All three share one namespace, so a variable can hide a type of the same name.",
    example: "val keep [p] (| p) : () = ()\n",
    fixed: "val keep [p: perm] (| p) : () = ()\n",
  },
  "ghost-variable": {
    phase: "scope",
    title: "A variable of the types is used as an expression",
    explanation:
      "A variable bound by a quantifier, by `let flex` or by a `::` field lets types speak of a value. It is erased with the types, so the program cannot compute with it. Only patterns and parameters bind real variables.",
    example: "val read [r: value] (| r @ ref int) : int = !r\n",
    fixed: "val read (r: ref int) : int = !r\n",
  },
  "type-arity": {
    phase: "scope",
    title: "A type has too few or too many arguments",
    explanation:
      "A type is always given one argument for each of its parameters. They follow its name, each in parentheses unless it is one word.",
    example: "val none : option ref int = None\n",
    fixed: "val none : option (ref int) = None\n",
  },
  "misplaced-consumes": {
    phase: "scope",
    title: "`consumes` is outside a function's parameter",
    explanation:
      "`consumes` marks the part of a parameter that a call does not give back. It may sit in the parameter's tuples, fields and permissions, but not under `@`, a type's argument, a quantifier or another `consumes`. A loop gives back all that it is `preserving`.",
    example: "val drop (r: unknown | r @ (consumes ref int)) : () = ()\n",
    fixed: "val drop (r: unknown | consumes r @ ref int) : () = ()\n",
  },
  "misplaced-wildcard": {
    phase: "scope",
    title: "`_` is used where a type must be written",
    explanation:
      "`_` asks the checker to find a type. It may be the parameter or result of a function definition, or a component, field or permission's type in those. Elsewhere, write the type or name it with `let flex`.",
    example: "val none : option _ = None\n",
    fixed: "val none : option int = None\n",
  },
  "misplaced-constraint": {
    phase: "scope",
    title: "A mode constraint is not before an arrow",
    explanation:
      "`duplicable a =>` is a demand on the caller of a function, so it comes after all the quantifiers and just before the function type. Any other type carries a mode as `(t | duplicable a)`.",
    example: "alias copier = [a] duplicable a => [b] (a, b) -> a\n",
    fixed: "alias copier = [a, b] duplicable a => (a, b) -> a\n",
  },
  "record-type-fields": {
    phase: "scope",
    title: "A record type has the wrong fields",
    explanation:
      "A constructor used as a type describes every one of its fields, in any order. `unknown` says nothing about a field.",
    example: "val get (o: Some) : int = o.contents\n",
    fixed: "val get (o: Some { contents: int }) : int = o.contents\n",
  },
  "invalid-branch": {
    phase: "scope",
    title: "A branch of a `data` type is malformed",
    explanation:
      "Each branch defines a new constructor with named fields, perhaps under `{a}` quantifiers or with a permission. `mutable` goes either after `data` or before single branches.",
    example: "data shape = Circle int\n",
    fixed: "data shape = Circle { radius: int }\n",
  },
  "immutable-adopter": {
    phase: "scope",
    title: "An immutable type has an `adopts` clause",
    explanation:
      "Whoever owns an adopter owns its adoptees, so an adopter must have a single owner. Only a `data mutable` type does.",
    example: "data pool = Pool adopts ref int\n",
    fixed: "data mutable pool = Pool adopts ref int\n",
  },
  "invalid-fact": {
    phase: "scope",
    title: "A `fact` is malformed",
    explanation:
      "A fact says when an abstract type has a mode. Its hypotheses are about the parameters, and its conclusion is about the type applied to all its parameters in order. There is at most one fact for each mode.",
    example: "abstract box a\nfact duplicable (box int)\n",
    fixed: "abstract box a\nfact duplicable a => duplicable (box a)\n",
  },
  "empty-match": {
    phase: "scope",
    title: "A `match` has no arm",
    explanation: "A `match` needs at least one arm. Where no value can arrive, write `fail`.",
    example: "val zero (o: option int) : int = match o with end\n",
    fixed: "val zero (o: option int) : int = match o with _ -> 0 end\n",
  },
  "untyped-builtin": {
    phase: "scope",
    title: "A `builtin` has the type `unknown`",
    explanation:
      "The declared type is all that the checker knows of a `builtin`, and `unknown` allows no use of it. Builtins are for the library: a program reaches JavaScript with `extern`.",
    example: "val now : unknown = builtin now\n",
    fixed: 'val now : () -> float = extern "Date.now"\n',
  },
  "invalid-recursion": {
    phase: "type",
    title: "`rec` defines something other than a function",
    explanation:
      "Recursive calls are checked against the function's declared type. Each part of a `rec` is therefore a plain name and a function, with no `_` in its type.",
    example: "val rec count = 1\n",
    fixed: "val count = 1\n",
  },
} satisfies Entries;
