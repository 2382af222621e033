// The two CodeMirror views: the program, and the JavaScript made of it.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, keymap, lineNumbers, type Tooltip } from "@codemirror/view";
import type { Range } from "../messages.ts";
import type { Compiler } from "./compiler.ts";
import { element, prose } from "./dom.ts";
import { colours, highlighted, mezzo } from "./language.ts";

const COMPLETION_TYPES = {
  function: "function",
  value: "variable",
  type: "type",
  constructor: "enum",
  field: "property",
  module: "namespace",
  keyword: "keyword",
};

const stepChanged = StateEffect.define<Range | undefined>();

/** The mark on the step that the panel of permissions describes. */
const stepMark = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const effect = effects.find((one) => one.is(stepChanged));
    if (!effect) return marks.map(changes);
    const range = effect.value;
    if (!range || range.from >= range.to) return Decoration.none;
    return Decoration.set(Decoration.mark({ class: "step" }).range(range.from, range.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function markStep(view: EditorView, range: Range | undefined): void {
  view.dispatch({ effects: stepChanged.of(range) });
}

export function programEditor(parent: HTMLElement, compiler: Compiler, extras: Extension): EditorView {
  const extensions = [
    extras,
    lineNumbers(),
    lintGutter(),
    EditorView.lineWrapping,
    history(),
    bracketMatching(),
    mezzo,
    colours,
    stepMark,
    keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
    hoverTooltip((_, offset) => hover(compiler, offset), { hideOnChange: true }),
    autocompletion({ override: [(context) => complete(compiler, context)] }),
    EditorView.contentAttributes.of({ "aria-label": "Mezzo program" }),
  ];
  return new EditorView({ parent, extensions });
}

export function javascriptViewer(parent: HTMLElement): EditorView {
  return new EditorView({ parent, extensions: [javascriptLanguage, colours, EditorState.readOnly.of(true)] });
}

export function replaceText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

async function hover(compiler: Compiler, offset: number): Promise<Tooltip | null> {
  const answer = await compiler.ask("hover", offset);
  if (!answer) return null;
  const paragraphs = answer.paragraphs.map((part) =>
    element("p", "", ...("code" in part ? [highlighted(part.code)] : prose(part.prose))),
  );
  return {
    pos: answer.from,
    end: answer.to,
    create: () => ({ dom: element("div", "hover", ...paragraphs) }),
  };
}

/** Unasked, it offers only fields and members of modules. */
async function complete(compiler: Compiler, context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/(?:\.|::)[\w']*/)) return null;
  const answer = await compiler.ask("completion", context.pos);
  if (!answer) return null;
  const options = answer.suggestions.map(({ name, sort, summary, doc }) => ({
    label: name,
    type: COMPLETION_TYPES[sort],
    info:
      summary === undefined
        ? undefined
        : () =>
            element(
              "div",
              "hover",
              element("p", "", highlighted(summary)),
              element("p", "", ...prose(doc ?? "")),
            ),
  }));
  return { from: answer.start, options, validFor: /^[\w']*$/ };
}
