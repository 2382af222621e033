import path from "node:path";
import { node } from "../support/cli.js";
import { readFolder, root } from "../support/files.js";
import { BROKEN_RULES } from "./broken-rules.js";
import { loadCompiler } from "./compiler.js";
import { generate } from "./generator/index.js";
import { judge } from "./judge.js";

const here = path.join(root, "tests/soundness");
const compiler = loadCompiler();

/** Runs in a process of its own, where the compiler is much faster than under jest. */
function campaign(...args) {
  const { stdout, stderr } = node([path.join(here, "main.js"), "--json", ...args]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("no accepted program traps, and the compiled code agrees with the reference", () => {
  const { accepted, rejected, verdicts, faults } = campaign("--count", "500");
  expect(faults).toEqual([]);
  // A generator that strayed from the language would prove nothing.
  expect(verdicts.finished + verdicts.failed).toBeGreaterThan(accepted * 0.9);
  expect(verdicts["ill-typed"]).toBeGreaterThan(rejected * 0.9);
  expect(Math.min(accepted, rejected)).toBeGreaterThan(100);
});

test.each(Object.keys(BROKEN_RULES))("a compiler with the rule for %s broken is caught", async (rule) => {
  const { faults } = campaign("--break", rule, "--whole");
  expect(faults).toEqual([expect.objectContaining({ verdict: expect.stringMatching(/trap|difference/) })]);
  expect((await judge(compiler, faults[0].program)).verdict).toMatch(/ill-typed|finished|failed/);
});

test("a faulty program is shrunk", () => {
  const [{ index, program }] = campaign("--break", "consumption").faults;
  expect(program.length).toBeLessThan(generate(1, index).length / 2);
});

describe.each([
  ["rejected", /ill-typed/],
  ["accepted", /finished|failed/],
])("past faults: %s", (folder, verdict) => {
  test.each(Object.entries(readFolder(path.join(here, "cases", folder))))("%s", async (_, text) => {
    expect(await judge(compiler, text)).toEqual(
      expect.objectContaining({ verdict: expect.stringMatching(verdict) }),
    );
  });
});
