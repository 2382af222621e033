// The package, installed outside the checkout as a user would.
// It needs the npm registry and a minute, so it has a command of its own: `npm run test:package`.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { execute, node } from "../support/cli.js";
import { root, temporaryFolder } from "../support/files.js";

const SLOW = 600_000;

const CLIENT = `import { compile, memoryHost, type Diagnostic } from "mezzo";
import esbuildPlugin from "mezzo/esbuild";
const result = compile("main.mz", memoryHost({ "main.mz": "val x = list::nil" }), { sourceMaps: false });
const problems: readonly Diagnostic[] = result.diagnostics;
// @ts-expect-error A line is a number.
export const line: string | undefined = problems[0]?.line;
export const summary: string = [result.ok, result.files[0].path, esbuildPlugin().name].join(" ");
`;

function succeed(cwd, command, ...args) {
  const result = execute(command, args, { cwd, timeout: SLOW });
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed:\n${result.stdout}${result.stderr}`);
  return result.stdout;
}

/** The sources alone, as a fresh clone has them. Packing builds, which must not disturb the other tests. */
function freshCopy() {
  const copy = temporaryFolder();
  const filter = (file) => !/^(\.git|node_modules|dist|tests)$|\.generated\./.test(path.relative(root, file));
  fs.cpSync(root, copy, { recursive: true, filter });
  return copy;
}

function packed() {
  const copy = freshCopy();
  fs.symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"));
  return path.join(copy, succeed(copy, "npm", "pack", "--silent").trim().split("\n").at(-1));
}

function committed() {
  const copy = freshCopy();
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  succeed(copy, "git", "init", "--quiet");
  succeed(copy, "git", "add", ".");
  succeed(
    copy,
    "git",
    ...settings.flatMap((setting) => ["-c", setting]),
    "commit",
    "--quiet",
    "--no-verify",
    "-m",
    "Copy",
  );
  return `git+${pathToFileURL(copy)}`;
}

test.each([
  ["npm pack", packed],
  ["a git URL", committed],
])(
  "installed from %s, the command, the API and its types work",
  (_name, source) => {
    const cwd = temporaryFolder({ "package.json": '{ "type": "module" }', "client.ts": CLIENT });
    succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source());
    const mezzo = (...args) => succeed(cwd, path.join(cwd, "node_modules/.bin/mezzo"), ...args);

    mezzo("init", "app");
    const app = path.join(cwd, "app");
    succeed(app, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund");
    expect(succeed(app, "npm", "start")).toContain("Hello from Mezzo");
    succeed(app, "npm", "run", "build", "--", "--bundle");
    expect(node(["dist/main.mjs"], { cwd: app }).stdout).toContain("Hello from Mezzo");

    succeed(cwd, path.join(root, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "client.ts");
    expect(
      node(["-e", 'import("./client.js").then((client) => console.log(client.summary))'], { cwd }).stdout,
    ).toBe("true main.mjs mezzo\n");
  },
  SLOW,
);
