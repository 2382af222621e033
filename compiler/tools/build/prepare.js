// npm runs this before it packs the package, after it clones it, and whenever a project links to it.
import { existsSync } from "node:fs";

// An installed copy is built already, and has no sources to build from.
if (existsSync(new URL("setup.js", import.meta.url))) {
  const { npm, timeOf, BUILT } = await import("./setup.js");
  // Only users of the API need its declarations, which take longer than all the rest.
  if (timeOf("dist/lib/types/compiler/driver/api.d.ts") < timeOf(BUILT)) npm("run --silent build:types");
}
