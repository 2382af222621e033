import { isDeepStrictEqual } from "node:util";
import { BOTTOM } from "../../compiler/2-resolve/types.ts";
import { freeze } from "../../compiler/driver/frozen.ts";
import { memoryHost } from "../../compiler/driver/host.ts";
import { Session } from "../../compiler/driver/session.ts";
import { library } from "../support/compile.js";

function interfacesIn(library) {
  const graph = new Session(memoryHost(), library).graphFrom("");
  return library.names().map((name) => graph.analysisOf(graph.locator.inLibrary(name), ".mzi").exports);
}

const resolved = interfacesIn(library);
const frozen = freeze(resolved);
// This library has no sources, so nothing can come from them.
const thawed = interfacesIn({ ...library, readFile: (name) => frozen.get(name.replace(/\.mzi\.json$/, "")) });
const named = (name) => thawed.find(({ module }) => module.name === name);

test("every interface of the library survives, with the same sharing", () => {
  expect(thawed.map(({ module }) => module.name)).toEqual(library.names());
  expect(isDeepStrictEqual(freeze(thawed), frozen)).toBe(true);
  expect([...named("list").names.variables.keys()]).toContain("map");
});

test("identities hold across interfaces, and for the constant types", () => {
  expect(named("list").imports).toContain(named("option"));
  const none = named("option").names.constructors.get("None");
  expect(none.definition.constructors[none.index]).toBe(none);
  expect(none.branch.adopts).toBe(BOTTOM);
});

test("places survive", () => {
  const { source, start, end } = named("option").names.constructors.get("Some").span;
  expect([source.path, source.text.slice(start, end)]).toEqual(["stdlib/option.mzi", "Some"]);
});
