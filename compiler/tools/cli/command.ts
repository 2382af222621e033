// What a command declares, and what it is given.
import { UsageError } from "./status.ts";

export interface Option {
  readonly short?: string;
  /** How the help names the option's value, such as `DIR`. An option without one is a switch. */
  readonly value?: string;
  readonly help: string;
}

export type Options = Readonly<Record<string, Option>>;

/** A command is one file in `commands/`, listed in `commands/index.ts`. */
export interface Command {
  readonly name: string;
  /** What follows the name in the help. */
  readonly usage: string;
  readonly summary: string;
  readonly options: Options;
  /** Gives the exit status. */
  run(invocation: Invocation): number | Promise<number>;
}

/** The command line, after the command's name. */
export class Invocation {
  constructor(
    private readonly given: ReadonlyMap<string, readonly string[]>,
    readonly operands: readonly string[],
    /** What follows `--`. */
    readonly rest: readonly string[],
  ) {}

  /** For a command that takes at most one. */
  optionalOperand(): string | undefined {
    const [first, ...others] = this.operands;
    if (others.length === 0) return first;
    throw new UsageError(`unexpected \`${others[0]}\` after \`${first}\``);
  }

  has(option: string): boolean {
    return this.given.has(option);
  }

  all(option: string): readonly string[] {
    return this.given.get(option) ?? [];
  }

  value(option: string): string | undefined {
    return this.all(option).at(-1);
  }

  /** The first choice is the default. */
  choice<Choice extends string>(option: string, choices: readonly Choice[]): Choice {
    const value = this.value(option) ?? choices[0];
    const choice = choices.find((choice) => choice === value);
    if (choice !== undefined) return choice;
    throw new UsageError(`\`--${option}\` must be ${choices.join(" or ")}, not \`${value}\``);
  }
}
