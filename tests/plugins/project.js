/** JavaScript imports two modules, which share a third with state of its own, the library and an extern. */
export const PROJECT = {
  "main.js": [
    'import { first } from "./src/a.mz";',
    'import { second } from "./src/b.mz";',
    "console.log(first(), second(10, 20), first());",
  ].join("\n"),
  "src/a.mz": "val first () : int = shared::next () + list::length (list::cons (0, list::nil))\n",
  "src/b.mz": "val second (x: int, y: int) : int = x + y + shared::next () + far::x\n",
  "src/shared.mz": 'val () = print "once"\nval next: () -> int = extern "./shared.mjs" "next"\n',
  "src/shared.mjs": "let count = 0;\nexport const next = () => ++count;",
  "src/unfinished.mz": "val this is not imported, and does no harm",
  "src/unused.mz": 'val () = print "never"\n',
  "lib/far.mz": 'val x: int = extern "./near.mjs" "x"\n',
  "lib/near.mjs": "export const x = 100;",
};

export const EXPECTED = "once\n2 132 4\n";

export const BROKEN = { "src/shared.mz": "val next () : int =\n  (* é *) missing\n" };
