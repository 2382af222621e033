import { execFileSync } from "node:child_process";

/** Generates the parser and its typings from the grammar. */
export function generateParser(): void {
  const options = ["--format", "es", "--dts", "--allowed-start-rules", "Program,Signature"];
  const files = ["-o", "compiler/1-parse/parser.generated.js", "compiler/1-parse/grammar.peggy"];
  execFileSync(process.execPath, ["node_modules/peggy/bin/peggy.js", ...options, ...files], {
    stdio: "inherit",
  });
}
