import fs from "node:fs";
import { CLI, mezzo, node, startMezzo, until } from "../support/cli.js";
import { filesOf, temporaryFolder } from "../support/files.js";

function run(program, args = [], options = {}) {
  return mezzo(["run", "main.mz", ...args], { cwd: temporaryFolder(filesOf(program)), ...options });
}

/** Runs a program that calls the function `go` of a JavaScript module. */
function runJavaScript(body, args, options) {
  const main = 'val go: () -> () = extern "./go.mjs" "go"\nval () = print 1; go (); print 2\n';
  return run({ "main.mz": main, "go.mjs": `export function go() { ${body} }` }, args, options);
}

const ENDLESS = "val () = while true do print 1\n";

test("a program runs, and leaves no files", () => {
  const cwd = temporaryFolder({ "main.mz": "val () = print (m::x * 2)\n", "m.mz": "val x = 21\n" });
  expect(mezzo(["run", "main.mz"], { cwd })).toEqual({ status: 0, stdout: "42\n", stderr: "" });
  expect(fs.readdirSync(cwd)).toEqual(["m.mz", "main.mz"]);
});

test("a rejected program does not start", () => {
  expect(run("val () = print 1\nval x: bool = 2\n")).toMatchObject({ status: 1, stdout: "" });
});

test("a recursion may be a million calls deep", () => {
  const program =
    "val rec sum (n: int) : int = if n = 0 then 0 else n + sum (n - 1)\nval () = print (sum 1000000)\n";
  expect(run(program)).toEqual({ status: 0, stdout: "500000500000\n", stderr: "" });
});

test("nesting works to the parser's limit", () => {
  const depth = 9900;
  const program = `val f (k: int) : int = ${"k + (".repeat(depth / 2)}0${")".repeat(depth / 2)}\nval () = print (f 2)\n`;
  expect(run(program)).toEqual({ status: 0, stdout: `${depth}\n`, stderr: "" });
});

test("--unchecked-overflow removes the test", () => {
  const program = "val double (x: int) : int = x * 2\nval () = print (double 9007199254740991 > 0)\n";
  expect(run(program).status).toBe(3);
  expect(run(program, ["--unchecked-overflow"]).status).toBe(0);
});

describe("a failure", () => {
  test("has a cause, a place and a stack, and keeps the output so far", () => {
    const { status, stdout, stderr } = run({
      "main.mz": "val () = print 1\nval () = print (sums::harmonic 3)\n",
      "sums.mz": "val rec harmonic (n: int) : int =\n  1000 / n + harmonic (n - 1)\n",
    });
    expect({ status, stdout }).toEqual({ status: 3, stdout: "1\n" });
    expect(stderr).toMatchSnapshot();
  });

  test("in a closure is not put down to the top level", () => {
    const { stderr } =
      run(`val rec sum (f: int -> int, n: int) : int = if n < 0 then 0 else f n + sum (f, n - 1)
val () = print (sum ((fun (x: int) : int = x), 1), sum ((fun (x: int) : int = 1 / x), 0))`);
    expect(stderr.match(/(?<=^ {2}in ).*(?= at )/gm)).toEqual(["a `fun`", "sum", "the top level"]);
  });

  test("of the stack is a Mezzo failure", () => {
    const { status, stderr } = run("val rec down (n: int) : int =\n  down n - 1\nval () = print (down 1)\n");
    expect(status).toBe(3);
    expect(stderr).toMatch(/^run-time error: stack overflow\n --> main.mz:/);
    expect(stderr).toMatch(/in down at main.mz:2:\d+ \(many times\)\n$/);
  });

  test("of memory is a Mezzo failure", () => {
    const program =
      "val rec grow (xs: list::list int) : () = grow (list::cons (1, xs))\nval () = grow list::nil\n";
    const result = node(["--max-old-space-size=64", CLI, "run", "main.mz"], {
      cwd: temporaryFolder(filesOf(program)),
    });
    expect(result).toMatchObject({ status: 3, stderr: "run-time error: the program ran out of memory\n" });
  });

  test.each([
    ["now", "throw new TypeError('no')", /^run-time error: uncaught TypeError: no\n --> main.mz:2/],
    ["in a timer", "setTimeout(() => { throw null; })", /^run-time error: uncaught null\n$/],
    ["in a promise", "Promise.reject(new Error('no'))", /^run-time error: uncaught Error: no\n/],
  ])("of JavaScript, %s, ends the program", (_name, body, message) => {
    expect(runJavaScript(body)).toMatchObject({ status: 3, stderr: expect.stringMatching(message) });
  });

  test.each([
    ["module", '"./absent.mjs" "f"', "absent.mjs"],
    ["export", '"node:path" "absent"', "absent"],
  ])("to find an extern's %s names it", (_name, target, word) => {
    const { status, stderr } = run(`val f: () -> () = extern ${target}\nval () = f ()\n`);
    expect(status).toBe(3);
    expect(stderr).toMatch(new RegExp(`^run-time error: [^\\n]*${word}[^\\n]*\\n$`));
  });
});

describe("the program's surroundings are those of `node`", () => {
  test("arguments, and output in order", () => {
    const { stdout } = runJavaScript("console.log(process.argv.slice(2).join('|'))", [
      "--",
      "a b",
      "--help",
      "--",
    ]);
    expect(stdout).toBe("1\na b|--help|--\n2\n");
  });

  test("standard input", () => {
    expect(runJavaScript("process.stdin.pipe(process.stdout)", [], { input: "typed" }).stdout).toBe(
      "1\n2\ntyped",
    );
  });

  test("timers and the exit status", () => {
    expect(runJavaScript("setTimeout(() => console.log(3), 10)").stdout).toBe("1\n2\n3\n");
    expect(runJavaScript("process.exitCode = 7")).toMatchObject({ status: 7, stdout: "1\n2\n" });
    expect(runJavaScript("process.exit(9)")).toMatchObject({ status: 9, stdout: "1\n" });
  });

  test("packages are found from the .mz file", () => {
    const cwd = temporaryFolder({
      "app/main.mz": 'val answer: int = extern "oracle" "answer"\nval () = print answer\n',
      "app/node_modules/oracle/index.js": "exports.answer = 42;",
    });
    expect(mezzo(["run", "app/main.mz"], { cwd }).stdout).toBe("42\n");
  });

  test.each([
    ["a closed pipe", (child) => child.stdout.destroy(), 0],
    ["Ctrl-C", (child) => child.kill("SIGINT"), "SIGINT"],
  ])("%s quietly ends an endless program", async (_name, stop, status) => {
    const { child, seen, ended } = startMezzo(["run", "main.mz"], { cwd: temporaryFolder(filesOf(ENDLESS)) });
    await until(() => seen.stdout);
    stop(child);
    expect({ status: await ended, stderr: seen.stderr }).toEqual({ status, stderr: "" });
  });
});
