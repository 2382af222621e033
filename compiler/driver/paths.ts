// The little that the driver needs to know about paths, without Node's `path`, which a browser lacks.
// Folders are separated by `/`; a host on Windows converts its paths first.

/** The current folder is the empty path, so that a file in it is shown as `list.mz`. */
export function folderOf(path: string): string {
  const slash = path.lastIndexOf("/");
  return slash === 0 ? "/" : path.slice(0, Math.max(slash, 0));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function inFolder(folder: string, name: string): string {
  return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

export function withoutExtension(path: string): string {
  return path.replace(/\.mzi?$/, "");
}

/** Drops `.` and repeated slashes, and cancels `..` against the folder before it. */
export function normalise(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/");
}

/** A path as a URL, where a space or a `#` in a name must not end it. */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
