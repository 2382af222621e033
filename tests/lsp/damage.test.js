// Every question has an answer, however the text is damaged and wherever the cursor is.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { memoryHost } from "../../compiler/driver/host.ts";
import { Session } from "../../compiler/driver/session.ts";
import { Workspace } from "../../compiler/editor/index.ts";
import { KEYWORDS } from "../../compiler/editor/keywords.ts";
import { library } from "../support/compile.js";
import { root } from "../support/files.js";

const FILES = ["samples/bag.mz", "samples/append.mz", "stdlib/queue.mz", "stdlib/lock.mzi", "stdlib/lazy.mz"];
const SCRAPS = ["", "", "", ...KEYWORDS, ...'( ) { } [ ] . :: ; , | -> <- = @ : " (* *) x X 1 ’'.split(" ")];

const host = memoryHost();
const workspace = new Workspace(new Session(host, library));

const edit = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 1, 4, 30, 1e6),
  scrap: fc.constantFrom(...SCRAPS),
});

test.each(FILES)("%s", (file) => {
  const name = `main${path.extname(file)}`;
  const property = fc.property(
    fc.array(edit, { maxLength: 3 }),
    fc.integer({ min: -20, max: 60 }),
    (edits, shift) => {
      let text = fs.readFileSync(path.join(root, file), "utf8");
      let last = text.length >> 1;
      for (const { at, removed, scrap } of edits) {
        last = at % (text.length + 1);
        text = `${text.slice(0, last)} ${scrap}${text.slice(last + removed)}`;
      }
      host.writeFile(name, text);
      const cursor = Math.min(Math.max(last + shift, 0), text.length);
      const hover = workspace.hover(name, cursor);
      if (hover) expect(hover.span.start <= cursor && cursor <= hover.span.end).toBe(true);
      expect(workspace.completion(name, cursor).start).toBeLessThanOrEqual(cursor);
      expect(workspace.permissions(name, cursor)?.step.end ?? 0).toBeLessThanOrEqual(text.length);
      expect(workspace.definition(name, cursor)?.start ?? 0).toBeGreaterThanOrEqual(0);
      for (const { span, nameSpan } of workspace.outline(name)) {
        expect(span.start <= nameSpan.start && nameSpan.end <= span.end).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 30) });
});
