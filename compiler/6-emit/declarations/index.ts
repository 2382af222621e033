// Describes a program's modules to TypeScript, one `.d.mts` for each.
import type { Interface } from "../../2-resolve/tree.ts";
import type { ModuleId } from "../../2-resolve/types.ts";
import { moduleKey, type Program } from "../../5-optimise/program.ts";
import type { OutputFile } from "../index.ts";
import { modulePath } from "../unit.ts";
import { DeclarationFile } from "./file.ts";
import { Scope } from "./scope.ts";

/** Gives a file for each of the user's modules, and for each library module whose types those mention. */
export function emitDeclarations(program: Program, interfaceOf: (id: ModuleId) => Interface): OutputFile[] {
  const scopes = new Map<string, Scope>();
  const scopeOf = (id: ModuleId): Scope => {
    const scope = scopes.get(moduleKey(id)) ?? new Scope(interfaceOf(id), scopeOf);
    scopes.set(moduleKey(id), scope);
    return scope;
  };
  const modules = program.modules.filter(({ id }) => !id.library).toReversed();
  const exports = new Map(modules.map((module) => [scopeOf(module.id), module.exports]));
  const within = modules
    .flatMap(({ exports }) => exports)
    .flatMap(({ blockingWithin = [] }) => blockingWithin);
  const blockingFields = new Set(within.filter((field) => field !== ""));
  const files: OutputFile[] = [];
  // Writing one file may add the scopes of others.
  for (const scope of scopes.values()) {
    const path = modulePath(scope.signature.module).replace(/mjs$/, "d.mts");
    files.push({ path, text: new DeclarationFile(scope).write(exports.get(scope) ?? [], blockingFields) });
  }
  return files;
}
