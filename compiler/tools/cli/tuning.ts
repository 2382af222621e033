// V8 optimises for programs that run for long. A large build visits each of its many hot functions for a
// fraction of a second, and V8 would spend more than a third of the processor's time compiling them.
import type { Host } from "../../driver/host.ts";

/** Less source than this is done with before the setting could repay the loading of `node:v8`. */
const LARGE_INPUT_BYTES = 50_000;

/** Only the smallest functions are inlined. */
const FLAGS = "--max-inlined-bytecode-size-cumulative=0";

/**
 * A host that tunes the engine once it has supplied a large input. The setting lasts as long as the process,
 * so it is not for a command that goes on to run a program.
 */
export function tuningEngine(host: Host): Host {
  let supplied = 0;
  return {
    ...host,
    readFile(path) {
      const contents = host.readFile(path);
      if (supplied >= LARGE_INPUT_BYTES) return contents;
      supplied += contents?.length ?? 0;
      if (supplied >= LARGE_INPUT_BYTES) process.getBuiltinModule("node:v8").setFlagsFromString(FLAGS);
      return contents;
    },
  };
}
