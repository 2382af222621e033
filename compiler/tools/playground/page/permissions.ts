// The panel with the permissions at the cursor.
import type { Text } from "@codemirror/state";
import type { Holding, Permissions } from "../../../editor/index.ts";
import { byId, element, prose } from "./dom.ts";
import { highlighted } from "./language.ts";

const STEP_TITLES = {
  binding: "After",
  result: "After",
  function: "On entering",
  branch: "In the branch of",
  loop: "In the loop",
};

const LONGEST_QUOTE = 48;

export function showPermissions(permissions: Permissions | undefined, text: Text): void {
  const parts = permissions
    ? describe(permissions, text)
    : [remark("Click in a function to see its permissions.")];
  byId("permissions").replaceChildren(...parts);
}

function describe({ step, holdings, result, stopped, unreachable }: Permissions, text: Text): HTMLElement[] {
  const line = text.lineAt(step.start);
  const code = text.sliceString(step.start, Math.min(step.end, line.to, step.start + LONGEST_QUOTE));
  const quote = highlighted(step.start + code.length < step.end ? `${code} …` : code);
  const changes = [...holdings.flatMap(changesOf), ...rows("gained", result)];
  const held = holdings.flatMap(({ now }) => rows("", now));
  return [
    ...(stopped
      ? [remark("An error stops the checker before the cursor. This is how far it got.", "warning")]
      : []),
    ...(unreachable ? [remark("This code can never run.", "warning")] : []),
    element(
      "p",
      "step-title",
      element("span", "line", `line ${line.number}`),
      STEP_TITLES[step.sort],
      " ",
      quote,
    ),
    group("changes", "This step changed", changes, "Nothing."),
    group("held", "Held now", held, "No permission."),
  ];
}

function changesOf({ before, now, absence }: Holding): HTMLElement[] {
  const lost = rows(
    "lost",
    before.filter((one) => !now.includes(one)),
  );
  if (absence) lost.at(-1)?.append(element("span", "why", ...prose(absence)));
  return [
    ...lost,
    ...rows(
      "gained",
      now.filter((one) => !before.includes(one)),
    ),
  ];
}

function rows(className: string, permissions: readonly string[]): HTMLElement[] {
  return permissions.map((permission) => element("li", className, highlighted(permission)));
}

function group(className: string, title: string, items: HTMLElement[], otherwise: string): HTMLElement {
  const body = items.length > 0 ? element("ul", "", ...items) : remark(otherwise);
  return element("div", className, element("h3", "", title), body);
}

function remark(text: string, className = "quiet"): HTMLElement {
  return element("p", className, text);
}
