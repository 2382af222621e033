// The documents that the editor has open, laid over the files on disk.
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { memoryHost } from "../../driver/host.ts";
import { nodeHost, portable } from "../node/host.ts";

export class Buffers {
  readonly host = memoryHost({}, nodeHost);
  /** Editors differ in how they escape a URI, so each gets back the spelling that it sent. */
  readonly #uris = new Map<string, string>();

  constructor(private readonly packageRoot: string) {}

  update(document: TextDocument): void {
    const path = this.pathOf(document.uri);
    this.#uris.set(path, document.uri);
    this.host.writeFile(path, document.getText());
  }

  close({ uri }: TextDocument): void {
    this.#uris.delete(this.pathOf(uri));
    this.host.removeFile(this.pathOf(uri));
  }

  /** A document that is no Mezzo file on disk, such as one never saved, is given the path of one. */
  pathOf(uri: string): string {
    const path = portable(filePathOf(uri) ?? resolve(encodeURIComponent(uri)));
    return /\.mzi?$/.test(path) ? path : `${path}.mz`;
  }

  /** Only the library's files have relative paths, which start at the package. */
  readonly uriOf = (path: string): string => {
    const absolute = isAbsolute(path) ? path : portable(resolve(this.packageRoot, path));
    return this.#uris.get(absolute) ?? pathToFileURL(absolute).href;
  };
}

function filePathOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
