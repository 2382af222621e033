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

function textOf(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    return new TextDecoder().decode(withPlaceholders(bytes)).replaceAll("\0", "\udc00");
  }
}

/**
 * Each byte that is not UTF-8, such as a Latin-1 accent, becomes a zero and then a lone surrogate.
 * The lexer allows that in comments only: to guess a code page could silently change a text.
 */
function withPlaceholders(bytes: Uint8Array): Uint8Array {
  const mended = Uint8Array.from(bytes);
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) mended[at++] = 0;
    else at += length;
  }
  return mended;
}

/** The length of the UTF-8 sequence that starts at a byte, or 0 if none does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = at + 1; next < at + length; next++) if (bytes[next] >> 6 !== 0b10) return 0;
  // These leads allow only part of the range after them: the rest is overlong or not a character.
  const [low, high] = SECOND_BYTES.get(lead) ?? [0x80, 0xbf];
  return low <= bytes[at + 1] && bytes[at + 1] <= high ? length : 0;
}

const SECOND_BYTES = new Map([
  [0xe0, [0xa0, 0xbf]],
  [0xed, [0x80, 0x9f]],
  [0xf0, [0x90, 0xbf]],
  [0xf4, [0x80, 0x8f]],
]);

/** Without a mark, UTF-16 shows in the zero byte of the first character, since programs start in ASCII. */
function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}
