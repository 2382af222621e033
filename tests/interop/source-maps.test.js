import { node } from "../support/cli.js";
import { buildOnDisk } from "../support/compile.js";

test("`node --enable-source-maps` shows Mezzo's lines in a stack trace", () => {
  const main = buildOnDisk({
    "deep.mz": "val rec sum (n: int): int =\n  if n = 0 then 1 / n\n  else n + sum (n - 1)\n",
    "main.mz": "val () = print 1\n\nval () = print (deep::sum 1)\n",
  });
  const { stderr } = node(["--enable-source-maps", main]);
  const frames = [...stderr.matchAll(/^ +at .*\/(\w+\.mz:\d+:\d+)\)?$/gm)].map(([, place]) => place);
  expect(frames).toEqual(["deep.mz:2:17", "deep.mz:3:12", "main.mz:3:17"]);
});

test("an error thrown by JavaScript is traced to the call of the extern", () => {
  const main = buildOnDisk('val parse: text -> unknown = extern "JSON.parse"\n\nval _ = parse "{"\n');
  expect(node(["--enable-source-maps", main]).stderr).toMatch(/at JSON\.parse.*\n +at .*main\.mz:3:9/);
});
