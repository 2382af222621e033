import { summaryOf } from "../parse/support.js";
import { lastItem, lastValue, prelude, resolve } from "./support.js";

const interfaces = { shapes: "data shape = Circle { radius: int }\nval area: shape -> int" };

describe("a name", () => {
  test("means its latest binding, until that one's scope ends", () => {
    const { steps, result } = lastValue("val it = let x = 1 in ((let x = x in x), x)");
    const [inner, after] = result.items;
    const outer = steps[0].bindings[0].pattern.variable;
    expect(inner.steps[0].bindings[0].value.variable).toBe(outer);
    expect(inner.result.variable).toBe(inner.steps[0].bindings[0].pattern.variable);
    expect(after.variable).toBe(outer);
  });

  test("is hidden by a later open, but is still the module's own", () => {
    const { implementation } = resolve("val area = 1\nopen shapes\nval it = area", { interfaces });
    expect(implementation.items[1].bindings[0].value.variable.module.name).toBe("shapes");
    expect(implementation.names.variables.get("area").module.name).toBe("main");
    expect([...implementation.names.constructors.keys()]).toEqual([]);
  });

  test("belongs to the module only at top level", () => {
    const [{ pattern, value }] = lastItem("val it = let x = 1 in x").bindings;
    expect([pattern.variable.module?.name, value.result.variable.module]).toEqual(["main", undefined]);
  });

  test("in the annotation of an arm may be the pattern's own", () => {
    const { arms } = lastValue("val it = match fail with (a, (b: =a)) -> b end");
    expect(arms[0].annotation.items[1].subject).toBe(arms[0].pattern.items[0].variable);
  });
});

test("a module imports the prelude, then what it names", () => {
  const { implementation } = resolve("val it = (option::force, shapes::area)", { interfaces });
  const names = (modules) => modules.map(({ module }) => module.name);
  expect(names(implementation.imports)).toEqual([...names(prelude), "shapes"]);
});

describe("after an error", () => {
  test("the other items are resolved, and report their own", () => {
    const result = resolve("val (a, b) = let local = 1 in oops\nval c = a + b\nval d = local");
    expect(summaryOf(result)).toEqual(["1:31 unbound-name", "3:9 unbound-name"]);
    const [broken, sum] = result.implementation.items;
    expect(sum.bindings[0].value.argument.items.map(({ variable }) => variable)).toEqual(broken.variables);
  });

  test("whatever mentions a broken type is broken in silence", () => {
    const result = resolve(
      "data t = T { f: oops }\nalias u = t\nval f (x: u) : () = ()\nval x = T\nval g = f",
    );
    expect(summaryOf(result)).toEqual(["1:17 unbound-name"]);
    expect(result.implementation.items.map(({ form }) => form)).toEqual([
      "broken",
      "broken",
      "broken",
      "broken",
      "let",
    ]);
  });

  test("an interface keeps its other declarations", () => {
    const result = resolve("val a: oops\nval b: =a", { name: "main.mzi" });
    expect(summaryOf(result)).toEqual(["1:8 unbound-name"]);
    expect([...result.signature.names.variables.keys()]).toEqual(["b"]);
  });
});
