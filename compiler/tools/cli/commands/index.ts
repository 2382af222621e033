import type { Command } from "../command.ts";
import { build } from "./build.ts";
import { check } from "./check.ts";
import { doc } from "./doc.ts";
import { explain } from "./explain.ts";
import { init } from "./init.ts";
import { lsp } from "./lsp.ts";
import { run } from "./run.ts";

export const commands: readonly Command[] = [check, build, run, init, explain, doc, lsp];
