// Cuts a program down while it keeps showing a fault.

const LONGEST_CUT = 8;

/** Without each run of lines. A run is a few lines, or a line with all that is indented under it. */
function* withoutLines(text) {
  const lines = text.split("\n");
  const indentOf = (line) => line.search(/\S|$/);
  for (let start = lines.length - 1; start >= 0; start--) {
    const end = lines.findIndex((line, i) => i > start && indentOf(line) <= indentOf(lines[start]));
    const nested = end - start > 1 ? [end - start + 1, end - start] : [];
    for (const length of [...nested, ...Array.from({ length: LONGEST_CUT }, (_, i) => i + 1)]) {
      yield lines.toSpliced(start, length).join("\n");
    }
  }
}

/** The matching parentheses, each pair before those inside it. */
function groupsOf(text) {
  const [open, groups] = [[], []];
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    if (bracket === "(") open.push(index);
    else groups.push({ start: open.pop(), end: index + 1 });
  }
  return groups.reverse();
}

/** With a constant, or one of its own parts, in place of each parenthesised phrase. */
function* withSimplerPhrases(text) {
  const groups = groupsOf(text);
  for (const { start, end } of groups) {
    const parts = groups.filter((inner) => inner.start > start && inner.end < end).slice(0, LONGEST_CUT);
    const names = new Set(text.slice(start, end).match(/\bv\d+\b/g));
    const phrases = parts.map((inner) => text.slice(inner.start, inner.end));
    for (const simpler of ["0", "()", "true", "false", ...names, ...phrases]) {
      yield text.slice(0, start) + simpler + text.slice(end);
    }
  }
}

export async function shrink(text, isFaulty) {
  for (let before; text !== before;) {
    before = text;
    for (const candidatesOf of [withoutLines, withSimplerPhrases]) {
      // Going on from the same rank saves trying again what has just been refused.
      let candidates = [...candidatesOf(text)];
      for (let i = 0; i < candidates.length; i++) {
        if (candidates[i].length >= text.length || !(await isFaulty(candidates[i]))) continue;
        text = candidates[i];
        candidates = [...candidatesOf(text)];
        i = Math.max(-1, i - LONGEST_CUT);
      }
    }
  }
  return text;
}
