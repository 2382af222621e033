// Each compiler builds one workload into an empty folder, and gives the script to run.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CLI } from "../support/cli.js";
import { root } from "../support/files.js";
import { exec } from "./measure.js";

export const WORKLOADS = path.join(root, "tests/bench/workloads");

function mezzo(name, out) {
  exec(process.execPath, [CLI, "build", path.join(WORKLOADS, `${name}.mz`), "-o", out]);
  return path.join(out, `${name}.mjs`);
}

function rescript(modules, name, out) {
  const specs = { module: "esmodule", "in-source": true };
  const config = { name, sources: ".", suffix: ".mjs", "package-specs": specs };
  fs.symlinkSync(modules, path.join(out, "node_modules"));
  fs.writeFileSync(path.join(out, "rescript.json"), JSON.stringify(config));
  fs.copyFileSync(path.join(WORKLOADS, `${name}.res`), path.join(out, `${name}.res`));
  exec(path.join(modules, ".bin/rescript"), ["build"], { cwd: out });
  return path.join(out, `${name}.mjs`);
}

function jsOfOcaml(name, out) {
  fs.copyFileSync(path.join(WORKLOADS, `${name}.ml`), path.join(out, `${name}.ml`));
  exec("ocamlfind", ["ocamlc", "-unsafe", "-noassert", `${name}.ml`, "-o", "a.byte"], { cwd: out });
  exec("js_of_ocaml", ["--opt", "3", "a.byte", "-o", `${name}.cjs`], { cwd: out });
  return path.join(out, `${name}.cjs`);
}

const isOnPath = (command) => !spawnSync(command, ["--help"], { stdio: "ignore" }).error;

/** Mezzo first, then each peer that is installed. `peers` is a folder where ReScript may be. */
export function availableCompilers(peers = root) {
  const compilers = { mezzo };
  const modules = path.resolve(peers, "node_modules");
  if (fs.existsSync(path.join(modules, "rescript")))
    compilers.rescript = (name, out) => rescript(modules, name, out);
  else console.log("Without ReScript. To add it: npm install --no-save rescript@12");
  if (isOnPath("js_of_ocaml") && isOnPath("ocamlfind")) compilers.jsoo = jsOfOcaml;
  else console.log("Without js_of_ocaml. To add it on Debian: apt install js-of-ocaml ocaml-findlib");
  return compilers;
}
