// The errors of the lexer and the parser.
import type { Entries } from "./entry.ts";

export const syntaxCodes = {
  "unexpected-token": {
    phase: "syntax",
    title: "A word or symbol is out of place",
    explanation:
      "The program makes sense up to this point, and cannot go on with this word or symbol. The slip itself is often a little earlier.",
    example: "val answer = 6 * * 7\n",
    fixed: "val answer = 6 * 7\n",
  },
  "unclosed-construct": {
    phase: "syntax",
    title: "An `end`, an `in` or a bracket is missing",
    explanation:
      "Every `match` and `begin` needs its `end`, every `let` its `in`, every `if` its `then`, and every bracket its partner. The error points at the one that is left open.",
    example: "val get (o: option int) : int =\n  match o with\n  | None -> 0\n  | Some -> o.contents\n",
    fixed: "val get (o: option int) : int =\n  match o with\n  | None -> 0\n  | Some -> o.contents\n  end\n",
  },
  "missing-result-type": {
    phase: "syntax",
    title: "A function has no result type",
    explanation:
      "Every function declares its result type, after its parameters. That type also says which permissions the caller gains, so the checker does not guess it.",
    example: "val double (x: int) = 2 * x\n",
    fixed: "val double (x: int) : int = 2 * x\n",
  },
  "parameter-list": {
    phase: "syntax",
    title: "Parameters are not in one pair of parentheses",
    explanation:
      "Functions are not curried. A function takes one tuple, and each parameter in it has a type.",
    example: "val add a b = a + b\n",
    fixed: "val add (a: int, b: int) : int = a + b\n",
  },
  "field-separator": {
    phase: "syntax",
    title: "Fields are not separated by `;`",
    explanation:
      "In a type, a pattern and an expression alike, `;` separates the fields of a constructor. A comma makes a tuple, which needs parentheses inside a field.",
    example: "data point = Point { x: int, y: int }\n",
    fixed: "data point = Point { x: int; y: int }\n",
  },
  "needs-parentheses": {
    phase: "syntax",
    title: "Something needs parentheses here",
    explanation:
      "`let` and `fun` reach as far to the right as they can, so they need parentheses, or `begin` and `end`, as a branch of an `if`, the body of a loop or a field. As an operand or an argument, so does `if`. In a type, `x @ t` and `=x` need them as arguments and after a quantifier.",
    example: "val r = newref 0\nval () = r := if !r = 0 then 1 else 2\n",
    fixed: "val r = newref 0\nval () = r := (if !r = 0 then 1 else 2)\n",
  },
  "reserved-word": {
    phase: "syntax",
    title: "A keyword is used as a name",
    explanation:
      "Keywords cannot name a variable, a field, a type or a module. The ones that most often surprise are `above`, `below`, `data`, `empty`, `fact`, `from`, `give`, `open`, `pack`, `take`, `to` and `type`.",
    example: "val distance (from: int, goal: int) : int = goal - from\n",
    fixed: "val distance (start: int, goal: int) : int = goal - start\n",
  },
  "stray-character": {
    phase: "syntax",
    title: "A character is not part of the language",
    explanation:
      "Outside comments and texts, a program uses ASCII, Greek letters, and `λ`, `→` and `⇒`. Curly quotes, dashes and no-break spaces usually come from a word processor or a web page. A file is UTF-8 or UTF-16, and only its comments may hold bytes of another encoding.",
    example: "val greeting = “hello”\n",
    fixed: 'val greeting = "hello"\n',
  },
  "unmatched-comment": {
    phase: "syntax",
    title: "A comment is not closed, or not opened",
    explanation:
      "A comment runs from `(*` to `*)`, and comments nest. `(*)` therefore opens one: multiplication is named `( * )`.",
    example: "val times = (*)\n",
    fixed: "val times = ( * )\n",
  },
  "unclosed-text": {
    phase: "syntax",
    title: "A text has no closing quote",
    explanation:
      "A text ends on the line where it starts. Write `\\n` for a line break, and join texts with `^`.",
    example: 'val greeting = "hello\n',
    fixed: 'val greeting = "hello"\n',
  },
  "invalid-escape": {
    phase: "syntax",
    title: "A text has an unknown escape",
    explanation:
      "A backslash starts one of `\\n`, `\\r`, `\\t`, `\\0`, `\\\"`, `\\'`, `\\\\` and `\\u{e9}`. The last gives any Unicode character by its number in hexadecimal.",
    example: 'val folder = "C:\\work"\n',
    fixed: 'val folder = "C:\\\\work"\n',
  },
  "number-too-large": {
    phase: "syntax",
    title: "A number is too large",
    explanation:
      "An `int` is exact, and lies within ±9007199254740991, which is 2^53 − 1. A `float` is approximate, and reaches about 1.8e308.",
    example: "val big = 9007199254740992\n",
    fixed: "val big = 9007199254740992.0\n",
  },
  "file-too-large": {
    phase: "limit",
    title: "A file is too large",
    explanation:
      "A file may have 16 MiB, and 4,000,000 words and symbols. Split a larger program into several modules.",
    example: "val x1 = 1\nval x2 = 2\n(* and so on, a million times *)\n",
  },
  "nesting-too-deep": {
    phase: "limit",
    title: "A program is nested too deeply",
    explanation:
      "An expression, a type or a pattern may be 10,000 levels deep. Each operator in a chain such as `a + b + c` is a level. A run of definitions, `let`s or statements is not, so the cure is to name the inner parts.",
    example: "val total = 1 + 2 + 3 + (* and so on, over 10,000 times *) 4\n",
    fixed: "val part = 1 + 2 + 3\nval total = part + 4\n",
  },
} satisfies Entries;
