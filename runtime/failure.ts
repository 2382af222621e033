/** What a Mezzo program throws when it cannot go on. */
export interface Failure extends Error {
  readonly reason: string;
  /** `FILE:LINE:COLUMN` */
  readonly position: string;
}

export function failure(reason: string, position: string): Failure {
  return Object.assign(Error(`${reason} at ${position}`), { name: "MezzoFailure", reason, position });
}
