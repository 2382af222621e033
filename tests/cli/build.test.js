import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { mezzo, node, startMezzo, until } from "../support/cli.js";
import { readFolder, temporaryFolder, writeFolder } from "../support/files.js";

const PROGRAM = {
  "main.mz": "val () = print (m::double 21)\n",
  "m.mz": "val double (x: int) : int = 2 * x\n",
};
const SUCCESS = { status: 0, stdout: "", stderr: "" };

function project(files = PROGRAM) {
  const cwd = temporaryFolder(files);
  return {
    cwd,
    edit: (files) => writeFolder(cwd, files),
    build: (...options) => mezzo(["build", "main.mz", "-o", "out", ...options], { cwd }),
    output: () => readFolder(path.join(cwd, "out")),
    /** Runs a copy of the output, far from its sources. */
    runElsewhere: () =>
      node(["main.mjs"], { cwd: temporaryFolder(readFolder(path.join(cwd, "out"))) }).stdout,
  };
}

test("the output has a file and a map for each module, and runs as it is", () => {
  const { build, output, runElsewhere } = project();
  expect(build()).toEqual(SUCCESS);
  expect(Object.keys(output())).toEqual(
    expect.arrayContaining(["main.mjs", "main.mjs.map", "m.mjs", "m.mjs.map"]),
  );
  expect(JSON.parse(output()["m.mjs.map"]).sources).toContain("../m.mz");
  expect(runElsewhere()).toBe("42\n");
});

test.each([[[]], [["--bundle"]]])("spaces, # and accents in paths do no harm %j", (options) => {
  const [main, out] = ["é #1 100%/my app#?.mz", "out #é"];
  const cwd = temporaryFolder({
    [main]: "val f (x: int) : int = 1 / x\nval () = print m::x; print (f 0)\n",
    "é #1 100%/m.mz": "val x = 1\n",
  });
  expect(mezzo(["build", main, "-o", out, ...options], { cwd })).toEqual(SUCCESS);
  const { stdout, stderr } = node(["--enable-source-maps", `${out}/my app#?.mjs`], { cwd });
  expect(stdout).toBe("1\n");
  expect(stderr).toContain(`${path.join(cwd, main)}:2:`);
  expect(mezzo(["run", main], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining(`--> ${main}:1:`),
  });
});

test.each([[[]], [["--bundle"]]])("a map finds its source from a folder that is a link %j", (options) => {
  const { cwd, build } = project({ "main.mz": "val () = print 1; fail", "far/away/keep": "" });
  fs.symlinkSync("far/away", path.join(cwd, "out"));
  expect(build(...options)).toEqual(SUCCESS);
  expect(node(["--enable-source-maps", "out/main.mjs"], { cwd }).stderr).toContain(
    path.join(cwd, "main.mz:1:"),
  );
});

describe("earlier output", () => {
  test("stays whole when the program is rejected", () => {
    const { build, edit, output } = project();
    build();
    const before = output();
    edit({ "m.mz": "val double (x: int) : int = 3 * x\n", "main.mz": "val () = print oops\n" });
    expect(build().status).toBe(1);
    expect(output()).toEqual(before);
  });

  test("stays whole when one of the new files cannot be written", () => {
    const { build, edit, output } = project();
    build();
    edit({ "main.mz": "val () = print n::x\n", "n.mz": "val x = 1\n", "out/n.mjs.mezzo-new/obstacle": "" });
    const before = output();
    expect(build().status).toBe(2);
    expect(output()).toEqual(before);
  });

  test.each(["SIGINT", "SIGKILL"])("is whole after %s, and the next build succeeds", async (signal) => {
    const names = Array.from({ length: 150 }, (_, i) => `m${i}`);
    const version = (n) => Object.fromEntries(names.map((name) => [`${name}.mz`, `val () = print ${n}\n`]));
    const { cwd, build, edit, output, runElsewhere } = project({
      "main.mz": names.map((name) => `open ${name}\n`).join(""),
      ...version(1),
    });
    build();
    edit(version(2));
    const { child, ended } = startMezzo(["build", "main.mz", "-o", "out"], { cwd });
    const watcher = fs.watch(path.join(cwd, "out"), () => child.kill(signal));
    await ended;
    watcher.close();
    // Nothing can hold back SIGKILL, which may fall between two renames: each file is whole, old or new.
    expect(runElsewhere()).toMatch(signal === "SIGINT" ? /^(2\n){150}$/ : /^([12]\n){150}$/);
    expect(build()).toEqual(SUCCESS);
    expect(Object.keys(output()).filter((name) => name.endsWith("-new"))).toEqual([]);
  });

  test("loses the files that the program no longer needs, and no others", () => {
    const { build, edit, output } = project();
    build();
    edit({ "main.mz": "", "out/notes.txt": "mine", "out/m.mjs.map": "edited" });
    expect(build()).toEqual(SUCCESS);
    expect(output()).toMatchObject({ "notes.txt": "mine", "m.mjs.map": "edited" });
    expect(Object.keys(output())).not.toContain("m.mjs");
  });
});

describe("programs that are built into one folder", () => {
  function neighbours() {
    const { cwd, edit, output } = project({
      "a #1.mz": `val x: int = extern "./a/js.mjs" "x"
        val () = print (shared::size (list::cons (x, list::nil)), own::default)
        val crash (n: int) : int = 1 / n`,
      "b.mz": `val x: int = extern "./b/js.mjs" "x"
        val () = print (list::rev (list::cons (shared::twice x, list::nil)))`,
      "shared.mz": "val size (xs: list::list int) : int = list::length xs\nval twice (x: int) : int = 2 * x",
      "own.mz": "val default = 7",
      "a/js.mjs": "export const x = 1;",
      "b/js.mjs": "export const x = 2;",
    });
    return {
      cwd,
      edit,
      output,
      build: (...names) => {
        for (const name of names)
          expect(mezzo(["build", `${name}.mz`, "-o", "out"], { cwd })).toEqual(SUCCESS);
      },
      run: (name) => node([`out/${name}.mjs`], { cwd }).stdout,
    };
  }

  test.each([
    [["a #1", "b"]],
    [["b", "a #1", "b", "a #1"]],
    [["a #1", "b", "shared", "own"]],
    [["shared", "own", "a #1", "b"]],
  ])("all run after %j", (order) => {
    const { build, edit, run } = neighbours();
    build(...order);
    expect(run("a #1")).toBe("(1, 7)\n");
    expect(run("b")).toBe("Cons { head = 4; tail = Nil }\n");
    edit({
      "out/client.mjs": `import own from "./own.mjs"; import { twice } from "./shared.mjs";
        console.log(String(twice(own)));`,
    });
    expect(run("client")).toBe("14\n");
  });

  test("keep the version of a shared module that they were built with", () => {
    const { build, edit, run } = neighbours();
    build("a #1");
    edit({ "shared.mz": "val twice (x: int) : int = 20 * x" });
    build("b");
    expect([run("a #1"), run("b")]).toEqual(["(1, 7)\n", "Cons { head = 40; tail = Nil }\n"]);
  });

  test("take turns to write", async () => {
    const { cwd, edit, output, run } = neighbours();
    edit({ "out/.mezzo-output.lock": String(process.pid) });
    const builds = ["a #1", "b"].map((name) => startMezzo(["build", `${name}.mz`, "-o", "out"], { cwd }));
    await sleep(1500);
    expect(Object.keys(output())).toEqual([".mezzo-output.lock"]);
    fs.rmSync(path.join(cwd, "out/.mezzo-output.lock"));
    await Promise.all(builds.map(({ ended }) => ended));
    expect([run("a #1"), run("b")]).toEqual(["(1, 7)\n", "Cons { head = 4; tail = Nil }\n"]);
  });

  test("keep their source maps", () => {
    const { cwd, build, edit } = neighbours();
    build("a #1", "b");
    edit({ "client.mjs": 'import { crash } from "./out/a %231.mjs"; crash(0);' });
    expect(node(["--enable-source-maps", "client.mjs"], { cwd }).stderr).toContain(
      path.join(cwd, "a #1.mz:3:"),
    );
  });

  test("leave nothing behind once their main file is deleted", () => {
    const { cwd, build, output } = neighbours();
    build("b");
    const alone = Object.keys(output());
    build("a #1", "b");
    fs.rmSync(path.join(cwd, "out/a #1.mjs"));
    build("b");
    expect(Object.keys(output())).toEqual(alone);
  });
});

describe("a build does not overwrite", () => {
  test.each([
    ["a stranger's file", false, { "out/m.mjs": "mine" }, "was not written by a build"],
    ["a folder", false, { "out/m.mjs/file": "mine" }, "was not written by a build"],
    ["its own file once edited", true, { "out/m.mjs": "mine" }, "has been edited"],
    [
      "a newer manifest",
      true,
      { "out/.mezzo-output.json": '{"format":2,"programs":{},"written":{}}' },
      "another version",
    ],
    [
      "a manifest that points outside",
      true,
      { "out/.mezzo-output.json": '{"format":1,"programs":{},"written":{"../m.mz":[]}}' },
      "damaged",
    ],
  ])("%s", (_name, builtBefore, files, message) => {
    const { build, edit, output } = project();
    if (builtBefore) build();
    edit(files);
    const before = output();
    expect(build()).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(output()).toEqual(before);
  });

  test("through a link", () => {
    const { cwd, build, edit } = project();
    edit({ "out/keep": "", precious: "mine" });
    fs.symlinkSync("../precious", path.join(cwd, "out/main.mjs"));
    expect(build().status).toBe(2);
    expect(readFolder(cwd).precious).toBe("mine");
  });
});

describe("the JavaScript of an extern", () => {
  const files = {
    "main.mz": 'val a: () -> int = extern "./js/a.js" "next"\nval () = print (a (), m::b (), a ())\n',
    "m.mz": 'val b: () -> int = extern "./other/a.js" "next"\n',
    "js/a.js": 'export { next } from "../counter.js";',
    "other/a.js": 'export { next } from "../counter.js";',
    "counter.js": "let count = 0;\nexport const next = () => ++count;",
  };

  test.each([[[]], [["--bundle"]]])("reaches the output, each module once %j", (options) => {
    const { build, runElsewhere } = project(files);
    expect(build(...options)).toEqual(SUCCESS);
    expect(runElsewhere()).toBe("(1, 2, 3)\n");
  });

  test("may have the name of its module's own output", () => {
    const { cwd, build, runElsewhere } = project({
      "main.mz": 'val x: int = extern "./main.mjs" "x"\nval () = print x\n',
      "main.mjs": "export const x = 5;",
    });
    expect(mezzo(["run", "main.mz"], { cwd }).stdout).toBe("5\n");
    for (const options of [[], ["--bundle"]]) {
      expect(build(...options)).toEqual(SUCCESS);
      expect(runElsewhere()).toBe("5\n");
    }
  });

  test.each([[[]], [["--bundle"]]])(
    "may be CommonJS, and name Node's modules without `node:` %j",
    (options) => {
      const { build, runElsewhere } = project({
        "main.mz": `val a: text = extern "./a.cjs" "a"
        val b: text = extern "./b.cjs" "default"
        val c: text -> text = extern "path" "extname"
        val () = print (a, b, c "x.c")`,
        "a.cjs": 'exports.a = require("path").extname("x.a");',
        "b.cjs": 'module.exports = require("node:path").extname("x.b");',
      });
      expect(build(...options)).toEqual(SUCCESS);
      expect(runElsewhere()).toBe("(.a, .b, .c)\n");
    },
  );

  test("gets a package rather than Node's module of that name, in a bundle", () => {
    const { build, runElsewhere } = project({
      "main.mz": 'val x: int = extern "buffer" "x"\nval () = print x',
      "node_modules/buffer/index.js": "export const x = 5;",
    });
    expect(build("--bundle")).toEqual(SUCCESS);
    expect(runElsewhere()).toBe("5\n");
  });

  test.each([[[]], [["--bundle"]]])("must have the export %j", (options) => {
    const { build } = project({ ...files, "js/a.js": "export const other = 1;" });
    expect(build(...options)).toMatchObject({
      status: 1,
      stderr: 'error: in an `extern`: No matching export in "js/a.js" for import "next"\n',
    });
  });

  test.each([[[]], [["--bundle"]]])("must exist %j", (options) => {
    const { cwd, build } = project(files);
    fs.rmSync(path.join(cwd, "js/a.js"));
    expect(build(...options)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error.*js\/a\.js/),
    });
  });
});

test("--bundle writes one script, which --minify makes smaller", () => {
  const { cwd, build, output, runElsewhere } = project();
  expect(build("--bundle")).toEqual(SUCCESS);
  const readable = output()["main.mjs"];
  expect(build("--bundle", "--minify")).toEqual(SUCCESS);
  expect(Object.keys(output())).toEqual([".mezzo-output.json", "main.mjs", "main.mjs.map"]);
  expect(output()["main.mjs"].length).toBeLessThan(readable.length);
  expect(runElsewhere()).toBe("42\n");
  expect(mezzo(["build", "main.mz", "--bundle", "-o", "site/app.js"], { cwd })).toEqual(SUCCESS);
  expect(node(["site/app.js"], { cwd }).stdout).toBe("42\n");
});

test("--watch checks again only what changed, and survives errors", async () => {
  const { cwd, edit, runElsewhere } = project({ ...PROGRAM, "m.mzi": "val double: int -> int\n" });
  const { child, seen, ended } = startMezzo(["build", "main.mz", "-o", "out", "--watch"], { cwd });
  const after = async (files) => {
    seen.stderr = "";
    edit(files);
    await until(() => seen.stderr.endsWith("Watching for changes.\n"));
    return seen.stderr;
  };
  try {
    expect(await after({})).toContain("checked m.mzi, main.mz, m.mz.");
    expect(await after({ "m.mz": "val double (x: int) : int = x + n::one\n" })).toContain(
      "error[module-not-found]",
    );
    expect(runElsewhere()).toBe("42\n");
    expect(await after({ "n.mz": "val one = 1\n" })).toContain("checked n.mz, m.mz.");
    expect(runElsewhere()).toBe("22\n");
  } finally {
    child.kill();
    await ended;
  }
});
