export const Status = { success: 0, rejected: 1, usage: 2, failed: 3, bug: 70 } as const;

/** The command line asks for something that cannot be done. The exit status is 2. */
export class UsageError extends Error {}
