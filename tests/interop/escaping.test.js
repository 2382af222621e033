// A text, a field name or a file name stays what it is, whatever it contains.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { mezzo, node } from "../support/cli.js";
import { readFolder, temporaryFolder } from "../support/files.js";

const TEXTS = [
  '"; throw 1; //',
  "`${process.exit(9)}` \\ */",
  "</script><!--",
  "\n//# sourceMappingURL=x\n",
  '\u2028\u2029\0\r from "./failure.ts"',
];
const FILE = `a"b'c\`\${d} #%?.mz`;

const literal = (text) => `"${[...text].map((c) => `\\u{${c.codePointAt(0).toString(16)}}`).join("")}"`;

const PROGRAM = `data mutable odd = Odd { __proto__, constructor, x': int }
val texts = (${TEXTS.map(literal).join(", ")})
val odd (): odd = let o = Odd { __proto__ = 1; constructor = 2; x' = 3 } in o.__proto__ <- 4; o
val stop (): int = fail`;

const CLIENT = `const { texts, odd, stop } = await import(process.argv[1]);
let position;
try { stop(); } catch (failure) { position = failure.position; }
console.log(JSON.stringify([texts, Object.entries(odd()).flat(), position]));`;

test.each([
  ["modules", []],
  ["a bundle", ["--bundle", "--minify"]],
])("in %s", (_, flags) => {
  const cwd = temporaryFolder({ [FILE]: PROGRAM });
  expect(mezzo(["build", FILE, "-o", "out", ...flags], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const built = path.join("out", FILE.replace(/mz$/, "mjs"));
  const { stdout, stderr } = node([
    "--input-type=module",
    "--eval",
    CLIENT,
    pathToFileURL(path.join(cwd, built)).href,
  ]);
  expect(stderr).toBe("");
  const fields = ["$tag", "Odd", "__proto__", 4, "constructor", 2, "x'", 3];
  expect(JSON.parse(stdout)).toEqual([TEXTS, fields, `${FILE}:4:20`]);
  // A bundle may be pasted into a page.
  if (flags.length > 0) expect(readFolder(cwd)[built]).not.toContain("</script");
});
