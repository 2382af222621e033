import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { unprocessed, type Library } from "../../driver/library.ts";
import { installedLibrary } from "../node/library.ts";

/** The library of the checkout at `root`, taken from its sources alone, whatever dist/ holds. */
export function sourceLibrary(root: string): Library {
  const installed = unprocessed(installedLibrary(root));
  return {
    ...installed,
    readFile(fileName) {
      if (!fileName.endsWith(".js")) return installed.readFile(fileName);
      const source = readFileSync(join(root, "runtime", fileName.replace(/js$/, "ts")), "utf8");
      return transformSync(source, { loader: "ts", format: "esm", target: "es2022" }).code;
    },
  };
}
