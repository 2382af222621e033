// The primitives of stdlib/time.mz, which has checked that a moment is within the range of a `Date`.

export const toIso = (moment: number): string => new Date(moment).toISOString();

/** The year, month, day, hour, minute, second, millisecond and weekday in UTC. */
export function calendarParts(moment: number): number[] {
  const date = new Date(moment);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
  return [...day, ...time, date.getUTCDay() || 7];
}

/** Adding 0 turns -0 into 0. */
export function localOffset(moment: number): number {
  return Math.round(-new Date(moment).getTimezoneOffset() * 60_000) + 0;
}
