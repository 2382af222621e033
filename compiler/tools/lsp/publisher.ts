// Keeps the diagnostics of every open document up to date.
import type { Connection, Diagnostic, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";

/** Long enough to spare a check for each key of a fast typist, and too short to notice. */
const PAUSE_MS = 100;

export class Publisher {
  /** What each document was last sent. */
  readonly #sent = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly diagnose: (uri: string) => Diagnostic[],
  ) {}

  /** A change to one file may affect any other. The session redoes only those that it does affect. */
  refresh(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.documents.all().forEach((one) => this.#publish(one)), PAUSE_MS);
  }

  withdraw(uri: string): void {
    this.#sent.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  #publish({ uri, version }: TextDocument): void {
    const update = { uri, version, diagnostics: this.#diagnosticsOf(uri) };
    const text = JSON.stringify(update);
    if (this.#sent.get(uri) === text) return;
    this.#sent.set(uri, text);
    void this.connection.sendDiagnostics(update);
  }

  /** A crash on one text must not end the server: the next keystroke may well cure it. */
  #diagnosticsOf(uri: string): Diagnostic[] {
    try {
      return this.diagnose(uri);
    } catch (error) {
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      const start = { line: 0, character: 0 };
      const message = `This file met a bug in the compiler. Please report it.\n${String(error)}`;
      return [{ range: { start, end: start }, source: "mezzo", message }];
    }
  }
}
