// Names the characters that are not part of the language, most of which arrive by copy and paste.
import { type Diagnostic, diagnostic } from "../../diagnostics/diagnostic.ts";
import { type Span, textOf } from "../../source/source.ts";

/** A pattern, what it is called, and what to do about it. The first that matches wins. */
const KNOWN: readonly (readonly [RegExp, string, string])[] = [
  [/[“”„«»]/, "curly quote", 'Write a text between straight quotes: `"like this"`.'],
  [
    /[‘’‚]/,
    "curly quote",
    "A text needs straight double quotes, and a name such as `x'` a straight apostrophe.",
  ],
  [/'/, "apostrophe", 'Write a text as `"a"`, and a type variable as `a`, bound by `[a]`.'],
  [/`/, "backquote", 'Write a text between straight quotes: `"like this"`.'],
  [/#/, "hash sign", "Write a comment as `(* like this *)`."],
  [/\\/, "backslash", "Write an anonymous function as `fun (x: int) : int = x + 1`."],
  [/[‐-―−]/, "typographic dash", "Type a plain `-` instead."],
  [/…/, "ellipsis", "Replace it with the code that it stands for."],
  [/←/, "arrow", "Type `<-` instead."],
  [/[×·]/, "multiplication sign", "Type `*` instead."],
  [/[≤≥≠]/, "comparison sign", "Type `<=`, `>=` or `<>` instead."],
  [/[∀∃]/, "quantifier sign", "Write `[a] t` for every `a`, and `{a} t` for some `a`."],
  [/\u00a0|\u202f/, "no-break space", "Type an ordinary space instead."],
  [/\ufeff/, "byte-order mark", "Delete it: it belongs only at the start of a file."],
  [/\p{Z}/u, "special space", "Type an ordinary space instead."],
  [/\p{Cf}/u, "invisible character", "Delete it."],
  [/\p{Cc}/u, "control character", "Delete it, or check that this is a text file."],
  [/[\p{L}\p{M}]/u, "letter", "Names use unaccented Latin and Greek letters, digits, `_` and `'`."],
];

/** What `decode` makes of bytes that are not text. */
export const UNDECODED = /\p{Surrogate}/u;

export function invalidEncoding(span: Span): Diagnostic {
  return diagnostic("stray-character", span, "this character is not encoded in UTF-8", {
    hint: "Save the file as UTF-8. Only comments may be in another encoding, such as Latin-1.",
  });
}

export function strayCharacter(span: Span): Diagnostic {
  const character = textOf(span);
  if (UNDECODED.test(character)) return invalidEncoding(span);
  const [, name = "character", hint] = KNOWN.find(([pattern]) => pattern.test(character)) ?? [];
  const point = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const shown = /[\p{C}\p{Z}\p{M}`]/u.test(character) ? "" : ` \`${character}\``;
  return diagnostic("stray-character", span, `the ${name}${shown} (U+${point}) cannot appear here`, { hint });
}
