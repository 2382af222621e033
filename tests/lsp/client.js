// An editor, as far as the tests need one. It speaks to `mezzo lsp --stdio` in a process of its own.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { CLI, until } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";

/** Marks the cursor in a text. */
export const CURSOR = "‸";

const CAPABILITIES = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };

export class Editor {
  /** The open documents, and the last diagnostics of each, by URI. */
  #documents = new Map();
  #published = new Map();
  #version = 0;
  registrations = [];
  stderr = "";

  /** `files` are on disk, in the folder where the server runs. */
  static async start({ files = {}, args = [], capabilities = CAPABILITIES } = {}) {
    const editor = new Editor(temporaryFolder(files), args);
    editor.greeting = await editor.request("initialize", {
      processId: process.pid,
      rootUri: null,
      capabilities,
    });
    await editor.notify("initialized", {});
    return editor;
  }

  constructor(folder, args) {
    this.folder = folder;
    this.child = spawn(process.execPath, [CLI, "lsp", "--stdio", ...args], { cwd: folder });
    this.child.stderr.on("data", (text) => (this.stderr += text));
    this.ended = new Promise((resolve) =>
      this.child.on("close", (status, signal) => resolve(status ?? signal)),
    );
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", (update) =>
      this.#published.set(update.uri, update),
    );
    this.connection.onRequest("client/registerCapability", ({ registrations }) => {
      this.registrations.push(...registrations);
    });
    this.connection.listen();
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  /** Gives the exit status. */
  async stop() {
    await this.request("shutdown");
    await this.notify("exit");
    return this.ended;
  }

  uriOf(name) {
    return name.includes(":") ? name : pathToFileURL(path.resolve(this.folder, name)).href;
  }

  /** Opens a buffer or replaces its text, without saving. Gives the place of the cursor. */
  async type(name, marked) {
    const uri = this.uriOf(name);
    const text = marked.replace(CURSOR, "");
    const version = ++this.#version;
    const isOpen = this.#documents.has(uri);
    this.#documents.set(uri, { text, version });
    if (isOpen)
      await this.notify("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    else
      await this.notify("textDocument/didOpen", {
        textDocument: { uri, version, languageId: "mezzo", text },
      });
    const lines = marked.split(CURSOR)[0].split(/\r\n?|\n/);
    return { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
  }

  /** Replaces one range of an open buffer. */
  edit(name, range, text) {
    const uri = this.uriOf(name);
    const version = ++this.#version;
    this.#documents.set(uri, { version });
    return this.notify("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  close(name) {
    this.#documents.delete(this.uriOf(name));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  async ask(question, marked, name = "main.mz") {
    return this.request(`textDocument/${question}`, await this.type(name, marked));
  }

  /** The diagnostics of the buffer's present text, once there are `count` of them. */
  diagnostics(name, count) {
    const uri = this.uriOf(name);
    return until(() => {
      const update = this.#published.get(uri);
      const isCurrent = update && update.version === this.#documents.get(uri)?.version;
      return isCurrent && update.diagnostics.length === count && update.diagnostics;
    });
  }

  /** A location as `FILE: LINE`, with its range in brackets. */
  show({ uri, range: { start, end } }) {
    const text = this.#documents.get(uri)?.text ?? fs.readFileSync(fileURLToPath(uri), "utf8");
    const line = text.split(/\r\n?|\n/)[start.line];
    const last = end.line === start.line ? end.character : line.length;
    const marked = `${line.slice(0, start.character)}«${line.slice(start.character, last)}»${line.slice(last)}`;
    return `${decodeURIComponent(path.basename(uri))}: ${marked.trim()}`;
  }
}
