// A sequential program must print the same when its arithmetic and its printing block. That sends nearly
// all of its functions, closures and callbacks through the analysis and the scheduler.
import path from "node:path";
import { run } from "../support/compile.js";
import { readFolder, root } from "../support/files.js";
import { printing } from "./support.js";

const BLOCKING = {
  printing: "val print [a] (x: a): () = thread::yield (); print x",
  arithmetic: ["+", "-"]
    .map((op) => `val (${op}) (a: int, b: int): int = thread::yield (); a ${op} b`)
    .join("\n"),
};

const programs = ["samples", "tests/stdlib/programs"]
  .flatMap((folder) => Object.entries(readFolder(path.join(root, folder))))
  .filter(
    ([name, text]) => name.endsWith(".mz") && !/thread|extern|dom::|open dom|file::|process::/.test(text),
  )
  .filter(([name, text]) => !name.includes("/") || text.includes("(* Output:"));

test.each(programs)("%s", (_, text) => {
  const { stdout } = run(text);
  expect(stdout).not.toBe("");
  for (const prelude of Object.values(BLOCKING)) expect(run(`${prelude}\n${text}`)).toEqual(printing(stdout));
});
