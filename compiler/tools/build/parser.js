// Generates the parser from compiler/1-parse/grammar.peggy.
import peggy from "peggy";

/** The text of the parser's ES module. */
export function generateParser(grammar) {
  const terminals = [];
  const parser = peggy.generate(grammar, {
    output: "source",
    format: "es",
    grammarSource: "grammar.peggy",
    allowedStartRules: ["Program", "Signature"],
    plugins: [overTokens(terminals)],
  });
  return `${parser}\nexport const TERMINALS = ${JSON.stringify(terminals)};\n`;
}

/**
 * Peggy reads characters, and the grammar speaks of tokens. This plugin lists the grammar's literals
 * in `terminals` and replaces each with the one character that has its index, as the lexer does.
 */
function overTokens(terminals) {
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
      passes.transform = [encode, ...kept];
    },
  };
}
