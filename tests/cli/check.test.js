import fs from "node:fs";
import path from "node:path";
import { CLI, execute, mezzo, node, startMezzo } from "../support/cli.js";
import { root, temporaryFolder } from "../support/files.js";

const cwd = temporaryFolder({
  "good.mz": "val x = 1\n",
  "good.mzi": "val x: int\n",
  "bad.mz": "val x = 1\nval y = nothing\n",
  "partial.mz": "val get (x: option int) : int = match x with Some { contents } -> contents end\n",
  "lib/m.mzi": "val x: int\n",
  "user.mz": "val y = m::x\n",
});

const reportsOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test("an accepted file gets silence, and a rejected one a diagnostic on standard error", () => {
  expect(mezzo(["check", "good.mz", "good.mzi"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(mezzo(["check", "bad.mz", "good.mz"], { cwd })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^error\[unbound-name\].*\n --> bad.mz:2:9\n/),
  });
});

test("--format json prints a line for each file, in the order given", () => {
  const result = mezzo(["check", "bad.mz", "--format", "json", "absent.mz", "./good.mz"], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: "" });
  const place = { file: "bad.mz", line: 2, column: 9, endLine: 2, endColumn: 16 };
  expect(reportsOf(result)).toMatchObject([
    {
      file: "bad.mz",
      ok: false,
      diagnostics: [{ severity: "error", phase: "scope", related: [], ...place }],
    },
    { file: "absent.mz", ok: false, diagnostics: [{ code: "unreadable-file" }] },
    { file: "./good.mz", ok: true, diagnostics: [] },
  ]);
});

test.each([["-I lib check user.mz"], ["check -Ilib user.mz"], ["check user.mz --include=lib/"]])(
  "options stand anywhere: %s",
  (line) => expect(mezzo(line.split(" "), { cwd }).status).toBe(0),
);

test("--deny-warnings turns a warning into an error", () => {
  expect(mezzo(["check", "partial.mz"], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning/),
  });
  for (const command of ["check", "run"]) {
    const denied = mezzo([command, "partial.mz", "--deny-warnings"], { cwd });
    expect(denied).toMatchObject({ status: 1, stderr: expect.stringMatching(/^error/) });
  }
});

test("a file of the library is checked in the library's namespace", () => {
  expect(mezzo(["check", "stdlib/option.mz"], { cwd: root })).toMatchObject({ status: 0, stderr: "" });
});

test("a file that exhausts the memory gets a verdict, and so do those after it", () => {
  fs.writeFileSync(path.join(cwd, "huge.mz"), "val x = (1, 2, 3)\n".repeat(300_000));
  const result = node(
    ["--max-old-space-size=64", CLI, "check", "--format=json", "bad.mz", "huge.mz", "good.mz"],
    { cwd },
  );
  expect(result.status).toBe(1);
  expect(reportsOf(result).map(({ diagnostics }) => diagnostics[0]?.code)).toEqual([
    "unbound-name",
    "out-of-memory",
    undefined,
  ]);
});

test("a file of gigabytes, and a device, get their verdicts at once", () => {
  const folder = temporaryFolder({ "vast.mz": "" });
  fs.truncateSync(path.join(folder, "vast.mz"), 3 * 2 ** 30);
  fs.symlinkSync("/dev/zero", path.join(folder, "endless.mz"));
  const reports = reportsOf(mezzo(["check", "--format=json", "vast.mz", "endless.mz"], { cwd: folder }));
  expect(reports.map(({ diagnostics }) => diagnostics[0].code)).toEqual([
    "file-too-large",
    "unreadable-file",
  ]);
});

test("a flood of diagnostics is cut short, and warnings never hide an error", () => {
  const text = `${fs.readFileSync(path.join(cwd, "partial.mz"), "utf8").repeat(120)}val y = nothing\n`;
  const { stderr } = mezzo(["check", "main.mz"], { cwd: temporaryFolder({ "main.mz": text }) });
  expect(stderr.match(/^warning/gm)).toHaveLength(99);
  expect(stderr).toMatch(/error\[unbound-name\][^]*\n21 more not shown/);
});

test("a closed pipe ends quietly, with the verdict", async () => {
  const { child, seen, ended } = startMezzo(["check", "--format", "json", "bad.mz", "good.mz"], { cwd });
  child.stdout.destroy();
  expect({ status: await ended, stderr: seen.stderr }).toEqual({ status: 1, stderr: "" });
});

test("a fault in the compiler is status 70, without a stack trace", () => {
  const sabotage = "Array.prototype.toSorted = () => { throw new TypeError('sabotage'); };";
  const preload = path.join(temporaryFolder({ "sabotage.cjs": sabotage }), "sabotage.cjs");
  const { status, stderr } = mezzo(["check", "bad.mz"], {
    cwd,
    env: { ...process.env, NODE_OPTIONS: `-r ${preload}` },
  });
  expect(status).toBe(70);
  expect(stderr).toMatch(/^internal error: sabotage\nThis is a bug[^\n]*\n$/);
});

// `script` lends the command a terminal. Only the Linux one takes these options.
(process.platform === "linux" ? test : test.skip)("colour is for a terminal, unless NO_COLOR is set", () => {
  const onTerminal = (NO_COLOR) => {
    const env = { ...process.env, TERM: "xterm", NO_COLOR, NODE: process.execPath, CLI };
    return execute("script", ["-qec", '"$NODE" "$CLI" check bad.mz', "/dev/null"], { cwd, env }).stdout;
  };
  expect(onTerminal("")).toContain("\x1b[1;31merror");
  expect(onTerminal("1")).toMatch(/^error\[unbound-name\]/);
});
