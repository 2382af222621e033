// The names that an item defines, as far as its text tells. This works on items that do not resolve,
// and uses loops, since the reason may be that they are too deep.
import type { Item, Name, Pattern, RecordType, Type } from "../1-parse/syntax.ts";

export function namesOf(item: Item): { variables: Name[]; constructors: Name[] } {
  switch (item.form) {
    case "open":
      return { variables: [], constructors: [] };
    case "bindings":
      return { variables: item.bindings.flatMap(({ pattern }) => boundNames(pattern)), constructors: [] };
    case "declaration":
    case "alias":
    case "abstract":
      return { variables: [item.name], constructors: [] };
    case "data": {
      const branches = item.members.flatMap((member) => member.branches);
      return {
        variables: item.members.map(({ name }) => name),
        constructors: branches.flatMap(({ type }) => recordOf(type)?.ctor ?? []),
      };
    }
  }
}

/** The record of a branch, which may lie under existentials, introductions and bars. */
export function recordOf(branch: Type): RecordType | undefined {
  let type = branch;
  while (type.form !== "record") {
    if (type.form === "exists") type = type.body;
    else if (type.form === "named" || type.form === "bar") type = type.type;
    else return undefined;
  }
  return type;
}

export function boundNames(root: Pattern): Name[] {
  const names: Name[] = [];
  const patterns = [root];
  for (const pattern of patterns) {
    if (pattern.form === "bind") names.push(pattern.name);
    if ("inner" in pattern && pattern.inner) patterns.push(pattern.inner);
    if (pattern.form === "tuple") for (const item of pattern.items) patterns.push(item);
    if (pattern.form === "construct") for (const { value } of pattern.fields) patterns.push(value);
  }
  return names;
}
