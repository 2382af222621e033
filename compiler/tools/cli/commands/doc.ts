import { pageOf, referenceOf, referencesOf, sectionOf, summaryOf } from "../../../editor/reference.ts";
import type { Library } from "../../../driver/library.ts";
import { installedLibrary } from "../../node/library.ts";
import { suggestion } from "../arguments.ts";
import type { Command } from "../command.ts";
import { print } from "../output.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { Status, UsageError } from "../status.ts";

export const doc: Command = {
  name: "doc",
  usage: "[MODULE[::NAME]]",
  summary: "Describe a library module or one of its names, or list the modules",
  options: {},
  run(invocation) {
    const library = installedLibrary(PACKAGE_ROOT);
    const subject = invocation.optionalOperand();
    print(subject === undefined ? listOfModules(library) : describe(library, subject));
    return Status.success;
  },
};

function listOfModules(library: Library): string {
  const modules = referencesOf(library);
  const width = Math.max(...modules.map(({ name }) => name.length));
  return modules.map((module) => `${module.name.padEnd(width)}  ${summaryOf(module)}`).join("\n");
}

function describe(library: Library, subject: string): string {
  const [module, ...rest] = subject.split("::");
  if (!library.names().includes(module)) {
    throw new UsageError(`the library has no module \`${module}\`${advice(library, module)}`);
  }
  const reference = referenceOf(library, module);
  if (rest.length === 0) return pageOf(reference);

  // An operator may be given with its parentheses or without.
  const name = rest.join("::").replace(/^\(\s*(.*?)\s*\)$/, "$1");
  const entry = reference.entries.find((entry) =>
    [entry, ...entry.children].some((one) => one.name === name),
  );
  if (entry) return sectionOf(entry);
  const names = reference.entries.map((entry) => entry.name);
  throw new UsageError(`\`${module}\` has no \`${name}\`${suggestion(`${module}::`, name, names)}`);
}

/** What is not a module may be a name in one, as `newref` is, or a misspelling. */
function advice(library: Library, name: string): string {
  const owners = referencesOf(library).filter(({ entries }) => entries.some((entry) => entry.name === name));
  if (owners.length === 0) return suggestion("", name, library.names());
  return `; did you mean ${owners.map((owner) => `\`${owner.name}::${name}\``).join(" or ")}?`;
}
