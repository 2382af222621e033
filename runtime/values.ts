// Builds the library's `option` and `list` from JavaScript's ways of saying the same.

export type Option<T> = { readonly $tag: "None" } | { readonly $tag: "Some"; readonly contents: T };

export type List<T> =
  { readonly $tag: "Nil" } | { readonly $tag: "Cons"; readonly head: T; readonly tail: List<T> };

export function option<T>(contents: T | null | undefined): Option<T> {
  return contents === null || contents === undefined ? { $tag: "None" } : { $tag: "Some", contents };
}

export function list<T>(items: readonly T[]): List<T> {
  return items.reduceRight<List<T>>((tail, head) => ({ $tag: "Cons", head, tail }), { $tag: "Nil" });
}
