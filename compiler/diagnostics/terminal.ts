// How text takes up room, and takes on colour, in a terminal.
import { eastAsianWidth } from "get-east-asian-width";

const TAB = "    ";
const COLOURS = { error: "1;31", warning: "1;33", info: "1;32", frame: "1;34", strong: "1", faint: "2" };

export type Style = keyof typeof COLOURS;
export type Paint = (style: Style, text: string) => string;

export const plain: Paint = (_style, text) => text;
export const coloured: Paint = (style, text) => text && `\x1b[${COLOURS[style]}m${text}\x1b[0m`;

/**
 * Source text and file names are not to be trusted with the terminal: an escape character could
 * rewrite the screen, and a bidirectional override could show code other than what is there.
 */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) => {
    if (character === "\t") return TAB;
    const code = character.charCodeAt(0);
    // Unicode has a picture for each ASCII control character.
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

/** The number of columns that harmless text fills. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Breaks a line of prose between words, keeping its indentation, and `quoted code` whole. */
export function wrap(line: string, width: number): string[] {
  const lines: string[] = [];
  const indentation = /^ */.exec(line)?.[0] ?? "";
  let current = "";
  for (const word of line.match(/ *(?:`[^`]*`|[^ ])+/g) ?? []) {
    if (current !== "" && current.length + word.length > width) {
      lines.push(current);
      current = indentation + word.trimStart();
    } else {
      current += word;
    }
  }
  return [...lines, current];
}
