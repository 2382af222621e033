// `npm run build`: makes everything in dist/ from the sources. It runs in the package's root.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync, type BuildOptions } from "esbuild";
import type * as Library from "./library.ts";
import { generateParser } from "./parser.ts";

const BUNDLED: BuildOptions = { bundle: true, platform: "node", target: "node20", external: ["esbuild"] };

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function buildCommand(): void {
  const entryPoints = { cli: "compiler/tools/cli/launcher.ts", lsp: "compiler/tools/lsp/server.ts" };
  buildSync({ ...BUNDLED, entryPoints, outdir: "dist", supported: { "dynamic-import": false } });
  // Reading the compiler is a good part of a short run. It is quickest when the file is small, pure ASCII,
  // and already the function that loader.ts needs. The names stay, for profiles and bug reports.
  const { outputFiles } = buildSync({
    ...BUNDLED,
    entryPoints: ["compiler/tools/cli/main.ts"],
    supported: { "dynamic-import": false },
    banner: { js: "(function (module, require, __dirname) {" },
    footer: { js: "})" },
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  });
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  write("dist/compiler.js", outputFiles[0].text.replace(/[\x80-\uffff]/g, escape));
  // Node starts a CommonJS file sooner than an ES module.
  write("dist/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli.js", 0o755);
}

/** Gives the modules that have errors. */
async function buildLibrary(): Promise<readonly string[]> {
  // This script cannot simply import the compiler, whose parser did not exist when the script started.
  const outfile = "dist/build/library.mjs";
  buildSync({ ...BUNDLED, entryPoints: ["compiler/tools/build/library.ts"], outfile, format: "esm" });
  const { prepareLibrary }: typeof Library = await import(pathToFileURL(outfile).href);
  const { sources, products, broken } = prepareLibrary();
  for (const [name, text] of Object.entries(products)) write(`dist/library/${name}`, text);
  write("dist/build/embedded-library.json", JSON.stringify({ ...sources, ...products }));
  return broken;
}

function buildApi(): void {
  const modules: BuildOptions = { ...BUNDLED, outdir: "dist/lib", format: "esm" };
  // source-map mentions the module `url`, but asks for it only where there is no global `URL`.
  buildSync({ ...modules, entryPoints: ["compiler/driver/api.ts"], platform: "browser", external: ["url"] });
  buildSync({
    ...modules,
    entryPoints: ["vite", "esbuild"].map((name) => `compiler/tools/plugins/${name}.ts`),
    splitting: true,
    chunkNames: "plugins",
  });
  write("dist/lib/package.json", '{ "type": "module" }\n');
}

/** Runs a small program, so that the bytecode saved afterwards covers what most runs need. */
function saveBytecode(): void {
  const env = { ...process.env, MEZZO_SAVE_BYTECODE: "1" };
  execFileSync(process.execPath, ["dist/cli.js", "run", "compiler/tools/build/warm-up.mz"], { env });
}

// Bytecode that outlived its source would be run in its place.
for (const stale of ["compiler.bytecode", "library"])
  rmSync(`dist/${stale}`, { recursive: true, force: true });
generateParser();
buildCommand();
const broken = await buildLibrary();
buildApi();
if (broken.length === 0) {
  saveBytecode();
} else {
  console.error(`Built without these library modules, which have errors: ${broken.join(", ")}`);
  process.exitCode = 1;
}
