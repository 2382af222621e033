import { run } from "../support/compile.js";

/** `MEZZO_SEEDS=1000 npm test -- tests/threads` tries more. */
const COUNT = Number(process.env.MEZZO_SEEDS ?? 10);

export const SEEDS = Array.from({ length: COUNT }, (_, i) => i + 1);

/** The distinct results of a program, under the usual schedule and under each seed. */
export function outcomesOf(program, { seeds = SEEDS, ...options } = {}) {
  const results = [undefined, ...seeds].map((scheduleSeed) => run(program, { ...options, scheduleSeed }));
  return [...new Map(results.map((result) => [JSON.stringify(result), result])).values()];
}

export function printing(stdout) {
  return { status: 0, stdout, stderr: "" };
}
