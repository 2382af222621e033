// `mezzo lsp`: the questions of compiler/editor/, asked through the Language Server Protocol.
import { resolve } from "node:path";
import * as Lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../../package.json" with { type: "json" };
import { Session, type SessionOptions } from "../../driver/session.ts";
import { Workspace } from "../../editor/index.ts";
import { portable } from "../node/host.ts";
import { installedLibrary } from "../node/library.ts";
import { Buffers } from "./buffers.ts";
import { toCompletionItem, toDiagnostic, toFlatSymbols, toHover, toLocation, toSymbol } from "./protocol.ts";
import { Publisher } from "./publisher.ts";

const CAPABILITIES: Lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: Lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  completionProvider: { triggerCharacters: [".", ":"] },
};

/** Never returns: the connection ends the process, with the status that the protocol asks for. */
export function serve(packageRoot: string, options: SessionOptions): Promise<never> {
  new Server(packageRoot, options).listen();
  return new Promise(() => {});
}

class Server {
  readonly #connection = Lsp.createConnection(process.stdin, process.stdout);
  readonly #documents = new Lsp.TextDocuments(TextDocument);
  readonly #buffers: Buffers;
  readonly #workspace: Workspace;
  #client: Lsp.ClientCapabilities = {};

  constructor(packageRoot: string, options: SessionOptions) {
    this.#buffers = new Buffers(packageRoot);
    const include = options.include?.map((folder) => portable(resolve(folder)));
    const session = new Session(this.#buffers.host, installedLibrary(packageRoot), { ...options, include });
    this.#workspace = new Workspace(session);
  }

  listen(): void {
    const connection = this.#connection;
    connection.onInitialize(({ capabilities }) => {
      this.#client = capabilities;
      return { capabilities: CAPABILITIES, serverInfo: { name: "mezzo", version: manifest.version } };
    });
    connection.onInitialized(() => this.#watchFiles());
    connection.onHover((place) => this.#hover(place));
    connection.onDefinition((place) => this.#definition(place));
    connection.onCompletion((request) => this.#completion(request));
    connection.onDocumentSymbol(({ textDocument }) => this.#symbols(textDocument.uri));
    this.#followChanges();
    this.#documents.listen(connection);
    connection.listen();
  }

  #followChanges(): void {
    const buffers = this.#buffers;
    const publisher = new Publisher(this.#connection, this.#documents, (uri) =>
      this.#workspace.diagnostics(buffers.pathOf(uri)).map((found) => toDiagnostic(found, buffers.uriOf)),
    );
    this.#documents.onDidChangeContent(({ document }) => {
      buffers.update(document);
      publisher.refresh();
    });
    this.#documents.onDidClose(({ document }) => {
      buffers.close(document);
      publisher.withdraw(document.uri);
      publisher.refresh();
    });
    this.#documents.onDidSave(() => publisher.refresh());
    this.#connection.onDidChangeWatchedFiles(() => publisher.refresh());
  }

  /** Asks to hear of the changes that other programs make, such as a `git checkout`. */
  #watchFiles(): void {
    if (!this.#client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    this.#connection.client
      .register(Lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*.{mz,mzi}" }] })
      .catch(() => this.#connection.console.warn("Changes on disk will be seen only at the next edit."));
  }

  #hover(request: Lsp.TextDocumentPositionParams): Lsp.Hover | null {
    const place = this.#placeOf(request);
    const hover = place && this.#workspace.hover(place.path, place.offset);
    return hover ? toHover(hover) : null;
  }

  #definition(request: Lsp.TextDocumentPositionParams): Lsp.Location | null {
    const place = this.#placeOf(request);
    const span = place && this.#workspace.definition(place.path, place.offset);
    return span ? toLocation(span, this.#buffers.uriOf) : null;
  }

  #completion(request: Lsp.CompletionParams): Lsp.CompletionItem[] {
    const place = this.#placeOf(request);
    if (!place) return [];
    const { document, path, offset } = place;
    // A colon triggers completion only as the second of `::`.
    if (request.context?.triggerCharacter === ":" && document.getText()[offset - 2] !== ":") return [];
    const { start = offset, suggestions = [] } = this.#workspace.completion(path, offset) ?? {};
    const range = { start: document.positionAt(start), end: document.positionAt(offset) };
    return suggestions.map((suggestion) => toCompletionItem(suggestion, range));
  }

  #symbols(uri: string): Lsp.DocumentSymbol[] | Lsp.SymbolInformation[] {
    const entries = this.#workspace.outline(this.#buffers.pathOf(uri));
    return this.#client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? entries.map(toSymbol)
      : entries.flatMap((entry) => toFlatSymbols(entry, this.#buffers.uriOf));
  }

  #placeOf({ textDocument: { uri }, position }: Lsp.TextDocumentPositionParams) {
    const document = this.#documents.get(uri);
    return document && { document, path: this.#buffers.pathOf(uri), offset: document.offsetAt(position) };
  }
}
