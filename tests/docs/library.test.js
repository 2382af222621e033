import { pageOf, referencesOf } from "../../compiler/editor/reference.ts";
import { mezzo } from "../support/cli.js";
import { library } from "../support/compile.js";
import { tokensOf } from "./pages.js";

const modules = referencesOf(library);

test.each(modules)("$name and each of its declarations have a comment", ({ introduction, entries }) => {
  expect(introduction).toMatch(/\.(\s|$)/);
  expect(entries).not.toEqual([]);
  expect(entries.filter(({ doc }) => !doc || doc === introduction).map(({ name }) => name)).toEqual([]);
});

test("docs/library.md links to the interface of every module", () => {
  const linked = tokensOf("docs/library.md", "link").map(({ href }) => href);
  expect(modules.map(({ name }) => `../stdlib/${name}.mzi`).filter((file) => !linked.includes(file))).toEqual(
    [],
  );
});

test("a page has each declaration as it is written, with its comment", () => {
  const page = pageOf(modules.find(({ name }) => name === "ref"));
  expect(page).toMatch(/^# ref\n\nMutable cells/);
  expect(page).toContain("## `ref`\n\n```mezzo\ndata mutable ref a =\n  Ref { contents: a }\n```\n\nA cell");
  expect(page).toContain("## `incr`\n\n```mezzo\nval incr: ref int -> ()\n```\n\nAdds 1.");
});

describe("mezzo doc", () => {
  test.each([
    [[], /^queue +Mutable first-in, first-out queues\.$/m],
    [["list"], /^# list\n[^]*names from `either`, `focused`[^]*## `sort`/],
    [["array::swap"], /^## `swap`\n[^#]*$/],
    [["int::(*)"], /Multiplication/],
    [["ref:::="], /Writes a cell/],
    [["option::Some"], /^## `option`/],
  ])("%j", (args, pattern) => {
    expect(mezzo(["doc", ...args])).toEqual({
      status: 0,
      stdout: expect.stringMatching(pattern),
      stderr: "",
    });
  });

  test.each([
    ["lisst", "did you mean `list`?"],
    ["newref", "did you mean `ref::newref`?"],
    ["list::lenght", "did you mean `list::length`?"],
    ["../package", "has no module"],
  ])("%s is wrong usage", (subject, message) => {
    expect(mezzo(["doc", subject])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
