import fs from "node:fs";
import path from "node:path";
import Slugger from "github-slugger";
import { root } from "../support/files.js";
import { pages, tokensOf } from "./pages.js";

function anchorsOf(page) {
  const slugger = new Slugger();
  return tokensOf(page, "heading").map(({ text }) => slugger.slug(text));
}

function resolves(link, page) {
  const [file, anchor] = decodeURI(link).split("#");
  const target = file ? path.join(path.dirname(page), file) : page;
  if (!fs.existsSync(path.join(root, target))) return false;
  return anchor === undefined || !target.endsWith(".md") || anchorsOf(target).includes(anchor);
}

test.each(pages)("the relative links of %s resolve", (page) => {
  const links = tokensOf(page, "link", "image").map(({ href }) => href);
  expect(links.filter((link) => !URL.canParse(link) && !resolves(link, page))).toEqual([]);
});
