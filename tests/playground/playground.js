// Starts the playground as a user does, and works its page.
import { spawn } from "node:child_process";
import { root } from "../support/files.js";

/** Gives `{ url, stop }`. */
export function servePlayground() {
  const options = { cwd: root, detached: true, stdio: ["pipe", "pipe", "inherit"] };
  const child = spawn("npm", ["run", "--silent", "playground", "--", "--port", "0"], options);
  return new Promise((resolve, reject) => {
    child.on("exit", (status) => reject(new Error(`the playground ended with status ${status}`)));
    child.stdout.on("data", (text) => {
      const [url] = /http:\S+/.exec(text) ?? [];
      // npm does not pass a signal on, so it goes to the whole group.
      if (url) resolve({ url, stop: () => process.kill(-child.pid) });
    });
  });
}

export async function replaceProgram(page, text) {
  await page.getByLabel("Mezzo program").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Puts the cursor at the end of the first line that has this text. */
export async function goToLine(page, text) {
  await page.locator("#source .cm-line", { hasText: text }).first().click();
  await page.keyboard.press("End");
}

/** Waits until an element has this text. */
export function see(page, selector, text) {
  return page.locator(selector, { hasText: text }).first().waitFor();
}
