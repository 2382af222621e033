// The VS Code extension, with stand-ins for VS Code and its language client.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import { CLI, until } from "../support/cli.js";
import { root, temporaryFolder } from "../support/files.js";

const FOLDER = path.join(root, "compiler/tools/lsp/vscode");
const manifest = JSON.parse(fs.readFileSync(path.join(FOLDER, "package.json"), "utf8"));

/** Gives the clients that the extension makes, and a way to change its settings. */
async function activate(project) {
  const clients = [];
  const settings = { command: [], include: [] };
  let listener;
  class LanguageClient {
    constructor(_id, _name, server) {
      clients.push(Object.assign(this, { server }));
    }
    start = () => (this.running = true);
    stop = () => (this.running = false);
    isRunning = () => this.running;
  }
  const workspace = {
    workspaceFolders: project && [{ uri: { fsPath: project } }],
    getConfiguration: () => settings,
    onDidChangeConfiguration: (given) => (listener = given),
  };
  const modules = { vscode: { workspace }, "vscode-languageclient/node": { LanguageClient } };
  const exports = {};
  const code = fs.readFileSync(path.join(FOLDER, manifest.main), "utf8");
  const require = (name) => modules[name] ?? createRequire(import.meta.url)(name);
  compileFunction(code, ["exports", "require", "__dirname"])(exports, require, FOLDER);
  await exports.activate({ subscriptions: [] });
  return {
    clients,
    set: (change) => Object.assign(settings, change) && listener({ affectsConfiguration: () => true }),
  };
}

test("with no settings, it starts a command that speaks the protocol", async () => {
  const { command, args, options } = (await activate()).clients[0].server;
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  expect(args).toEqual([CLI, "lsp", "--stdio"]);
  const child = spawn(command, args, options);
  child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  let answer = "";
  child.stdout.on("data", (text) => (answer += text));
  await until(() => answer.includes("hoverProvider")).finally(() => child.kill());
});

test("it prefers the project's own compiler", async () => {
  const project = temporaryFolder({ "node_modules/mezzo/dist/cli.js": "" });
  const { server } = (await activate(project)).clients[0];
  expect(server.args[0]).toBe(path.join(project, "node_modules/mezzo/dist/cli.js"));
});

test("a change of settings starts the server again", async () => {
  const { clients, set } = await activate();
  await set({ command: ["npx", "mezzo"], include: ["vendor"] });
  expect(clients.map(({ running }) => running)).toEqual([false, true]);
  expect(clients[1].server).toMatchObject({
    command: "npx",
    args: ["mezzo", "lsp", "--stdio", "-I", "vendor"],
  });
});

test("the files that its manifest names are there", () => {
  const { languages, grammars } = manifest.contributes;
  const read = (file) => JSON.parse(fs.readFileSync(path.join(FOLDER, file), "utf8"));
  expect(read(languages[0].configuration).comments.blockComment).toEqual(["(*", "*)"]);
  expect(read(grammars[0].path).scopeName).toBe(grammars[0].scopeName);
});
