// A case is a folder with `main.mz`, what it prints in `expected.txt`, and, if it must then fail, the
// message in `failure.txt`.
import { run } from "../support/compile.js";
import { caseFolders } from "../support/files.js";

test.each(caseFolders("tests/run/cases"))("$name", ({ files }) => {
  const { status, stdout, stderr } = run(files);
  expect(stdout).toBe(files["expected.txt"]);
  const failure = files["failure.txt"];
  if (failure === undefined) expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  else expect(stderr).toContain(`MezzoFailure: ${failure}`);
});
