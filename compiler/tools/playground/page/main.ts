// The playground's page: joins the editor, the compiler's worker and the panels.
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { folderOf } from "../../../driver/paths.ts";
import type { Sample } from "../messages.ts";
import { type Address, fromFragment, toFragment } from "./address.ts";
import { coalesced, Compiler } from "./compiler.ts";
import { byId } from "./dom.ts";
import { javascriptViewer, markStep, programEditor, replaceText } from "./editor.ts";
import { showPermissions } from "./permissions.ts";
import { showProblems } from "./problems.ts";
import { Running } from "./running.ts";

/** The pause in typing after which the program is checked. */
const PAUSE_MS = 250;
const TABS = ["output", "javascript"] as const;

let sample: Sample = SAMPLES[0];
let pause: number | undefined;

const menu = byId<HTMLSelectElement>("samples");
const running = new Running();
const compiler: Compiler = new Compiler(() => ({
  text: editor.state.doc.toString(),
  imports: sample.imports,
}));
const javascript = javascriptViewer(byId("javascript"));
const editor = programEditor(byId("source"), compiler, [
  keymap.of([{ key: "Mod-Enter", run: () => (run(), true) }]),
  EditorView.updateListener.of(follow),
]);

// An answer about a text that has changed since is dropped: the change has asked again.

const refreshProblems = coalesced(async () => {
  const { doc } = editor.state;
  const problems = await compiler.ask("problems");
  if (doc === editor.state.doc) showProblems(editor, problems);
});

const refreshPermissions = coalesced(async () => {
  const { doc, selection } = editor.state;
  const permissions = await compiler.ask("permissions", selection.main.head);
  if (doc !== editor.state.doc) return;
  showPermissions(permissions, doc);
  markStep(editor, permissions && { from: permissions.step.start, to: permissions.step.end });
});

const refreshJavascript = coalesced(async () => {
  if (byId("javascript").hidden) return;
  const modules = await compiler.ask("modules");
  if ("rejection" in modules) return replaceText(javascript, "// The program has errors.");
  replaceText(javascript, modules.map(({ path, text }) => `// ${path}\n${text.trimEnd()}\n`).join("\n"));
});

function follow({ docChanged, selectionSet }: ViewUpdate): void {
  if (docChanged || selectionSet) refreshPermissions();
  if (!docChanged) return;
  clearTimeout(pause);
  pause = setTimeout(() => {
    refreshProblems();
    refreshJavascript();
    void updateAddress();
  }, PAUSE_MS);
}

function run(): void {
  selectTab("output");
  void running.start(compiler.ask("modules"));
}

function selectTab(selected: (typeof TABS)[number]): void {
  for (const tab of TABS) {
    byId(tab).hidden = tab !== selected;
    byId(`${tab}-tab`).ariaSelected = String(tab === selected);
  }
  refreshJavascript();
}

/** A program from a link is shown and checked, but never run unasked: it may call any JavaScript. */
function load(address: Address): void {
  sample = SAMPLES.find(({ name }) => name === address.sample) ?? SAMPLES[0];
  menu.value = sample.name;
  running.clear();
  notify("");
  replaceText(editor, address.text ?? sample.text);
  // A newcomer starts after the first statement, where the panel has something to show.
  const anchor = sample === SAMPLES[0] && address.text === undefined ? sample.text.search(/;$/m) + 1 : 0;
  editor.dispatch({ selection: { anchor }, scrollIntoView: true });
}

async function loadFromAddress(): Promise<void> {
  const address = await fromFragment(location.hash).catch(() => undefined);
  load(address ?? {});
  if (!address) notify("That link is damaged. Was it cut short?");
}

async function updateAddress(): Promise<void> {
  const text = editor.state.doc.toString();
  const fragment = await toFragment({ sample: sample.name, text: text === sample.text ? undefined : text });
  history.replaceState(null, "", fragment);
}

async function share(): Promise<void> {
  await updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied.");
  } catch {
    notify("The link is in the address bar.");
  }
}

function notify(text: string): void {
  byId("notice").textContent = text;
}

function fillMenu(): void {
  const folders = new Set(SAMPLES.map(({ name }) => folderOf(name)));
  for (const folder of folders) {
    const names = SAMPLES.map(({ name }) => name).filter((name) => folderOf(name) === folder);
    const group = folder
      ? menu.appendChild(Object.assign(document.createElement("optgroup"), { label: folder }))
      : menu;
    group.append(...names.map((name) => new Option(name, name)));
  }
}

fillMenu();
menu.addEventListener("change", () => load({ sample: menu.value }));
byId("run").addEventListener("click", run);
byId("share").addEventListener("click", () => void share());
for (const tab of TABS) byId(`${tab}-tab`).addEventListener("click", () => selectTab(tab));
addEventListener("hashchange", () => void loadFromAddress());
addEventListener("error", ({ message }) => notify(message));
await loadFromAddress();
