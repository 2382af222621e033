/** Calls a function that may take its argument, if that is a tuple, as several parameters. */
export function apply(callee: (...args: unknown[]) => unknown, argument: unknown): unknown {
  return callee.length > 1 && Array.isArray(argument) ? callee(...argument) : callee(argument);
}

/** The one value that a list of arguments stands for. */
export function gather(args: readonly unknown[]): unknown {
  return args.length > 1 ? args : args[0];
}
