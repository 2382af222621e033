import { readFileSync, writeFileSync } from "node:fs";
import peggy from "peggy";

const GRAMMAR = "compiler/1-parse/grammar.peggy";

/** Generates the parser from the grammar. Its typings are in grammar.d.ts. */
export function generateParser(): void {
  const terminals: string[] = [];
  const parser = peggy.generate(readFileSync(GRAMMAR, "utf8"), {
    output: "source",
    format: "es",
    grammarSource: GRAMMAR,
    allowedStartRules: ["Program", "Signature"],
    plugins: [overTokens(terminals)],
  });
  const table = `export const TERMINALS = ${JSON.stringify(terminals)};`;
  writeFileSync("compiler/1-parse/parser.generated.js", `${parser}\n${table}\n`);
}

/**
 * Peggy reads characters, and the grammar speaks of tokens. This plugin lists the grammar's literals
 * in `terminals` and replaces each with the one character that has its index, as the lexer does.
 */
function overTokens(terminals: string[]): peggy.Plugin {
  const encode = peggy.compiler.visitor.build({
    literal(node) {
      if (node.value === "") return;
      if (!terminals.includes(node.value)) terminals.push(node.value);
      node.value = String.fromCharCode(terminals.indexOf(node.value));
    },
  });
  return {
    use({ passes }) {
      // Comparing a few codes is faster than the regular expression that this pass would make of them.
      const kept = passes.transform.filter((pass) => pass.name !== "mergeCharacterClasses");
      passes.transform = [(grammar) => encode(grammar), ...kept];
    },
  };
}
