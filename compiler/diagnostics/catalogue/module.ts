// The errors that the driver finds, as it reads files and follows imports.
import type { Entries } from "./entry.ts";

export const moduleCodes = {
  "unreadable-file": {
    phase: "import",
    title: "A file cannot be read",
    explanation:
      "The file does not exist, is a folder, or may not be read. Check the spelling of its path. " +
      "Here the compiler was asked for `main.mz`.",
    example: { "mian.mz": "val () = print 42\n" },
    fixed: { "main.mz": "val () = print 42\n" },
  },
  "module-not-found": {
    phase: "import",
    title: "A module is not found",
    explanation:
      "`m::x` and `open m` need a file `m.mzi` or `m.mz`. It is sought beside the main file, then in each " +
      "folder named with `-I`, then in the library.",
    example: { "main.mz": "val () = print shape::sides\n", "shapes.mz": "val sides = 4\n" },
    fixed: { "main.mz": "val () = print shapes::sides\n", "shapes.mz": "val sides = 4\n" },
  },
  "missing-implementation": {
    phase: "import",
    title: "A module has an interface but no code",
    explanation:
      "A `.mzi` is enough to check the modules that import it. To build or run them, its `.mz` must stand " +
      "beside it.",
    example: { "main.mz": "val () = print shapes::sides\n", "shapes.mzi": "val sides: int\n" },
    fixed: {
      "main.mz": "val () = print shapes::sides\n",
      "shapes.mzi": "val sides: int\n",
      "shapes.mz": "val sides = 4\n",
    },
  },
  "import-cycle": {
    phase: "scope",
    title: "Modules import each other",
    explanation:
      "A module runs after those that it imports, so it cannot import itself, directly or through others. " +
      "Move what the modules share into a module of its own.",
    example: {
      "main.mz": "val width = 3\nval () = print square::area\n",
      "square.mz": "val area = main::width * main::width\n",
    },
    fixed: {
      "main.mz": "val () = print square::area\n",
      "square.mz": "val area = sizes::width * sizes::width\n",
      "sizes.mz": "val width = 3\n",
    },
  },
  "reserved-module-name": {
    phase: "type",
    title: "A file is named after a prelude module",
    explanation:
      "Every file opens `info`, `bool`, `physical`, `int`, `option`, `ref`, `print` and `autoarray`, so a " +
      "module of yours cannot have one of these names. Any other library name is free, and your module " +
      "then hides the library's.",
    example: { "option.mz": "val verbose = true\n" },
    fixed: { "settings.mz": "val verbose = true\n" },
  },
  "out-of-memory": {
    phase: "limit",
    title: "The compiler ran out of memory",
    explanation:
      "The program may be correct, but it does not fit in the memory that Node allows. Split it into several " +
      "modules, or raise the limit with `NODE_OPTIONS=--max-old-space-size=8192`.",
    example: "val x = (1, 2, 3)\n(* and so on, until the heap is full *)\n",
  },
} satisfies Entries;
