import { textOf } from "../../compiler/source/source.ts";
import { lastItem, lastValue, show } from "./support.js";

const PAIR = "data pair = Pair { left: int; right: int }\n";

describe("a type", () => {
  test.each([
    ["(a: =b, b: int)", "{a}! {b}! ((a: =b), (b: int))"],
    ["(x: int) -> (y: =x)", "<x> (x: int) -> {y}! (y: =x)"],
    ["option (x: int)", "(option {x}! (x: int))"],
    ["[a, p: perm] (consumes a | consumes p) -> ()", "[a] [p] <> (consumes a | consumes p) -> ()"],
    ["[a] duplicable a => exclusive a => a -> a", "[a] <> ((a | exclusive a) | duplicable a) -> a"],
    ["{x: value} (| x @ (y: int) * x = x)", "{x} (() | ((x @ {y}! (y: int)) * (x @ =x)))"],
    ["Pair { right: int; left: bool }", "Pair {bool; int}"],
    ["Pair { left, right: int | empty }", "(Pair {int; int} | empty)"],
    ["Pair { left:: int; right = left }", "{left}! Pair {(left: int); =left}"],
    ["Pair { left:: int; right: (r: int) } -> ()", "<> {left}! {r}! Pair {(left: int); (r: int)} -> ()"],
    ["(option) (int)", "(option int)"],
  ])("%s is %s", (text, expected) => {
    expect(show(lastItem(`${PAIR}alias it = ${text}`).definitions[0].body)).toBe(expected);
  });
});

describe("a type definition", () => {
  test("gives its adopts clause to every branch", () => {
    const [{ constructors }] = lastItem("data mutable t = A | {a} B { f:: a | empty } adopts t").definitions;
    expect(constructors.map(({ branch }) => show(branch))).toEqual([
      "A {} adopts t",
      "{a} {f}! (B {(f: a)} adopts t | empty)",
    ]);
  });

  test("sees the types and constructors of its whole group", () => {
    const [t, u] = lastItem("data t = T { next: U { back: t } } and u = mutable U { back: t }").definitions;
    expect(t.constructors[0].branch.items[0].ctor).toBe(u.constructors[0]);
    expect([t, u].map(({ constructors }) => constructors[0].mutable)).toEqual([false, true]);
  });

  test("keeps its variances and facts", () => {
    const [table] = lastItem(
      "abstract table +k -v w fact duplicable v => exclusive ((table k) v w)",
    ).definitions;
    expect(table.variances).toEqual(["covariant", "contravariant", "invariant"]);
    expect(table.facts).toEqual([{ mode: "exclusive", hypotheses: [{ parameter: 1, mode: "duplicable" }] }]);
  });
});

describe("a function", () => {
  test("binds the same variables in its type, its pattern and its body", () => {
    const { arrow, parameter, body } = lastValue("val f (x: int, Some { contents: (n: int) }) : int = n");
    expect(parameter.items[0].variable).toBe(arrow.names[0]);
    expect(parameter.items[1].fields[0].value.variable).toBe(arrow.names[1]);
    expect(body.variable).toBe(arrow.names[1]);
  });

  test("has a variable for each wildcard, and a header", () => {
    const { wildcards, arrow, header } = lastValue("val f [a] duplicable a => (x: _ | x @ _) : _ = x");
    expect(new Set(wildcards).size).toBe(3);
    expect(show(arrow)).toBe("<x> (((x: _) | (x @ _)) | duplicable a) -> _");
    expect(textOf(header)).toBe("f [a] duplicable a => (x: _ | x @ _) : _");
  });
});

describe("an expression", () => {
  test("calls whichever operator is in scope, except for && and ||", () => {
    const { steps, result } = lastValue("val it = let (-) = 1 and (&&) = 2 in -3 && true");
    expect(result.form).toBe("and");
    expect(result.left.callee.variable).toBe(steps[0].bindings[0].pattern.variable);
    expect(result.left.argument.items.map(({ value }) => value)).toEqual([0, 3]);
  });

  test("negates floats", () => {
    expect(lastValue("val it = -1.5")).toMatchObject({ form: "literal", value: -1.5 });
    const { callee, argument } = lastValue("val x = 1.5 val it = -. x");
    expect([callee.variable.name, argument.items[0].value]).toEqual(["-.", -0]);
  });

  test("gives literals the prelude's types, whatever their names mean here", () => {
    const { items } = lastValue('data int = I alias text = int val float = 0 val it = (1, "a", 1.5)');
    expect(items.map(({ type }) => type.definition.module.name)).toEqual(["int", "basics", "basics"]);
  });

  test("gathers the annotations of a pattern into one type", () => {
    const text = `${PAIR}val (a, Pair { right = (r: int) }) = fail`;
    expect(show(lastValue(text).type)).toBe("(unknown, Pair {unknown; int})");
    expect(lastValue("val (a, (b: unknown)) = fail").form).toBe("fail");
  });

  test("evaluates the operands of taking once", () => {
    const { steps, result } = lastValue("val b = 0 val it = taking b.first from b begin 1 end");
    const bindings = steps.map((step) => step.bindings[0]);
    expect(bindings.map(({ value }) => value.form)).toEqual(["read", "take", "literal", "give"]);
    expect(bindings[3].value.adoptee.variable).toBe(bindings[0].pattern.variable);
    expect(result.variable).toBe(bindings[2].pattern.variable);
  });
});
