import { build } from "../support/compile.js";

/** The JavaScript of the main module, or of one top-level function in it. */
export function emitted(program, name, options) {
  const text = build(program, options)["main.mjs"];
  if (name === undefined) return text;
  const found = new RegExp(`^(?:export )?function ${name}\\(.*\\n(?: .*\\n)*}`, "m").exec(text);
  if (!found) throw new Error(`there is no function ${name} in:\n${text}`);
  return found[0];
}

export const LIST = "data list a = Nil | Cons { head: a; tail: list a }\n";
