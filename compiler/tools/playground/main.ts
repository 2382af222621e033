// `npm run playground [-- --port N | --build-only]`: builds the page in dist/playground/ and serves it.
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { KEYWORDS } from "../../editor/keywords.ts";
import { readSamples } from "./samples.ts";

const HERE = "compiler/tools/playground";
const OUTPUT = "dist/playground";

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { port: { type: "string" }, "build-only": { type: "boolean" } } });
  const port = values.port === undefined ? undefined : Number(values.port);
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 2 ** 16)) {
    throw new Error("`--port` needs a number below 65536");
  }
  rmSync(OUTPUT, { recursive: true, force: true });
  const site = await context({
    entryPoints: [
      "page/index.html",
      "page/style.css",
      "page/main.ts",
      "workers/compiler.ts",
      "workers/runner.ts",
    ].map((name) => `${HERE}/${name}`),
    entryNames: "[name]",
    outdir: OUTPUT,
    bundle: true,
    minify: true,
    format: "esm",
    loader: { ".html": "copy" },
    define: {
      SAMPLES: JSON.stringify(readSamples(`${HERE}/welcome.mz`, "samples")),
      KEYWORDS: JSON.stringify(KEYWORDS),
    },
    // source-map mentions the module `url`, but asks for it only where there is no global `URL`.
    external: ["url"],
  });
  await site.rebuild();
  if (values["build-only"]) {
    console.log(`The playground is in ${OUTPUT}/`);
    return site.dispose();
  }
  const server = await site.serve({ servedir: OUTPUT, host: "127.0.0.1", port });
  console.log(`The playground is at http://127.0.0.1:${server.port}/ (Ctrl+C stops it)`);
}

main().catch((error: unknown) => {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(2);
});
