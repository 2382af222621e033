// Turns the bytes of a file into text, however an editor saved them.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Source } from "../source/source.ts";
import { MAX_FILE_BYTES, tooManyBytes } from "./limits.ts";

/** The byte-order mark is dropped, so that columns on the first line are what an editor shows. */
export function decode(path: string, bytes: Uint8Array): { source: Source; diagnostics: Diagnostic[] } {
  if (bytes.length > MAX_FILE_BYTES) {
    const source = new Source(path, "");
    return { source, diagnostics: [tooManyBytes(source)] };
  }
  return { source: new Source(path, textOf(bytes)), diagnostics: [] };
}

/**
 * Bytes that do not decode, such as Latin-1 accents, become a lone surrogate, which no valid file has.
 * The lexer allows that in comments only: to guess a code page could silently change a text.
 */
function textOf(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(encoding).decode(bytes).replaceAll("\ufffd", "\udc00");
  }
}

/** Without a mark, UTF-16 shows in the zero byte of the first character, since programs start in ASCII. */
function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}
