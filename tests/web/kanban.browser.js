// samples/kanban in Chromium. With $SCREENSHOTS set to a folder, the page is pictured there.
import path from "node:path";
import { launchBrowser, openPage } from "../support/browser.js";
import { mezzo } from "../support/cli.js";
import { readFolder, root, temporaryFolder } from "../support/files.js";
import { serve } from "../support/web.js";

const SAMPLE = path.join(root, "samples/kanban");

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

function site(flags) {
  const folder = temporaryFolder();
  const built = mezzo(["build", path.join(SAMPLE, "kanban.mz"), "-o", path.join(folder, "dist"), ...flags]);
  expect(built).toMatchObject({ status: 0, stderr: "" });
  return { ...readFolder(SAMPLE), ...readFolder(folder) };
}

const titles = (page, column) => page.locator(`#${column} .title`).allTextContents();
const press = (page, title, name) =>
  page.locator(".card", { hasText: title }).getByRole("button", { name, exact: true }).click();

async function add(page, title) {
  await page.getByLabel("New task").fill(title);
  await page.keyboard.press("Enter");
}

/** Whether the ring is green at its foot, which is half way round. */
const pastHalfWay = (page) =>
  page.locator("#ring").evaluate((ring) => ring.getContext("2d").getImageData(52, 104, 1, 1).data[1] > 170);

test.each([
  ["modules", []],
  ["a minified bundle", ["--bundle", "--minify"]],
])("the board works as %s", async (_, flags) => {
  const page = await openPage(browser, await serve(site(flags)));
  expect([await page.textContent("#progress"), await pastHalfWay(page)]).toEqual(["1 of 4 done", false]);

  const hostile = "<img src=x onerror=alert(1)>";
  await add(page, `  ${hostile} `);
  await add(page, " ");
  await press(page, "removed card", "Remove");
  expect(await titles(page, "to-do")).toEqual(["Give each card to a column", hostile]);

  await press(page, "Give each", "Star");
  for (const title of ["Give each", "Give each", "Build a page"]) await press(page, title, "Move right");
  expect(await titles(page, "done")).toEqual([
    "Read the tutorial",
    "Give each card to a column",
    "Build a page in Mezzo",
  ]);
  expect(await page.locator("#done .starred .title").textContent()).toBe("Give each card to a column");
  expect([await page.textContent("#progress"), await pastHalfWay(page)]).toEqual(["3 of 4 done", true]);
  expect(page.errors).toEqual([]);
});

test("the bundle is one file, with nothing of Node in it", () => {
  const files = site(["--bundle"]);
  expect(Object.keys(files).filter((name) => /^dist\/.*\.mjs$/.test(name))).toEqual(["dist/kanban.mjs"]);
  expect(files["dist/kanban.mjs"]).not.toMatch(/^import |node:|\bprocess\b|getBuiltinModule/m);
});

test.each([
  ["wide", { viewport: { width: 1100, height: 520 } }],
  ["narrow", { viewport: { width: 360, height: 900 }, colorScheme: "dark" }],
])("the page fits a %s window", async (name, options) => {
  const page = await openPage(browser, await serve(site([])), options);
  await add(page, "Send the page to a friend");
  await press(page, "Build a page", "Star");
  expect(await page.locator("html").evaluate((html) => html.scrollWidth)).toBe(options.viewport.width);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `kanban-${name}.png`) });
});
