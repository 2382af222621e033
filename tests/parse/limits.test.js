import { MAX_FILE_BYTES, MAX_NESTING, MAX_TOKENS } from "../../compiler/1-parse/index.ts";
import { lastItem, lastValue, resolve } from "../resolve/support.js";
import { CLI, node } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";
import { nests } from "./nests.js";

/** The codes that each program gets from the command, which alone has a large stack. */
function codesFromCommand(programs) {
  const files = Object.fromEntries(Object.entries(programs).map(([name, text]) => [`${name}.mz`, text]));
  const args = ["--max-old-space-size=512", CLI, "check", "--format", "json", ...Object.keys(files)];
  const reports = node(args, { cwd: temporaryFolder(files) })
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return Object.fromEntries(
    reports.map(({ file, diagnostics }) => [file.slice(0, -3), diagnostics.map(({ code }) => code)]),
  );
}

const eachNest = (make) =>
  Object.fromEntries(Object.entries(nests).map(([name, nest]) => [name, make(nest)]));

test("every construct nests 3,000 levels deep", () => {
  expect(codesFromCommand(eachNest((nest) => nest(3000)))).toEqual(eachNest(() => []));
});

test("every construct stops at the limit of nesting", () => {
  const codes = codesFromCommand(eachNest((nest) => nest(10 * MAX_NESTING)));
  expect(codes).toEqual(eachNest(() => ["nesting-too-deep"]));
});

test("a file stops at the limits of size", () => {
  const programs = {
    bytes: " ".repeat(MAX_FILE_BYTES + 1),
    tokens: `val x = ${"1;".repeat(MAX_TOKENS / 2)}`,
  };
  expect(codesFromCommand(programs)).toEqual({ bytes: ["file-too-large"], tokens: ["file-too-large"] });
});

describe("long is not deep: an ordinary stack is enough for 100,000", () => {
  const N = 100_000;

  test("definitions", () => {
    expect(resolve("val x = 1\n".repeat(N)).implementation.items).toHaveLength(N);
  });

  test("statements", () => {
    expect(lastValue(`val () = begin ${"print 1;\n".repeat(N)}() end`).steps).toHaveLength(N);
  });

  test("lets", () => {
    expect(lastValue(`val y = ${"let x = 1 in\n".repeat(N)}x`).steps).toHaveLength(N);
  });

  test("constructors", () => {
    const branches = Array.from({ length: N }, (_, index) => `| C${index}`);
    expect(lastItem(`data t = ${branches.join("\n")}`).definitions[0].constructors).toHaveLength(N);
  });
});
