import path from "node:path";
import esbuild from "esbuild";
import mezzo from "../../dist/lib/esbuild.js";
import { node } from "../support/cli.js";
import { readFolder, temporaryFolder, writeFolder } from "../support/files.js";
import { BROKEN, EXPECTED, PROJECT } from "./project.js";

afterAll(() => esbuild.stop());

test("esbuild bundles .mz files, reports their errors in place, and follows edits", async () => {
  const cwd = temporaryFolder(PROJECT);
  const context = await esbuild.context({
    absWorkingDir: cwd,
    entryPoints: ["main.js"],
    outfile: "out/main.mjs",
    bundle: true,
    format: "esm",
    sourcemap: true,
    logLevel: "silent",
    plugins: [mezzo({ include: [path.join(cwd, "lib")] })],
  });
  try {
    expect((await context.rebuild()).warnings).toEqual([]);
    expect(node(["out/main.mjs"], { cwd }).stdout).toBe(EXPECTED);
    expect(JSON.parse(readFolder(cwd)["out/main.mjs.map"]).sources).toContain("../src/a.mz");

    writeFolder(cwd, BROKEN);
    const { errors } = await context.rebuild().catch((failure) => failure);
    expect(errors[0]).toMatchObject({
      text: expect.stringContaining("[unbound-name]"),
      location: { file: "src/shared.mz", line: 2, column: 11, length: 7 },
    });

    writeFolder(cwd, { "src/shared.mz": "val next () : int = 0\n" });
    await context.rebuild();
    expect(node(["out/main.mjs"], { cwd }).stdout).toBe("1 130 1\n");
  } finally {
    await context.dispose();
  }
});
