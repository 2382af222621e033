// Pages for the browser tests: folders served on a free port of this machine, as they are or by Vite.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { root } from "./files.js";

const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
};

const closers = [];
afterAll(() => Promise.all(closers.map((close) => close())));

/** Gives the URL at which the files are served, until the test file ends. They are texts, by path. */
export async function serve(files) {
  const server = createServer((request, response) => {
    const name = request.url.slice(1) || "index.html";
    if (!Object.hasOwn(files, name)) return response.writeHead(404).end();
    response.writeHead(200, {
      "content-type": `${TYPES[path.extname(name)] ?? "text/plain"}; charset=utf-8`,
    });
    response.end(files[name]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  closers.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Makes Vite and this package available to the project in `folder`, as `npm install` would. */
export function linkPackages(folder) {
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(root, path.join(folder, "node_modules/mezzo"));
  fs.symlinkSync(path.join(root, "node_modules/vite"), path.join(folder, "node_modules/vite"));
}

const VITE_SERVER = `import { createServer } from "vite";
const server = await createServer({ logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
await server.listen();
console.log(server.resolvedUrls.local[0]);`;

/** Starts Vite's development server in a process of its own, and gives its URL. */
export async function startVite(cwd) {
  const options = { cwd, stdio: ["ignore", "pipe", "inherit"] };
  const child = spawn(process.execPath, ["--input-type=module", "--eval", VITE_SERVER], options);
  closers.push(() => child.kill());
  const [url] = await once(child.stdout, "data");
  return String(url).trim();
}
