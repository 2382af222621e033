// Vite runs in a process of its own, as it does for a user.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { node, until } from "../support/cli.js";
import { readFolder, root, temporaryFolder, writeFolder } from "../support/files.js";
import { linkPackages } from "../support/web.js";
import { BROKEN, EXPECTED, PROJECT } from "./project.js";

const CONFIG = `import mezzo from "mezzo/vite";
export default { plugins: [mezzo({ include: ["lib"] })], build: { modulePreload: false } };`;

/** Serves the project on a free port, and prints its address and each message that is sent to the page. */
const SERVER = `import { createServer } from "vite";
const server = await createServer({ logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
await server.listen();
server.environments.client.hot.send = (message) => console.log(JSON.stringify(message));
console.log(JSON.stringify({ url: server.resolvedUrls.local[0] }));`;

const VITE = path.join(root, "node_modules/vite");

function project(files) {
  const page = '<script type="module" src="/main.js"></script>';
  const cwd = temporaryFolder({
    ...PROJECT,
    "index.html": page,
    "vite.config.mjs": CONFIG,
    "server.mjs": SERVER,
    ...files,
  });
  linkPackages(cwd);
  return cwd;
}

const build = (cwd) => node([path.join(VITE, "bin/vite.js"), "build"], { cwd });

test("vite build bundles .mz files", () => {
  const cwd = project();
  expect(build(cwd)).toMatchObject({ status: 0, stderr: "" });
  const [script] = Object.values(readFolder(path.join(cwd, "dist/assets")));
  expect(node(["--input-type=module"], { input: script }).stdout).toBe(EXPECTED);
});

test("vite build fails with the diagnostic", () => {
  expect(build(project(BROKEN))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("src/shared.mz:2:11"),
  });
});

test("the development server reloads on a change, and sends an error to the overlay", async () => {
  const cwd = project();
  const server = spawn(process.execPath, ["server.mjs"], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  let printed = "";
  server.stdout.on("data", (text) => (printed += text));
  const message = (wanted) =>
    until(() =>
      printed
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line))
        .find(wanted),
    );
  const edit = (files) => {
    printed = "";
    writeFolder(cwd, files);
    return message(({ type }) => type === "full-reload");
  };
  try {
    const { url } = await message(({ url }) => url);
    const get = (file) => fetch(new URL(file, url));
    const code = await (await get("src/a.mz?import")).text();
    expect(code).toContain("first");
    for (const [, imported] of code.matchAll(/from "(.*)"/g)) expect((await get(imported)).status).toBe(200);

    await edit(BROKEN);
    expect((await get("src/a.mz?import")).status).toBe(500);
    const { err } = await message(({ type }) => type === "error");
    expect(err).toMatchObject({
      loc: { line: 2, column: 11 },
      frame: expect.stringContaining("error[unbound-name]"),
    });

    await edit({ "src/shared.mz": "val next () : int = 12345\n" });
    expect(await (await get("src/shared.mz?import")).text()).toContain("12345");
  } finally {
    server.kill();
    await once(server, "close");
  }
});
