import path from "node:path";
import { check, codesOf, rendered } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";
import { outcomesOf, printing, SEEDS } from "./support.js";

const samples = readFolder(path.join(root, "samples/threads"));
const seeds = [...SEEDS, ...SEEDS.map((seed) => seed + SEEDS.length)];

test.each(["buffers.mz", "philosophers.mz", "race-mended.mz"])(
  "%s prints the same under many seeds",
  (name) => {
    const [, output] = /^\(\* Output:\n([^]*)^\*\)/m.exec(samples[name]);
    expect(outcomesOf(samples[name], { seeds })).toEqual([printing(output.replace(/^ {3}/gm, ""))]);
  },
);

test("some seeds find the deadlock of philosophers who all start on the left", () => {
  const careless = samples["philosophers.mz"].replace("dine (right, left)", "dine (left, right)");
  const failures = outcomesOf(careless, { seeds }).filter(({ status }) => status !== 0);
  expect(failures).not.toEqual([]);
  for (const { stderr } of failures)
    expect(stderr).toMatch(/4 threads wait for a lock at main\.mz:\d+:5.*\n1 thread waits/);
});

test("race.mz gets the error that it shows", () => {
  const report = check(samples, "race.mz");
  expect(codesOf(report)).toEqual(["use-after-consume"]);
  expect(samples["race.mz"]).toContain(rendered(report).replace(/^(?=.)/gm, "   "));
});
