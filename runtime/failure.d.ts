/** What a Mezzo program throws when it cannot go on. */
export interface Failure extends Error {
  readonly reason: string;
  /** `FILE:LINE:COLUMN` */
  readonly position: string;
}
export declare function failure(reason: string, position: string): Failure;
