import path from "node:path";
import { mezzo } from "../support/cli.js";
import { root, temporaryFolder } from "../support/files.js";

const cwd = temporaryFolder({
  "a.txt": "The cat saw the other cat.\r\nTHE END",
  "b.txt": "Don’t say 'don't' at the café, 2 times\n",
});
const wordfreq = (args, input) =>
  mezzo(["run", path.join(root, "samples/wordfreq/wordfreq.mz"), "--", ...args], { cwd, input });

test("the most frequent words of several files come first, and ties in order", () => {
  const stdout = "      4 the\n      2 cat\n      2 don't\n      1 at\n      1 café\n";
  expect(wordfreq(["a.txt", "-n", "5", "b.txt"])).toEqual({ status: 0, stdout, stderr: "" });
});

test("with no file it reads standard input", () => {
  expect(wordfreq([], "b a\n".repeat(50_000) + "b").stdout).toBe("  50001 b\n  50000 a\n");
});

test("an unreadable file is reported, and the others are counted", () => {
  const stderr = "wordfreq: none.txt: no such file or directory\n";
  expect(wordfreq(["-n", "1", "none.txt", "a.txt"])).toEqual({ status: 1, stdout: "      3 the\n", stderr });
});

test.each([["-n"], ["-n", "many"], ["-n", "-1"], ["--top"]])("%s is wrong usage", (...args) => {
  expect(wordfreq(args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("usage: wordfreq"),
  });
});
