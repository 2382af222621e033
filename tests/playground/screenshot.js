// `node tests/playground/screenshot.js` retakes docs/playground.png.
import path from "node:path";
import { launchBrowser, openPage } from "../support/browser.js";
import { root } from "../support/files.js";
import { goToLine, see, servePlayground } from "./playground.js";

const server = await servePlayground();
const browser = await launchBrowser();
try {
  const page = await openPage(browser, server.url, { viewport: { width: 1280, height: 800 } });
  await page.getByRole("button", { name: "Run" }).click();
  await see(page, "#state", "Finished");
  await goToLine(page, "(* Try");
  await page.keyboard.press("Shift+Home");
  await page.keyboard.insertText("enter front;");
  await see(page, "#verdict", "1 error");
  await page.keyboard.press("ControlOrMeta+End");
  await goToLine(page, "unlock front;");
  await see(page, ".step-title", "unlock front");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: path.join(root, "docs/playground.png") });
} finally {
  await browser.close();
  server.stop();
}
