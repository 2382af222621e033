// Highlighting, for the editor and for the code in the panels. The colours are in style.css.
import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "./dom.ts";

interface State {
  /** Comments nest. */
  depth: number;
  /** The next name is being defined. */
  defines: boolean;
}

const DEFINING = ["val", "rec", "and", "data", "mutable", "alias", "abstract"];

function token(stream: StringStream, state: State): string | null {
  if (state.depth > 0 || stream.match("(*", false)) return comment(stream, state);
  if (stream.eatSpace()) return null;
  const { defines } = state;
  state.defines = false;
  if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return "string";
  if (stream.match(/^\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/)) return "number";
  if (stream.match(/^tag\s+of\b/)) return "keyword";
  if (stream.match(/^[A-ZΑ-Ω][\wα-ωΑ-Ω']*/)) return "typeName";
  if (stream.match(/^[a-zα-ω_][\wα-ωΑ-Ω']*/)) {
    state.defines = DEFINING.includes(stream.current());
    if (KEYWORDS.includes(stream.current())) return "keyword";
    return stream.match("::", false) ? "namespace" : defines ? "variableName.definition" : null;
  }
  if (stream.match(/^(?::=|[!~?|&=<>$@^+\-*/%][!~?|&=<>$@^+\-*/%.:]*)/)) return "operator";
  stream.next();
  return null;
}

function comment(stream: StringStream, state: State): string {
  do {
    if (stream.match("(*")) state.depth++;
    else if (stream.match("*)")) state.depth--;
    else stream.next();
  } while (state.depth > 0 && !stream.eol());
  return "comment";
}

export const mezzo = StreamLanguage.define<State>({
  name: "mezzo",
  startState: () => ({ depth: 0, defines: false }),
  token,
  languageData: { commentTokens: { block: { open: "(*", close: "*)" } } },
});

export const colours = syntaxHighlighting(classHighlighter);

export function highlighted(code: string, className = ""): HTMLElement {
  const shown = element("code", className);
  const put = (text: string, classes: string) => shown.append(element("span", classes, text));
  highlightCode(code, mezzo.parser.parse(code), classHighlighter, put, () => shown.append("\n"));
  return shown;
}
