// Calls of functions that may block. Compiled code yields what `call` and `invoke` give.
import { failure } from "./failure.ts";
import { apply } from "./functions.ts";
import { current, start } from "./scheduler.ts";
import { Frame, type Steps } from "./thread.ts";

/** These frames live on the heap, so the engine would not stop an endless recursion until that is full. */
const MAX_DEPTH = 2_000_000;

interface GeneratorCode {
  (...args: unknown[]): Steps;
  asValue?: FunctionValue;
}

/** It has `$steps` if it may block. */
export interface FunctionValue {
  (...args: unknown[]): unknown;
  $steps?: GeneratorCode;
}

/**
 * A function that may block, as a value. Mezzo finds the generator in it. JavaScript just calls it, wherever
 * it came across it, and gets a promise.
 */
export function blocking(steps: GeneratorCode): FunctionValue {
  if (steps.asValue) return steps.asValue;
  const value: FunctionValue = (...args) => start(steps(...args));
  value.$steps = steps;
  return (steps.asValue = value);
}

/** For an export that is declared to give a promise, and may turn out not to block. */
export function promising(callee: FunctionValue): FunctionValue {
  return callee.$steps ? callee : async (...args) => callee(...args);
}

/** Puts a call on the current thread's stack. */
export function call(steps: Steps, position: string): void {
  const caller = current.frame;
  if (caller.depth > MAX_DEPTH) throw failure("stack overflow", position);
  caller.position = position;
  current.frame = new Frame(steps, caller);
}

/** Calls a function that may or may not be one that blocks. */
export function invoke(position: string, callee: FunctionValue, ...args: unknown[]): unknown {
  return callee.$steps ? call(callee.$steps(...args), position) : callee(...args);
}

/** The same, when its number of parameters is not known either. */
export function invokeSpread(position: string, callee: FunctionValue, argument: unknown): unknown {
  return callee.$steps ? call(apply(callee.$steps, argument) as Steps, position) : apply(callee, argument);
}
