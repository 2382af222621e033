import { catalogue } from "../../../diagnostics/catalogue/index.ts";
import { allCodes, explanationOf } from "../../../diagnostics/reference.ts";
import { suggestion } from "../arguments.ts";
import type { Command } from "../command.ts";
import { print } from "../output.ts";
import { Status, UsageError } from "../status.ts";

export const explain: Command = {
  name: "explain",
  usage: "[CODE]",
  summary: "Explain an error code, or list them all",
  options: { all: { help: "Print the whole error reference, as Markdown" } },
  run(invocation) {
    const name = invocation.optionalOperand();
    const codes = allCodes();
    const code = codes.find((code) => code === name);
    if (code !== undefined) {
      print(explanationOf(code));
    } else if (name === undefined && invocation.has("all")) {
      print(["# Error reference", ...codes.map(explanationOf)].join("\n\n"));
    } else if (name === undefined) {
      const width = Math.max(...codes.map((code) => code.length));
      print(codes.map((code) => `${code.padEnd(width)}  ${catalogue[code].title}`).join("\n"));
    } else {
      throw new UsageError(`there is no code \`${name}\`${suggestion("", name, codes)}`);
    }
    return Status.success;
  },
};
