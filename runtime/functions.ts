/** Calls a function that may take its argument, if that is a tuple, as several parameters. */
export function apply(callee: (...args: unknown[]) => unknown, argument: unknown): unknown {
  return callee.length > 1 && Array.isArray(argument) ? callee(...argument) : callee(argument);
}
