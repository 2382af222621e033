// What the checker says without rejecting the program.
import type { Entries } from "./entry.ts";

export const warningCodes = {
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
