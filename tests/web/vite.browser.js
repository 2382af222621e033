// The starter of `mezzo init --web`, under Vite and in Chromium.
import path from "node:path";
import { launchBrowser, openPage } from "../support/browser.js";
import { mezzo, node } from "../support/cli.js";
import { readFolder, temporaryFolder, writeFolder } from "../support/files.js";
import { linkPackages, serve, startVite } from "../support/web.js";

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

function starter() {
  const cwd = temporaryFolder();
  expect(mezzo(["init", "--web"], { cwd }).status).toBe(0);
  const source = readFolder(cwd)["src/main.mz"];
  linkPackages(cwd);
  return { cwd, source };
}

async function click(page) {
  await page.click("button");
  return page.textContent("button");
}

test("an error is shown over the page, and mending it reloads the page", async () => {
  const { cwd, source } = starter();
  const page = await openPage(browser, await startVite(cwd));
  expect([await click(page), await click(page), page.errors]).toEqual(["Clicks: 1", "Clicks: 2", []]);

  writeFolder(cwd, { "src/main.mz": source.replace("c.clicks + 1", 'c.clicks + "one"') });
  const overlay = page.locator("vite-error-overlay .window");
  expect(await overlay.textContent()).toMatch(/main\.mz:4:\d+[^]*c\.clicks \+ "one"/);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, "overlay.png") });

  const reloaded = page.waitForEvent("load");
  writeFolder(cwd, { "src/main.mz": source.replace("c.clicks + 1", "c.clicks + 10") });
  await reloaded;
  expect([await overlay.count(), await click(page)]).toEqual([0, "Clicks: 10"]);
});

test("what `vite build` makes of it works", async () => {
  const { cwd } = starter();
  expect(node(["node_modules/vite/bin/vite.js", "build"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const page = await openPage(browser, await serve(readFolder(path.join(cwd, "dist"))));
  expect([await click(page), page.errors]).toEqual(["Clicks: 1", []]);
});
