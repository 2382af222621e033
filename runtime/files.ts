// The primitives of stdlib/file.mz. None of them throws: a failure is a value of `file::result`.
import type * as Fs from "node:fs";
import { LineReader } from "./line-reader.ts";
import { nodeFs } from "./output.ts";
import { list, option, type List, type Option } from "./values.ts";

interface FileError {
  readonly $tag: "Error";
  readonly problem: { readonly $tag: string };
  readonly path: string;
  readonly reason: string;
}

type Result<T> =
  | { readonly $tag: "Failure"; readonly error: FileError }
  | { readonly $tag: "Success"; readonly contents: T };

interface Handle {
  readonly path: string;
  readonly fd: number;
  reader?: LineReader;
}

/** The constructors of `file::problem`, by the system's codes. */
const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "NotFound",
  EACCES: "Denied",
  EPERM: "Denied",
  EROFS: "Denied",
  EEXIST: "AlreadyExists",
  EISDIR: "IsFolder",
  ENOTDIR: "NotFolder",
};

function attempt<T>(path: string, action: (fs: typeof Fs) => T): Result<T> {
  try {
    const fs = nodeFs();
    if (!fs) throw Error("files can be reached only under Node");
    return { $tag: "Success", contents: action(fs) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const problem = { $tag: PROBLEMS[code] ?? "Other" };
    // The system's messages read "ENOENT: no such file or directory, open 'a'".
    const reason = /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
    return { $tag: "Failure", error: { $tag: "Error", problem, path, reason } };
  }
}

function perform(path: string, action: (fs: typeof Fs) => unknown): Result<undefined> {
  return attempt(path, (fs) => void action(fs));
}

export function open(path: string, flags: string): Result<Handle> {
  return attempt(path, (fs) => ({ path, fd: fs.openSync(path, flags) }));
}

function reading<T>(handle: Handle, action: (reader: LineReader) => T): Result<T> {
  return attempt(handle.path, (fs) => action((handle.reader ??= new LineReader(fs, handle.fd))));
}

export const readLine = (handle: Handle): Result<Option<string>> =>
  reading(handle, (reader) => option(reader.line()));
export const readRest = (handle: Handle): Result<string> => reading(handle, (reader) => reader.rest());
export const write = ({ path, fd }: Handle, text: string) =>
  perform(path, (fs) => fs.writeFileSync(fd, text));
export const close = ({ path, fd }: Handle) => perform(path, (fs) => fs.closeSync(fd));

export const exists = (path: string): boolean => nodeFs()?.existsSync(path) ?? false;
export const remove = (path: string) => perform(path, (fs) => fs.unlinkSync(path));
export const rename = (from: string, to: string) => perform(from, (fs) => fs.renameSync(from, to));
export const makeFolder = (path: string) => perform(path, (fs) => fs.mkdirSync(path, { recursive: true }));

export function listFolder(path: string): Result<List<string>> {
  return attempt(path, (fs) => list(fs.readdirSync(path).sort()));
}
