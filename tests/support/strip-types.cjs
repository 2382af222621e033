// Lets jest import the compiler's TypeScript. Type checking is `tsc`'s job.
const { transformSync } = require("esbuild");

exports.process = (source, sourcefile) =>
  transformSync(source, { loader: "ts", format: "esm", target: "node20", sourcemap: true, sourcefile });
