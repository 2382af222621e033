// `npm run bench`
import { parseArgs } from "node:util";
import { compile, startup } from "./compile-time.js";
import { code, size } from "./emitted-code.js";
import { threads } from "./threads.js";
import { watch } from "./watch.js";

const PARTS = { code, size, compile, startup, watch, threads };
const USAGE = `usage: npm run bench -- [${Object.keys(PARTS).join("|")}...] [--only NAME] [--runs 5] [--peers DIR]`;

function readArguments() {
  const options = {
    only: { type: "string", default: "" },
    runs: { type: "string", default: "5" },
    peers: { type: "string" },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown !== undefined) throw new Error(`there is no benchmark "${unknown}"`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs needs a positive integer");
  return {
    ...values,
    runs: Number(values.runs),
    parts: positionals.length > 0 ? positionals : Object.keys(PARTS),
  };
}

let settings;
try {
  settings = readArguments();
  for (const part of settings.parts) {
    console.log(`\n== ${part}`);
    await PARTS[part](settings);
  }
} catch (error) {
  console.error(settings ? error.message : `${error.message}\n${USAGE}`);
  process.exitCode = settings ? 1 : 2;
}
