// Every code is shown by its example, and cured by its mended form.
import fs from "node:fs";
import path from "node:path";
import { catalogue } from "../../compiler/diagnostics/catalogue/index.ts";
import { allCodes, filesOf } from "../../compiler/diagnostics/reference.ts";
import { CLI, node } from "../support/cli.js";
import { check, codesOf, compile, rendered } from "../support/compile.js";
import { root, temporaryFolder } from "../support/files.js";

const ORDINARY_LINES = 25;

// The example of a limit is only a sketch. These are the real programs, each with the heap that it gets.
const BEYOND_LIMITS = {
  "file-too-large": { text: "val x = 1\n".repeat(1_000_001), megabytes: 512 },
  "nesting-too-deep": { text: `val x = ${"(".repeat(10_001)}1${")".repeat(10_001)}\n`, megabytes: 512 },
  "out-of-memory": { text: "val x = (1, 2, 3)\n".repeat(300_000), megabytes: 64 },
};

/** An example is built from `main.mz`. Without one, its first file is checked. */
function diagnose(example, code) {
  const files = filesOf(example);
  return "main.mz" in files || code === "unreadable-file"
    ? compile(files)
    : check(files, Object.keys(files)[0]);
}

test.each(allCodes().filter((code) => !(code in BEYOND_LIMITS)))("the example of %s", (code) => {
  const report = diagnose(catalogue[code].example, code);
  expect(codesOf(report)).toContain(code);
  const own = rendered({
    diagnostics: report.diagnostics.filter((found) => found.code === code).slice(0, 1),
  });
  expect(own.split("\n").length).toBeLessThanOrEqual(ORDINARY_LINES);
  expect(rendered(report)).toMatchSnapshot();
});

test.each(Object.entries(BEYOND_LIMITS))(
  "a program beyond the limit gets %s",
  (code, { text, megabytes }) => {
    const cwd = temporaryFolder({ "main.mz": text });
    const { status, stderr } = node([`--max-old-space-size=${megabytes}`, CLI, "run", "main.mz"], { cwd });
    expect(status).toBe(1);
    expect(stderr).toContain(`error[${code}]`);
    expect(stderr).toMatchSnapshot();
  },
);

test.each(allCodes().filter((code) => catalogue[code].fixed !== undefined))(
  "the mended example of %s",
  (code) => {
    expect(rendered(diagnose(catalogue[code].fixed))).toBe("");
  },
);

test("docs/errors.md lists the catalogue (`npm test -- -u` brings it up to date)", () => {
  const file = path.join(root, "docs/errors.md");
  const heading = "\n## The codes\n\n";
  const [guide, listed] = fs.readFileSync(file, "utf8").split(heading);
  const sections = ["syntax", "import", "scope", "type", "limit"].map((phase) => {
    const item = (code) => {
      const { title, severity } = catalogue[code];
      return `- \`${code}\`${severity ? ` (${severity})` : ""}: ${title}.\n`;
    };
    const codes = allCodes().filter((code) => catalogue[code].phase === phase);
    return `### Phase \`${phase}\`\n\n${codes.map(item).join("")}`;
  });
  if (process.env.UPDATE_SNAPSHOTS) fs.writeFileSync(file, guide + heading + sections.join("\n"));
  else expect(listed).toBe(sections.join("\n"));
});
