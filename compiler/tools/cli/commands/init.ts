import fs from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { harmless } from "../../../diagnostics/terminal.ts";
import { portable } from "../../node/host.ts";
import { realPath } from "../../node/real-path.ts";
import { codeOf, reasonOf } from "../../node/system-error.ts";
import type { Command } from "../command.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { print } from "../output.ts";
import { Status, UsageError } from "../status.ts";

/** A project may well have these before it has any code, and they are then left as they are. */
const MAY_EXIST = ["package.json", ".gitignore"];

export const init: Command = {
  name: "init",
  usage: "[DIR]",
  summary: "Lay out a starter project, for Node or for the web",
  options: {
    web: { help: "A web page, served and bundled by Vite" },
    node: { help: "A program for Node (the default)" },
  },
  run(invocation) {
    if (invocation.has("web") && invocation.has("node"))
      throw new UsageError("choose `--web` or `--node`, not both");
    const folder = invocation.optionalOperand() ?? ".";
    const files = starter(invocation.has("web") ? "web" : "node", folder);
    try {
      const kept = layOut(folder, files);
      const enter = resolve(folder) === process.cwd() ? [] : [`cd ${quoted(folder)}`];
      const steps = [...enter, "npm install", "npm start"].map((step) => `  ${harmless(step)}`);
      if (!kept.includes("package.json")) print(["Next:", ...steps].join("\n"));
      else print(`Add to your package.json what it lacks of this:\n${files.get("package.json")}`);
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      throw new UsageError(`cannot write to \`${folder}\`: ${reasonOf(error)}`, { cause: error });
    }
    return Status.success;
  },
};

function starter(kind: "node" | "web", folder: string): Map<string, string> {
  const template = join(PACKAGE_ROOT, "compiler/tools/cli/templates", kind);
  const paths = fs.readdirSync(template, { recursive: true, encoding: "utf8" }).sort();
  const files = new Map(
    paths
      .filter((path) => fs.statSync(join(template, path)).isFile())
      .map((path) => [path, fs.readFileSync(join(template, path), "utf8")]),
  );
  const manifest = JSON.parse(files.get("package.json") ?? "{}");
  const name =
    basename(resolve(folder))
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "") || "app";
  // The project gets this very compiler, wherever that came from.
  const mezzo = `file:${portable(relative(realPath(folder), PACKAGE_ROOT))}`;
  const completed = { name, ...manifest, devDependencies: { mezzo, ...manifest.devDependencies } };
  files.set("package.json", `${JSON.stringify(completed, undefined, 2)}\n`);
  // npm would leave a `.gitignore` among the templates out of the package.
  return files.set(".gitignore", "node_modules/\ndist/\n");
}

/** Writes nothing unless it can write everything. Gives the files that were there already. */
function layOut(folder: string, files: ReadonlyMap<string, string>): string[] {
  const existing = [...files.keys()].filter((path) =>
    fs.lstatSync(join(folder, path), { throwIfNoEntry: false }),
  );
  const obstacle = existing.find((path) => !MAY_EXIST.includes(path));
  if (obstacle) throw new UsageError(`\`${join(folder, obstacle)}\` exists already; choose another folder`);
  for (const [path, text] of files) {
    const target = join(folder, path);
    if (!existing.includes(path)) {
      fs.mkdirSync(dirname(target), { recursive: true });
      fs.writeFileSync(target, text, { flag: "wx" });
    }
    print(harmless(`${existing.includes(path) ? "Kept " : "Wrote"} ${target}`));
  }
  return existing;
}

function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
