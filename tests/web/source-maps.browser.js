// Chromium's debugger must find each script's map, and the map must lead back to the Mezzo line.
import path from "node:path";
import { SourceMapConsumer } from "source-map";
import { launchBrowser, openPage } from "../support/browser.js";
import { mezzo } from "../support/cli.js";
import { readFolder, temporaryFolder } from "../support/files.js";
import { serve } from "../support/web.js";

const PROGRAM = `val share (people: int): int =
  12 / people

val () =
  dom::on (dom::get "button", "click", fun (_: dom::event): () =
    print (share (list::length (dom::query_all "li"))))
`;

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

test.each([
  ["modules", []],
  ["a minified bundle", ["--bundle", "--minify"]],
])("a failure in %s is traced to its source", async (_, flags) => {
  const cwd = temporaryFolder({ "main.mz": PROGRAM });
  expect(mezzo(["build", "main.mz", "-o", "dist", ...flags], { cwd }).status).toBe(0);
  const html = '<button>Go</button><script type="module" src="main.mjs"></script>';
  const page = await openPage(
    browser,
    await serve({ "index.html": html, ...readFolder(path.join(cwd, "dist")) }),
  );

  const tools = await page.context().newCDPSession(page);
  const scripts = new Map();
  tools.on("Debugger.scriptParsed", (script) => scripts.set(script.scriptId, script));
  const thrown = new Promise((resolve) => tools.on("Runtime.exceptionThrown", resolve));
  await Promise.all([tools.send("Debugger.enable"), tools.send("Runtime.enable")]);
  await page.click("button");

  const lines = [];
  for (const { scriptId, lineNumber, columnNumber } of (await thrown).exceptionDetails.stackTrace
    .callFrames) {
    const { url, sourceMapURL } = scripts.get(scriptId);
    if (!sourceMapURL) continue;
    const map = await page.evaluate(async (at) => (await fetch(at)).json(), new URL(sourceMapURL, url).href);
    await SourceMapConsumer.with(map, null, (consumer) => {
      const { source, line } = consumer.originalPositionFor({ line: lineNumber + 1, column: columnNumber });
      if (source?.endsWith("main.mz")) lines.push(consumer.sourceContentFor(source).split("\n")[line - 1]);
    });
  }
  expect(lines[0]).toBe("  12 / people");
});
