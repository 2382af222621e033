import { execFile } from "node:child_process";
import path from "node:path";
import { jest } from "@jest/globals";
import { compile } from "../support/compile.js";
import { caseFolders, readFolder, root } from "../support/files.js";
import { BROKEN_RULES } from "./broken-rules.js";
import { loadCompiler } from "./compiler.js";
import { generate } from "./generator/index.js";
import { judge } from "./judge.js";

// The runs share the processor, with each other and with the rest of the suite.
jest.setTimeout(600_000);

const here = path.join(root, "tests/soundness");
const compiler = loadCompiler();

/** Runs in a process of its own, where the compiler is much faster than under jest. */
async function campaign(...args) {
  const command = [path.join(here, "main.js"), "--json", ...args];
  const { stdout, stderr } = await new Promise((resolve) =>
    execFile(process.execPath, command, (_, stdout, stderr) => resolve({ stdout, stderr })),
  );
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.concurrent("no accepted program traps, and the compiled code agrees with the reference", async () => {
  const { accepted, rejected, verdicts, faults } = await campaign("--count", "500");
  expect(faults).toEqual([]);
  // A generator that strayed from the language would prove nothing.
  expect(verdicts.finished + verdicts.failed).toBeGreaterThan(accepted * 0.9);
  expect(verdicts["ill-typed"]).toBeGreaterThan(rejected * 0.9);
  expect(Math.min(accepted, rejected)).toBeGreaterThan(100);
});

test.concurrent.each(Object.keys(BROKEN_RULES))(
  "a compiler with the rule for %s broken is caught",
  async (rule) => {
    const { faults } = await campaign("--break", rule, "--whole");
    expect(faults).toEqual([expect.objectContaining({ verdict: expect.stringMatching(/trap|difference/) })]);
    expect((await judge(compiler, faults[0].program)).verdict).toMatch(/ill-typed|finished|failed/);
  },
);

test.concurrent("a faulty program is shrunk", async () => {
  const [{ index, program }] = (await campaign("--break", "consumption")).faults;
  expect(program.length).toBeLessThan(generate(1, index).length / 2);
});

test.each(caseFolders("tests/soundness/cases/rejected"))(
  "$name is rejected at its marked line",
  ({ files }) => {
    const { phase, span } = compile(files).diagnostics.find(({ severity }) => severity === "error") ?? {};
    expect(phase).toBe("type");
    expect(span.source.text.split("\n")[span.source.lineAt(span.start) - 1]).toContain("(* rejected *)");
  },
);

test.each(Object.entries(readFolder(path.join(here, "cases/accepted"))))(
  "%s runs as under the reference",
  async (_, text) => {
    expect(await judge(compiler, text)).toMatchObject({ verdict: expect.stringMatching(/finished|failed/) });
  },
);
