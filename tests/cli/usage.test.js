import { mezzo } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";

const cwd = temporaryFolder({ "a.mz": "", "folder.mz/file": "" });

test("--version and --help succeed on standard output", () => {
  expect(mezzo(["--version"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^mezzo \d+\.\d+\.\d+\n$/),
  });
  expect(mezzo(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("check FILE...") });
  expect(mezzo(["build", "-h"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--minify") });
});

test.each([
  ["", "Usage: mezzo COMMAND"],
  ["chekc a.mz", "did you mean `check`?"],
  ["a.mz", "did you mean `mezzo run a.mz`?"],
  ["check", "needs a file"],
  ["check a.txt", "neither a .mz nor a .mzi"],
  ["check a.mz --fromat json", "did you mean `--format`?"],
  ["check a.mz --format xml", "must be text or json"],
  ["check a.mz --bundle", "`mezzo check` has no option `--bundle`"],
  ["check a.mz --constructor", "has no option"],
  ["check a.mz --deny-warnings=no", "takes no value"],
  ["check a.mz -I", "`-I` needs a value"],
  ["check a.mz -I nowhere", "does not name a folder"],
  ["check a.mz -I a.mz/inside", "does not name a folder"],
  ["check missing.mz", "cannot read `missing.mz`: there is no such file"],
  ["run folder.mz", "cannot read `folder.mz`: it is a folder"],
  ["run", "main .mz file"],
  ["run a.mz extra", "unexpected `extra`"],
  ["build a.mz", "-o out"],
  ["build a.mz -o --bundle", "`-o` needs a value"],
  ["build a.mz -o out --minify", "needs `--bundle`"],
  ["build a.mz -o a.js", "add `--bundle`"],
  ["build a.mz -o a.mz", "cannot write to `a.mz`"],
  ["explain unbuond-name", "did you mean `unbound-name`?"],
])("mezzo %s is wrong usage", (line, message) => {
  const args = line.split(" ").filter(Boolean);
  expect(mezzo(args, { cwd })).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("explain gives one code's entry, the list of codes, or the whole reference", () => {
  const entry = mezzo(["explain", "import-cycle"]).stdout;
  expect(entry).toMatchSnapshot();
  expect(mezzo(["explain"]).stdout).toMatch(/^import-cycle +Modules import each other$/m);
  const reference = mezzo(["explain", "--all"]).stdout;
  expect(reference).toContain(entry);
  expect(reference.length).toBeLessThan(200_000);
});
