// `npm run docs`: writes the library reference, a page for each module. It runs in the package's root.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { pageOf, referencesOf, summaryOf } from "../../editor/reference.ts";
import { installedLibrary } from "../node/library.ts";

const OUTPUT = "dist/docs";

const modules = referencesOf(installedLibrary("."));
const index = modules.map((module) => `- [${module.name}](${module.name}.md): ${summaryOf(module)}\n`);

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT, { recursive: true });
writeFileSync(`${OUTPUT}/README.md`, `# The Mezzo library\n\n${index.join("")}`);
for (const module of modules) writeFileSync(`${OUTPUT}/${module.name}.md`, `${pageOf(module)}\n`);
console.log(`The library reference starts at ${OUTPUT}/README.md`);
