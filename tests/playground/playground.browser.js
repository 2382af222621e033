import fs from "node:fs";
import path from "node:path";
import { launchBrowser, openPage } from "../support/browser.js";
import { mezzo } from "../support/cli.js";
import { root } from "../support/files.js";
import { goToLine, replaceProgram, see, servePlayground } from "./playground.js";

let server, browser, page;
beforeAll(async () => ([server, browser] = await Promise.all([servePlayground(), launchBrowser()])));
afterAll(async () => {
  server?.stop();
  await browser?.close();
});
beforeEach(async () => {
  page = await openPage(browser, server.url, { permissions: ["clipboard-read", "clipboard-write"] });
  await see(page, "#verdict", "accepted");
});
afterEach(async () => {
  await page.close();
  expect(page.errors).toEqual([]);
});

const click = (name) => page.getByRole("button", { name, exact: true }).click();
const textsOf = (selector) => page.locator(selector).allTextContents();

/** Gives the output. */
async function run(program, state = "Finished") {
  if (program !== undefined) await replaceProgram(page, program);
  await click("Run");
  await see(page, "#state", state);
  return page.textContent("#output");
}

describe("the editor", () => {
  test("highlights, with nested comments", async () => {
    await replaceProgram(page, '(* a (* b *) val *) val x = Some { contents = "s" }');
    expect(await textsOf("#source .tok-comment")).toEqual(["(* a (* b *) val *)"]);
    expect(await textsOf("#source .tok-keyword")).toEqual(["val"]);
    expect(await textsOf("#source .tok-string")).toEqual(['"s"']);
  });

  test("shows an error in place and in full, until it is mended", async () => {
    await goToLine(page, "demolish front;");
    await page.keyboard.insertText(" enter front;");
    await see(page, "#verdict", "1 error");
    expect((await textsOf(".cm-lintRange-error")).join("")).toContain("front");
    expect((await textsOf(".cm-lintRange-hint")).join("")).toContain("front");
    expect(await page.textContent("#problems")).toContain("error[use-after-consume]");
    expect(await run(undefined, "Rejected")).toContain("use-after-consume");
    await page.getByLabel("Mezzo program").press("ControlOrMeta+z");
    await see(page, "#verdict", "accepted");
    expect(await textsOf(".cm-lintRange-error")).toEqual([]);
  });

  test("hovers and completes", async () => {
    await replaceProgram(page, "val counter = newref 1\nval n = counter");
    await page.locator("#source .tok-definition", { hasText: "counter" }).hover();
    await see(page, ".hover", "counter @ ref int");
    await page.keyboard.type(".");
    await see(page, ".cm-tooltip-autocomplete", "contents");
  });

  test("survives nesting that is too deep for a browser's stack", async () => {
    await replaceProgram(page, `val x = ${"(".repeat(9000)}1${")".repeat(9000)}`);
    await see(page, "#problems", "nesting-too-deep");
  });
});

test("the panel follows the cursor", async () => {
  await goToLine(page, "unlock front;");
  await see(page, ".step-title", "unlock front");
  expect(await textsOf(".lost > code")).toEqual(["front @ Shut { key: int }"]);
  expect(await textsOf(".gained > code")).toEqual(["front @ Ajar { visitors: int }"]);
  expect(await textsOf(".held li")).toEqual(["front @ Ajar { visitors: int }", "log @ ref ()"]);
  expect((await textsOf("#source .step")).join("")).toBe("unlock front");

  await goToLine(page, "demolish front;");
  await see(page, ".why", "demolish");
  expect(await textsOf(".gained")).toEqual([]);
});

test("the JavaScript follows the program", async () => {
  await page.getByRole("tab", { name: "JavaScript" }).click();
  await see(page, "#javascript", "// playground.mjs");
  await replaceProgram(page, "val halve (x: float): float = x /. 2.0");
  await see(page, "#javascript", "function halve(");
});

describe("running", () => {
  test("prints, as text", async () => {
    expect(await run()).toBe("The door is gone.\n1\n");
    expect(await run('val () = print "<b>é</b>"; print (list::length (list::two (1, 2)))')).toBe(
      "<b>é</b>\n2\n",
    );
  });

  test("a failure has its position, after what was printed", async () => {
    expect(await run("val () =\n  print 1;\n  print (1 / 0)", "Failed")).toMatch(
      /^1\nfailure: .* at playground\.mz:3:/,
    );
  });

  test("a deep recursion is a failure", async () => {
    expect(
      await run("val rec f (n: int): int = 1 + f (n + 1) * 2\nval () = print (f 0)", "Failed"),
    ).toContain("stack");
  });

  test("a program is not finished while a timer is pending", async () => {
    const program = `val later: (() -> (), int) -> () = extern "setTimeout"
val () = later ((fun (): () = print "late"), 300); print "early"`;
    expect(await run(program)).toBe("early\nlate\n");
  });

  test.each([
    ["an endless loop", 'val () = print "started"; while true do ()', "started"],
    ["endless printing", "val () = for i = 1 to 9000000000000000 do print i", "lines left out"],
  ])("%s leaves the page alive, and Stop ends it", async (_, program, output) => {
    await run(program, "Running");
    await see(page, "#output", output);
    await replaceProgram(page, "val x = oops");
    await see(page, "#verdict", "1 error");
    await click("Stop");
    await see(page, "#state", "Stopped");
    expect((await page.textContent("#output")).length).toBeLessThan(100_000);
    expect(await run("val () = print 7")).toBe("7\n");
  });

  test("threads run to their end, also after the main one's", async () => {
    const program = `val rec spin (n: int): () = if n > 0 then (thread::yield (); spin (n - 1))
val () = thread::spawn (fun (): () = spin 1000000; thread::sleep 50; print "last"); print "first"`;
    expect(await run(program)).toBe("first\nlast\n");
  });

  test("a deadlock is a failure, and so is the failure of any thread", async () => {
    expect(await run("val () = print (channel::receive (channel::new [int] ()))", "Failed")).toContain(
      "deadlock",
    );
    const program = "val () = thread::spawn (fun (): () = thread::sleep 50; print (1 / 0))";
    expect(await run(program, "Failed")).toContain("playground.mz:1:");
  });

  test("the end of a long output is not lost", async () => {
    expect(await run("val () = for i = 1 to 100000 do print i")).toMatch(/\n99999\n100000\n$/);
  });
});

test("each sample of the menu does what it does on the command line", async () => {
  const names = await page.locator("#samples option").evaluateAll((all) => all.map(({ value }) => value));
  expect(names).toEqual(expect.arrayContaining(["welcome", "append", "bag"]));
  expect(names).not.toContain("kanban/board");
  for (const name of names.slice(1)) {
    const { status, stdout } = mezzo(["run", path.join(root, "samples", `${name}.mz`)], { input: "" });
    await page.selectOption("#samples", name);
    const output = await run(undefined, { 0: "Finished", 1: "Rejected", 3: "Failed" }[status]);
    expect([name, status === 0 ? output : output.slice(0, stdout.length)]).toEqual([name, stdout]);
  }
}, 600_000);

describe("a link", () => {
  test("carries the source, which does not run until asked", async () => {
    await replaceProgram(page, 'val () = print "çà & là #1 😀"');
    await click("Copy link");
    await see(page, "#notice", "copied");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await page.close();
    page = await openPage(browser, link);
    await see(page, "#verdict", "accepted");
    expect(await page.textContent("#state")).toBe("");
    expect(await run()).toBe("çà & là #1 😀\n");
  });

  test("may name a sample", async () => {
    await page.goto(`${server.url}#sample=bag`);
    await see(page, "#source", fs.readFileSync(path.join(root, "samples/bag.mz"), "utf8").split("\n")[0]);
    expect(await page.inputValue("#samples")).toBe("bag");
  });

  test("that is cut short says so", async () => {
    await page.goto(`${server.url}#code=eJxLTEo`);
    await see(page, "#notice", "damaged");
  });
});
