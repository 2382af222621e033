// What `wref::new false` holds can never be widened afterwards. It is taken to be a `bool`, since a cell
// that can hold only `False` is of little use. Yet a program may count on the exact constructor, as it can
// in the original implementation, so a module that fails is checked again under that reading.
import { Env } from "../env.ts";

/** Runs `check` once or twice, and gives the result that came with fewer errors. */
export function underBestTyping<Result>(check: (env: Env) => Result): Result {
  const whole = new Env("whole");
  const result = check(whole);
  if (!whole.hasWidened || countErrors(whole) === 0) return result;
  const exact = new Env("exact");
  const alternative = check(exact);
  return countErrors(exact) < countErrors(whole) ? alternative : result;
}

function countErrors({ diagnostics }: Env): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}
