// The modules `dom` and `canvas` in Chromium. In the page, both are globals.
/* global dom, canvas, document, window */
import { launchBrowser, openPage } from "../support/browser.js";
import { build, library } from "../support/compile.js";
import { serve } from "../support/web.js";

const BODY = `<link rel="icon" href="data:,">
  <ul id="list"><li class="first" value="3">one</li><li>two</li></ul>
  <form><input name="textContent"><input type="checkbox"></form>
  <canvas width="20" height="10"></canvas><button>Go</button><iframe></iframe><a></a><img>
  <script id="empty"></script><svg><script></script><a><set attributeName="href"/></a></svg>`;

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

async function pageWith(program) {
  const html = `${BODY}<script type="module" src="main.mjs"></script>`;
  return openPage(browser, await serve({ "index.html": html, ...build(program) }));
}

function reexport(module) {
  const names = new TextDecoder().decode(library.readFile(`${module}.mzi`)).match(/(?<=^val )\w+/gm);
  return names.map((name) => `val ${name} = ${module}::${name}`).join("\n");
}

describe("called from JavaScript", () => {
  let url, page;
  beforeAll(async () => {
    const main = "open all_dom open all_canvas";
    const files = build({
      "main.mz": main,
      "all_dom.mz": reexport("dom"),
      "all_canvas.mz": reexport("canvas"),
    });
    const script = `import * as dom from "./all_dom.mjs"; import * as canvas from "./all_canvas.mjs";
      Object.assign(window, { dom, canvas });`;
    url = await serve({ "index.html": `${BODY}<script type="module">${script}</script>`, ...files });
  });
  beforeEach(async () => (page = await openPage(browser, url)));
  afterEach(() => page.close());

  test("finding elements", async () => {
    const found = await page.evaluate(() => {
      const texts = (list) => (list.$tag === "Nil" ? [] : [dom.get_text(list.head), ...texts(list.tail)]);
      const [list, item] = [dom.get("#list"), dom.query("li").contents];
      return [
        [dom.query_all("li"), dom.children(list), dom.query_all_in(list, ".first")].map(texts),
        [dom.parent(item), dom.closest(item, "body"), dom.query_in(list, "li")].map((o) =>
          dom.tag_name(o.contents),
        ),
        [dom.query("p"), dom.parent(document.documentElement), dom.attribute(item, "id")].map((o) => o.$tag),
      ];
    });
    expect(found).toEqual([
      [["one", "two"], ["one", "two"], ["one"]],
      ["ul", "body", "li"],
      ["None", "None", "None"],
    ]);
    await expect(page.evaluate(() => dom.get("#missing"))).rejects.toThrow('no element matches "#missing"');
  });

  test("building, where text stays text", async () => {
    const html = await page.evaluate(() => {
      const [list, item] = [dom.get("#list"), dom.create("li")];
      dom.clear(list);
      dom.set_text(item, "<b>");
      dom.append_text(item, "<i>");
      dom.set_attribute(item, "title", 'javascript: "the good parts"');
      dom.set_attribute(item, "lang", "en");
      dom.remove_attribute(item, "lang");
      dom.set_class(item, "on", !dom.has_class(item, "on"));
      dom.set_style(item, "color", "red");
      dom.append(list, item);
      dom.prepend(list, dom.create("hr"));
      dom.append(list, dom.get("button"));
      dom.remove(dom.get("button"));
      return list.innerHTML;
    });
    const attributes = 'title="javascript: &quot;the good parts&quot;" class="on" style="color: red;"';
    expect(html).toBe(`<hr><li ${attributes}>&lt;b&gt;&lt;i&gt;</li>`);
  });

  test("no answer has the wrong type, though the page's own has", async () => {
    const answers = await page.evaluate(() => {
      const [form, field, box, item] = ["form", "input", "[type=checkbox]", "li"].map((s) => dom.get(s));
      dom.set_input_value(field, "typed");
      dom.set_checked(box, true);
      const event = new Event("plain");
      return [
        [dom.input_value(field), dom.input_value(item), typeof dom.get_text(form), dom.key(event)],
        [dom.is_checked(box), dom.is_checked(item)],
        [dom.pointer(event, item).$tag, dom.target(event).$tag, canvas.of_element(item).$tag],
      ];
    });
    expect(answers).toEqual([
      ["typed", "", "string", ""],
      [true, false],
      ["None", "None", "None"],
    ]);
  });

  test.each([
    ["create", "ScRiPt"],
    ["create", "base"],
    ["set_text", "#empty", "window.ran = true"],
    ["append_text", "#empty", "window.ran = true"],
    ["set_text", "svg script", "window.ran = true"],
    ["set_attribute", "#empty", "src", "main.mjs"],
    ["set_attribute", "button", "OnClick", "window.ran = true"],
    ["set_attribute", "iframe", "srcdoc", "<b>"],
    ["set_attribute", "iframe", "src", "data:text/html,<b>"],
    ["set_attribute", "iframe", "src", "data:image/svg+xml,<svg/>"],
    ["set_attribute", "iframe", "SRC", " \u0001java\tscript:parent.ran = true"],
    ["set_attribute", "a", "href", "JavaScript:window.ran = true"],
    ["set_attribute", "svg a", "xlink:href", "javascript:window.ran = true"],
    ["set_attribute", "set", "to", "javascript:window.ran = true"],
    ["set_attribute", "button", "formaction", "javascript:window.ran = true"],
  ])("%s refuses %j %j", async (name, first, ...rest) => {
    const call = ([name, first, rest]) => dom[name](name === "create" ? first : dom.get(first), ...rest);
    await expect(page.evaluate(call, [name, first, rest])).rejects.toThrow(/dom (neither|does not)/);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  test("ordinary URLs are allowed", async () => {
    const urls = ["page?a=b:c", "#top", "https://localhost/", "mailto:me@localhost"];
    const results = await page.evaluate((urls) => {
      dom.set_attribute(dom.get("img"), "src", "data:image/gif;base64,");
      for (const url of urls) dom.set_attribute(dom.get("a"), "href", url);
      return [...urls, "javascript:1", "http://["].map((url) => dom.is_safe_url(url));
    }, urls);
    expect(results).toEqual([true, true, true, true, false, false]);
  });

  test("events", async () => {
    await page.evaluate(() => {
      const seen = (window.seen = []);
      const [surface, box] = [dom.get("canvas"), dom.get("[type=checkbox]")];
      const once = dom.listen(surface, "click", (event) => {
        seen.push(dom.pointer(event, surface).contents.map((x) => Math.abs(x - 5) <= 1));
        dom.stop_propagation(event);
        dom.cancel(once);
      });
      dom.on(document.body, "click", (event) => seen.push(dom.tag_name(dom.target(event).contents)));
      dom.on(box, "click", dom.prevent_default);
      dom.listen_to_window("keydown", (event) => seen.push(dom.key(event)));
    });
    for (let i = 0; i < 2; i++) await page.click("canvas", { position: { x: 5, y: 5 } });
    await page.click("[type=checkbox]");
    await page.evaluate(() => dom.focus(dom.get("input")));
    await page.keyboard.press("q");
    expect(await page.evaluate(() => window.seen)).toEqual([[true, true], "canvas", "input", "q"]);
    expect([await page.isChecked("[type=checkbox]"), await page.inputValue("input")]).toEqual([false, "q"]);
  });

  test("timers", async () => {
    const seen = await page.evaluate(async () => {
      const seen = [];
      dom.cancel(dom.after(0, () => seen.push("cancelled")));
      dom.cancel(dom.next_frame(() => seen.push("cancelled")));
      dom.after(2 ** 40, () => seen.push("far off"));
      await new Promise((resolve) => {
        const timer = dom.every(1, () => seen.push("tick") === 3 && resolve(dom.cancel(timer)));
      });
      await new Promise((resolve) => dom.after(20, resolve));
      return [...seen, typeof (await new Promise((resolve) => dom.next_frame(resolve)))];
    });
    expect(seen).toEqual(["tick", "tick", "tick", "number"]);
  });

  test("drawing gives the pixels that the same calls give in JavaScript", async () => {
    const [drawn, expected, size] = await page.evaluate(() => {
      const c = canvas.of_element(dom.get("canvas")).contents;
      const model = Object.assign(dom.create("canvas"), { width: 60, height: 40 }).getContext("2d");
      const both = (name, theirs, ...args) => {
        canvas[name](c, ...args);
        if (typeof model[theirs] === "function") model[theirs](...args);
        else model[theirs] = args[0];
      };
      canvas.resize(c, 60, 40);
      canvas.locally(c, () => {
        canvas.set_fill(c, "pink");
        canvas.translate(c, 9, 9);
        canvas.fill_rectangle(c, -9, -9, 60, 40);
        canvas.clear(c);
      });
      both("fill_rectangle", "fillRect", 1, 2, 3, 4);
      both("set_fill", "fillStyle", "red");
      both("set_stroke", "strokeStyle", "blue");
      both("set_line_width", "lineWidth", 2);
      both("set_font", "font", "12px serif");
      both("scale", "scale", 2, 1);
      both("rotate", "rotate", 0.1);
      both("stroke_rectangle", "strokeRect", 5, 6, 7, 8);
      both("fill_text", "fillText", "Hi", canvas.text_width(c, "i"), 30);
      both("begin_path", "beginPath");
      both("move_to", "moveTo", 15, 2);
      both("line_to", "lineTo", 25, 9);
      both("arc", "arc", 20, 20, 5, 0, 2);
      both("close_path", "closePath");
      both("fill", "fill");
      both("stroke", "stroke");
      return [c.canvas.toDataURL(), model.canvas.toDataURL(), canvas.size(c)];
    });
    expect([drawn, size]).toEqual([expected, [60, 40]]);
  });
});

describe("a handler that starts while another has the state", () => {
  // The outer handler empties the cell for a moment. The inner one must never see that.
  const program = (extra) => `
    val state: wref::wref (ref text) = wref::new (newref "start")
    val button = dom::get "button"

    val () = dom::on (button, "inner", fun (_: dom::event): () =
      wref::borrow (state, fun (cell: ref text): () = dom::set_text (button, "inner saw " ^ !cell)))

    val () = dom::on (button, "click", fun (_: dom::event): () =
      wref::borrow (state, fun (cell: ref text): () =
        cell := ();
        dom::dispatch (button, "inner");
        cell := "outer";
        dom::set_text (button, "outer done")))
    ${extra}`;

  test("fails with a deadlock, in a program with no threads", async () => {
    const page = await pageWith(program(""));
    await page.click("button");
    expect([await page.textContent("button"), page.errors]).toEqual([
      "outer done",
      [expect.stringMatching(/deadlock/)],
    ]);
  });

  test("waits its turn, in a program with threads", async () => {
    const page = await pageWith(program("val () = thread::spawn (fun (): () = ())"));
    await page.click("button");
    await page.getByText("inner saw outer").waitFor();
    expect(page.errors).toEqual([]);
  });
});

test("the modules for Node load in a page, and say that they cannot work there", async () => {
  const page = await pageWith(`val () =
    let r = file::read_text "a" in
    dom::set_text (dom::get "button", if r then "read" else file::describe r.error);
    if console::read_line () then () else console::write_error "no input";
    print (process::arguments ())`);
  expect(await page.textContent("button")).toBe("a: files can be reached only under Node");
  expect(page.errors).toEqual(["no input", "the module `process` works only under Node"]);
});
