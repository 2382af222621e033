// `npm run build`: makes everything in dist/ from the sources. It runs in the package's root.
import { chmodSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { generateParser } from "./parser.ts";

generateParser();
buildSync({
  entryPoints: { cli: "compiler/tools/cli/launcher.ts", worker: "compiler/tools/cli/worker.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["esbuild"],
});
// Node starts a CommonJS file sooner than an ES module.
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
chmodSync("dist/cli.js", 0o755);
