// Replaces the output of a build. A manifest records what was written, so that nothing else is ever
// overwritten or removed. New files are complete on disk before the first old one is touched.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import type { OutputFile } from "../../6-emit/index.ts";
import { withFolderLock } from "./folder-lock.ts";
import { makeWay } from "./neighbours.ts";
import { codeOf, reasonOf } from "./system-error.ts";

const MANIFEST = ".mezzo-output.json";
const FORMAT = 1;
const STAGED = ".mezzo-new";

interface Manifest {
  /** The files that builds wrote, each with the digests that it may have. */
  readonly written: ReadonlyMap<string, readonly string[]>;
  /** The files that each program built into the folder consists of. */
  readonly programs: ReadonlyMap<string, readonly string[]>;
}

/** The folder cannot be written as asked. It is as it was. */
export class OutputError extends Error {}

/** `program` is the file that runs it. Other programs in the folder go on working. */
export function writeOutput(folder: string, program: string, files: readonly OutputFile[]): void {
  try {
    withFolderLock(folder, () => replace(folder, program, files));
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new OutputError(`cannot write to \`${folder}\`: ${reasonOf(error)}`, { cause: error });
  }
}

function replace(folder: string, program: string, files: readonly OutputFile[]): void {
  const before = readManifest(folder);
  const { programs, changed } = plan(folder, program, files, before);

  // Should the process be killed between two renames, the next build must recognise both generations.
  const written = new Map(before.written);
  for (const { path, text } of changed) written.set(path, [...(written.get(path) ?? []), digestOf(text)]);
  install(folder, [manifestFile({ written, programs }), ...changed]);

  const needed = new Set([...programs.values()].flat());
  for (const [path, digests] of written) {
    const found = digestOnDisk(join(folder, path));
    const ours = found !== undefined && digests.includes(found);
    if (ours && !needed.has(path)) remove(folder, path);
    if (ours && needed.has(path)) written.set(path, [found]);
    else written.delete(path);
  }
  install(folder, [manifestFile({ written, programs })]);
}

/** The programs that the folder will hold, and the files to write, with those of its neighbours first. */
function plan(folder: string, program: string, files: readonly OutputFile[], before: Manifest) {
  const own = files.filter((file) => mustWrite(folder, file, before));
  const taken = new Set(files.map(({ path }) => path));
  const programs = new Map<string, readonly string[]>([[program, [...taken]]]);
  const moved: OutputFile[] = [];
  for (const [entry, paths] of before.programs) {
    // A program ends when its entry is deleted, or is replaced by a module of that name.
    const replaced = entry === program || own.some(({ path }) => path === entry);
    if (replaced || !fs.existsSync(join(folder, entry))) continue;
    const move = own.some(({ path }) => paths.includes(path))
      ? makeWay({ entry, paths }, taken, (path) => readBuilt(folder, path, before))
      : { paths, files: [] };
    programs.set(entry, move.paths);
    moved.push(...move.files.filter((file) => mustWrite(folder, file, before)));
  }
  return { programs, changed: [...moved, ...own] };
}

function mustWrite(folder: string, { path, text }: OutputFile, manifest: Manifest): boolean {
  const found = digestOnDisk(join(folder, path));
  if (found === digestOf(text)) return false;
  if (found !== undefined) requireBuilt(folder, path, found, manifest);
  return true;
}

function readBuilt(folder: string, path: string, manifest: Manifest): string | undefined {
  const found = digestOnDisk(join(folder, path));
  if (found === undefined) return undefined;
  requireBuilt(folder, path, found, manifest);
  return fs.readFileSync(join(folder, path), "utf8");
}

function requireBuilt(folder: string, path: string, digest: string, { written }: Manifest): void {
  if (written.get(path)?.includes(digest)) return;
  const fault = written.has(path) ? "has been edited since it was built" : "was not written by a build";
  throw new OutputError(`\`${join(folder, path)}\` ${fault}; move it away, or choose another folder`);
}

/** Writes every file beside its place, and only then moves them in. */
function install(folder: string, files: readonly OutputFile[]): void {
  const staged: string[] = [];
  try {
    for (const { path, text } of files) {
      const target = join(folder, path);
      fs.mkdirSync(dirname(target), { recursive: true });
      fs.rmSync(target + STAGED, { force: true });
      staged.push(target);
      fs.writeFileSync(target + STAGED, text, { flag: "wx" });
    }
    for (const target of staged) fs.renameSync(target + STAGED, target);
  } catch (error) {
    for (const target of staged) fs.rmSync(target + STAGED, { force: true });
    throw error;
  }
}

/** Removes a file, and the folders that this leaves empty. */
function remove(folder: string, path: string): void {
  fs.rmSync(join(folder, path));
  for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) {
    if (fs.readdirSync(join(folder, parent)).length > 0) return;
    fs.rmdirSync(join(folder, parent));
  }
}

function digestOf(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("base64url");
}

function digestOnDisk(path: string): string | undefined {
  const found = fs.lstatSync(path, { throwIfNoEntry: false });
  if (found === undefined) return undefined;
  return found.isFile() ? digestOf(fs.readFileSync(path)) : "not a file";
}

function manifestFile({ written, programs }: Manifest): OutputFile {
  const data = {
    format: FORMAT,
    programs: Object.fromEntries(programs),
    written: Object.fromEntries(written),
  };
  return { path: MANIFEST, text: `${JSON.stringify(data, undefined, 2)}\n` };
}

function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  if (!fs.existsSync(path)) return { written: new Map(), programs: new Map() };
  const manifest = parseManifest(fs.readFileSync(path, "utf8"));
  if (manifest) return manifest;
  throw new OutputError(`\`${path}\` is damaged or from another version; choose an empty folder`);
}

function parseManifest(text: string): Manifest | undefined {
  try {
    const data = JSON.parse(text);
    const [written, programs] = [data.written, data.programs].map(
      (table) => new Map(Object.entries<string[]>(table)),
    );
    const inside = (path: string) => path.split(/[/\\]/).every((part) => part !== "" && part !== "..");
    const sound =
      [...written.values(), ...programs.values()].every(Array.isArray) && [...written.keys()].every(inside);
    return data.format === FORMAT && sound ? { written, programs } : undefined;
  } catch {
    return undefined;
  }
}
