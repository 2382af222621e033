// The VS Code extension only starts `mezzo lsp`, and starts it again when a setting changes.
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

function defaultCommand(project) {
  const packages = [project && join(project, "node_modules/mezzo"), join(__dirname, "../../../..")];
  const cli = packages
    .map((root) => root && join(root, "dist/cli.js"))
    .find((path) => path && existsSync(path));
  return cli ? ["node", cli] : ["mezzo"];
}

async function stop() {
  if (client?.isRunning()) await client.stop();
}

async function start() {
  await stop();
  const settings = workspace.getConfiguration("mezzo");
  const project = workspace.workspaceFolders?.[0].uri.fsPath;
  const [command, ...first] = settings.command.length > 0 ? settings.command : defaultCommand(project);
  const args = [...first, "lsp", "--stdio", ...settings.include.flatMap((folder) => ["-I", folder])];
  const server = { command, args, options: { cwd: project } };
  client = new LanguageClient("mezzo", "Mezzo", server, { documentSelector: [{ language: "mezzo" }] });
  await client.start();
}

exports.activate = ({ subscriptions }) => {
  subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("mezzo") && start()),
  );
  return start();
};

exports.deactivate = stop;
