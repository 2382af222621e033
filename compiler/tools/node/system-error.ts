/** The code of one of Node's errors, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

/** The words of an error, without the code and the system call that Node puts around them. */
export function reasonOf(error: unknown): string {
  if (codeOf(error) === "EISDIR") return "it is a folder";
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}
