// The module that the build makes of grammar.peggy.
declare module "*/parser.generated.js" {
  /** The grammar's literals. A token reaches the parser as the character with its index here. */
  export const TERMINALS: readonly string[];

  export type StartRule = "Program" | "Signature";

  export function parse(
    input: string,
    options: {
      startRule: StartRule;
      tokens: import("./tokens.ts").Tokens;
      /** The index of the token that `input` starts with. */
      first: number;
      /** Peggy's own: when above 0, it does not record what it expected, which is faster. */
      peg$silentFails?: number;
    },
  ): import("./syntax.ts").File;

  export class SyntaxError extends Error {
    readonly expected: readonly { readonly text?: string }[];
    readonly location: { readonly start: { readonly offset: number } };
  }
}
