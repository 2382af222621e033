// `console` and `process`, which must behave alike under `mezzo run` and under plain `node`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { CLI, execute } from "../support/cli.js";
import { buildOnDisk } from "../support/compile.js";

const RUNNERS = {
  node: (built) => [built],
  "mezzo run": (built) => [CLI, "run", path.join(path.dirname(built), "main.mz"), "--"],
};

describe.each(Object.keys(RUNNERS))("under %s", (runner) => {
  const command = (program) => RUNNERS[runner](buildOnDisk(program));
  const run = (program, args = [], options) =>
    execute(process.execPath, [...command(program), ...args], options);

  test("arguments, variables and both outputs", () => {
    const program = `val () =
      console::write (text::join (process::arguments (), "|"));
      print "!";
      console::write_line (force (process::environment "NAME"));
      print (process::environment "toString");
      console::write_error "oh"`;
    const result = run(program, ["a b", "", "--help", "--", "-I", "é"], { env: { NAME: "v" } });
    expect(result).toEqual({ status: 0, stdout: "a b||--help|--|-I|é!\nv\nNone\n", stderr: "oh\n" });
  });

  test("input by lines, and then the rest", () => {
    const program = `val () =
      print (force (console::read_line ()));
      console::write (console::read_all ());
      print (console::read_line ())`;
    expect(run(program, [], { input: "é\r\nb\nc" }).stdout).toBe("é\nb\ncNone\n");
  });

  test("a line is read as soon as it arrives", async () => {
    const program = `val () = console::write "name? "; print ("hi " ^ force (console::read_line ()))`;
    const child = spawn(process.execPath, command(program));
    const next = async () => String((await once(child.stdout, "data"))[0]);
    expect(await next()).toBe("name? ");
    child.stdin.write("you\n");
    expect(await Promise.all([next(), once(child, "exit")])).toEqual(["hi you\n", [0, null]]);
  });

  test("exit stops the program, and set_exit_status does not", () => {
    const exits = "val n: int = if 1 < 2 then process::exit 7 else 0 val () = print n";
    expect(run(exits)).toEqual({ status: 7, stdout: "", stderr: "" });
    expect(run("val () = process::set_exit_status 9; print 1")).toEqual({
      status: 9,
      stdout: "1\n",
      stderr: "",
    });
  });

  test("a status that the system would take for 0 is a failure", () => {
    expect(run("val () = process::exit 256")).toMatchObject({
      stderr: expect.stringContaining("`process::set_exit_status` does not accept these arguments"),
    });
  });
});
