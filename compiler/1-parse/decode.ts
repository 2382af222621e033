// Turns the bytes of a file into text, however an editor saved them.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Source } from "../source/source.ts";
import { MAX_FILE_BYTES, tooManyBytes } from "./limits.ts";

/**
 * The byte-order mark is dropped, so that columns on the first line are what an editor shows. Bytes
 * that are not UTF-8 become U+FFFD, which the lexer allows in comments only: guessing their code page
 * could silently change a text.
 */
export function decode(path: string, bytes: Uint8Array): { source: Source; diagnostics: Diagnostic[] } {
  if (bytes.length > MAX_FILE_BYTES) {
    const source = new Source(path, "");
    return { source, diagnostics: [tooManyBytes(source)] };
  }
  return { source: new Source(path, new TextDecoder(encodingOf(bytes)).decode(bytes)), diagnostics: [] };
}

/** Without a mark, UTF-16 shows in the zero byte of the first character, since programs start in ASCII. */
function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}
