import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { node } from "../support/cli.js";
import { buildOnDisk, run } from "../support/compile.js";

test("nothing that was printed is lost at a failure", () => {
  const { stdout, stderr } = run("val _ = (for i = 1 to 50000 do print i); fail");
  expect(stdout.split("\n").at(-2)).toBe("50000");
  expect(stderr).toContain("fail instruction");
});

test("a closed pipe ends an endless program quietly", async () => {
  const child = spawn(process.execPath, [buildOnDisk("val () = while true do print 1")]);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  await once(child.stdout, "data");
  child.stdout.destroy();
  const [status] = await once(child, "close");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

// A pipe from Node is a socket, which gives the second code if it is closed with output unread.
test.each(["EPIPE", "ECONNRESET"])("%s on standard output ends a program quietly", (code) => {
  const url = pathToFileURL(buildOnDisk("val () = print 1; fail")).href;
  const script = `process.getBuiltinModule("fs").writeSync = () => {
      throw Object.assign(new Error(), { code: "${code}" });
    };
    await import(${JSON.stringify(url)});`;
  expect(node(["--input-type=module", "-e", script])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("without Node, print writes to the console", () => {
  const url = pathToFileURL(buildOnDisk('val () = print "100%d"; print (1, None)')).href;
  const script = `const { stdout } = process;
    console.log = (line) => stdout.write("console: " + line + "\\n");
    delete globalThis.process;
    delete globalThis.Buffer;
    await import(${JSON.stringify(url)});`;
  expect(node(["--input-type=module", "-e", script]).stdout).toBe("console: 100%d\nconsole: (1, None)\n");
});

test.each([
  ["option::force [int] None", "option::force"],
  ["float::to_int (1.0 /. 0.0)", "float::to_int"],
])("a failure in the library names the function that refused: %s", (call, name) => {
  expect(run(`val _ = ${call}`).stderr).toContain(`\`${name}\` does not accept these arguments`);
});
