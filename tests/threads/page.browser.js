// Threads in Chromium. With $SCREENSHOTS set to a folder, the weather page is pictured there.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { launchBrowser, openPage } from "../support/browser.js";
import { mezzo, until } from "../support/cli.js";
import { build } from "../support/compile.js";
import { readFolder, root, temporaryFolder } from "../support/files.js";
import { serve } from "../support/web.js";

let browser, server;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => {
  server?.kill();
  return browser.close();
});

test("the weather page fetches from its own server, and shows a failure as a value", async () => {
  const cwd = temporaryFolder(readFolder(path.join(root, "samples/threads/fetch")));
  expect(mezzo(["build", "weather.mz", "-o", "dist", "--bundle"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  server = spawn(process.execPath, ["server.mjs", "0"], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const [url] = await once(server.stdout, "data");
  const page = await openPage(browser, String(url).trim());
  const forecasts = () => page.locator("li span").allTextContents();

  await page.getByText("4 forecasts").waitFor();
  expect(await forecasts()).toEqual([
    "sunny, 24 °C",
    "snow, −3 °C",
    "showers, 21 °C",
    "no forecast: status 404",
    "fog, 17 °C",
  ]);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, "weather.png") });

  // One request is held back, and the others go on.
  const held = new Promise((resolve) => page.route("**/Lisbon", resolve));
  await page.getByRole("button").click();
  await page.getByText("Waiting for 1").waitFor();
  expect((await forecasts()).slice(0, 2)).toEqual(["asking…", "snow, −3 °C"]);
  await (await held).abort();
  await page.getByText("3 forecasts").waitFor();
  expect((await forecasts())[0]).toBe("no forecast: Failed to fetch");
});

async function pageOf(program) {
  const html =
    '<link rel="icon" href="data:,"><script type="module" src="main.mjs"></script><button>Stop</button><p></p>';
  return openPage(browser, await serve({ ...build(program), "index.html": html }));
}

const SPINNING = `
  val out = dom::get "p"
  val stop = wref::new [bool] false
  val rec spin (): () = if wref::get stop then dom::append_text (out, "stopped ") else spin ()
`;

test("a page draws and takes clicks while its threads never rest", async () => {
  const page = await pageOf(`${SPINNING}
    val () = dom::on (dom::get "button", "click", fun (_: dom::event): () = thread::sleep 1; wref::set (stop, true))
    val () = thread::spawn spin; thread::spawn spin`);
  await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  await page.getByRole("button").click();
  await page.getByText("stopped stopped").waitFor();
  expect(page.errors).toEqual([]);
});

test("a failure in a plain handler ends the threads too", async () => {
  const page = await pageOf(`
    val rec tick (): () = dom::append_text (dom::get "p", "."); thread::sleep 1; tick ()
    val () = thread::spawn tick; dom::on (dom::get "button", "click", fun (_: dom::event): () = fail)`);
  await page.getByText("...").waitFor();
  await page.getByRole("button").click();
  await until(() => page.errors.length > 0);
  const ticks = await page.textContent("p");
  await page.waitForTimeout(200);
  expect(await page.textContent("p")).toBe(ticks);
});

test("a deadlock is reported", async () => {
  const page = await pageOf("val x = channel::receive (channel::new [int] ())");
  await until(() => page.errors.length > 0);
  expect(page.errors).toEqual([
    expect.stringContaining("The main thread waits for a message at main.mz:1:9"),
  ]);
});
