// Chromium, for the `*.browser.js` tests. It is the one on the PATH, or the one that $CHROMIUM names.
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** The tests talk to localhost only, and so should the browser. */
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

function executablePath() {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error("The browser tests need Chromium: install it, or set CHROMIUM to its path.");
  return found;
}

export function launchBrowser() {
  return chromium.launch({ executablePath: executablePath(), args: [...QUIET, "--disable-gpu"] });
}

/** A page with storage of its own. `page.errors` gathers its uncaught exceptions and console errors. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 760 }, ...options });
  page.setDefaultTimeout(90_000);
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
  await page.goto(url);
  return page;
}
