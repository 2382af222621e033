import { memoryHost } from "../../compiler/driver/host.ts";
import { Session } from "../../compiler/driver/session.ts";
import { check, codesOf, compile, library, rendered, run } from "../support/compile.js";

const checkWith = (options, files, main = "main.mz") =>
  new Session(memoryHost(files), library, options).check(main);

describe("finding a module", () => {
  const main = "val x: int = m::x\n";
  const right = "val x: int\n";
  const wrong = "val x: bool\n";

  test("the main file's folder comes before the included ones", () => {
    const files = { "app/main.mz": main, "app/m.mzi": right, "lib/m.mzi": wrong };
    expect(codesOf(checkWith({ include: ["lib"] }, files, "app/main.mz"))).toEqual([]);
  });

  test("included folders are tried in order", () => {
    const files = { "main.mz": main, "a/m.mzi": right, "b/m.mzi": wrong };
    expect(checkWith({ include: ["a", "b"] }, files).ok).toBe(true);
    expect(checkWith({ include: ["b", "a"] }, files).ok).toBe(false);
  });

  test("a user's module hides the library's, but not from the library", () => {
    const { stdout } = run({
      "main.mz": "val () = print (list::mine, mlist::length (mlist::MNil))\n",
      "list.mz": "val mine = 7\n",
    });
    expect(stdout).toBe("(7, 0)\n");
  });

  test("a module may be called basics, and the prelude still has its own", () => {
    expect(run({ "main.mz": "val () = print (basics::x % 4)\n", "basics.mz": "val x = 7\n" }).stdout).toBe(
      "3\n",
    );
  });

  test.each(["info", "bool", "physical", "int", "option", "ref", "print", "autoarray"])(
    "a module may not be called %s",
    (name) => expect(codesOf(check({ [`${name}.mz`]: "" }, `${name}.mz`))).toEqual(["reserved-module-name"]),
  );

  test("a missing module gets one error and a suggestion", () => {
    const report = check("val a = lsit::nil\nval b = lsit::nil\n");
    expect(codesOf(report)).toEqual(["module-not-found"]);
    expect(report.diagnostics[0].hint).toBe("Did you mean `list`?");
  });

  test("the main file need not have the name of a module", () => {
    expect(run({ "my-app.mz": "val () = print 1\n" }, { main: "my-app.mz" }).stdout).toBe("1\n");
  });

  test("a file that cannot be read is reported with the host's reason", () => {
    const host = {
      readFile: () => {
        throw new Error("the disk is on fire");
      },
    };
    expect(rendered(new Session(host, library).check("main.mz"))).toContain("the disk is on fire");
  });
});

describe("interfaces", () => {
  const files = { "main.mz": "val () = print m::x\n", "m.mzi": "val x: int\n", "m.mz": "val x = true\n" };

  test("checking reads only the interface of an import, and building checks its code too", () => {
    expect(check(files).ok).toBe(true);
    expect(check(files).consulted).not.toContain("m.mz");
    expect(compile(files).ok).toBe(false);
  });

  test("an error in an imported interface is told once, and nothing follows from it", () => {
    const report = check({
      "main.mz": "val y = (m::x, n::x)\n",
      "m.mzi": "val x: itn\n",
      "n.mzi": "open m\n",
    });
    expect(report.diagnostics.map(({ span }) => span.source.path)).toEqual(["m.mzi"]);
  });

  test("each module runs once, after its imports, in order of mention", () => {
    const { stdout } = run({
      "main.mz": "val () = print (b::x + a::x)\n",
      "a.mz": "val () = print 2\nval x = shared::x\n",
      "b.mz": "val () = print 1\nval x = shared::x\n",
      "shared.mz": "val () = print 0\nval x = 5\n",
    });
    expect(stdout).toBe("0\n1\n2\n10\n");
  });
});

describe("cycles", () => {
  test.each([
    ["a module that names itself", { "main.mz": "val x = 1\nval y = main::x\n" }],
    ["an interface that names itself", { "main.mz": "", "main.mzi": "open main\n" }],
    ["through the main file", { "main.mz": "open a\n", "main.mzi": "", "a.mzi": "open main\n", "a.mz": "" }],
    [
      "among imported interfaces",
      { "main.mz": "open a\n", "a.mzi": "open b\n", "b.mzi": "open a\n", "a.mz": "", "b.mz": "" },
    ],
  ])("%s is one scope error", (_name, files) => {
    for (const report of [check(files), compile(files)]) {
      expect(report.diagnostics).toMatchObject([{ code: "import-cycle", phase: "scope" }]);
    }
  });

  test("a cycle through implementations only is checked, but not built", () => {
    const files = { "main.mz": "open a\n", "main.mzi": "", "a.mz": "open main\n", "a.mzi": "" };
    expect(check(files).ok).toBe(true);
    expect(check(files, "a.mz").ok).toBe(true);
    expect(codesOf(compile(files))).toEqual(["import-cycle"]);
  });
});
