import { join } from "node:path";
import type * as Server from "../../lsp/server.ts";
import type { Command } from "../command.ts";
import { CHECKING_OPTIONS, sessionOptionsOf } from "../compiling.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { UsageError } from "../status.ts";

export const lsp: Command = {
  name: "lsp",
  usage: "--stdio",
  summary: "Serve an editor, by the Language Server Protocol",
  options: {
    stdio: { help: "Speak on standard input and output, which is the only way" },
    clientProcessId: { value: "PID", help: "End when this process does" },
    ...CHECKING_OPTIONS,
  },
  run(invocation) {
    if (invocation.operands.length > 0)
      throw new UsageError("`mezzo lsp` takes no file: the editor opens them");
    // The server is a bundle of its own, so that no other command has to load it.
    const bundle = join(PACKAGE_ROOT, "dist/lsp.js");
    const { serve }: typeof Server = process.getBuiltinModule("node:module").createRequire(bundle)(bundle);
    return serve(PACKAGE_ROOT, sessionOptionsOf(invocation));
  },
};
