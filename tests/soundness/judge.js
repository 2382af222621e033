// The property: an accepted program never traps, and its compiled code does what the reference does.
import { execute } from "./execute.js";
import { interpret } from "./reference/interpreter.js";

/** The verdicts that show a fault in the compiler. */
export const FAULTS = ["trap", "difference", "crash"];

/** The runtime's words for each of the reference's failures. */
const FAILURES = {
  overflow: /overflow/,
  division: /division by zero/,
  bounds: /out of bounds/,
  length: /invalid length/,
  take: /^take /,
  match: /no arm|pattern/,
  fail: /fail instruction/,
};

/** Gives `{ verdict, detail }`. Besides the faults, a verdict is one of those in docs/soundness.md. */
export async function judge(compiler, text) {
  let report;
  try {
    report = compiler.check(text);
  } catch (error) {
    return { verdict: "crash", detail: error.stack };
  }
  return report.ok ? judgeAccepted(compiler, text, report.modules) : judgeRejected(report);
}

function judgeRejected({ diagnostics }) {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const limit = errors.find(({ phase }) => phase === "limit");
  if (limit) return { verdict: "crash", detail: limit.code };
  const verdict = errors.every(({ phase }) => phase === "type") ? "ill-typed" : "malformed";
  return { verdict, detail: errors[0].code };
}

async function judgeAccepted(compiler, text, modules) {
  const expected = interpret(modules);
  if (expected.trap) return { verdict: "trap", detail: expected.trap };
  let built;
  try {
    built = compiler.build(text);
  } catch (error) {
    return { verdict: "crash", detail: error.stack };
  }
  if (!built.ok) return { verdict: "crash", detail: built.diagnostics.at(-1).code };
  if (expected.exhausted) return { verdict: "endless" };
  if (!expected.isSpecified) return { verdict: "unspecified" };
  const detail = differenceBetween(expected, await execute(built.output.files));
  if (detail) return { verdict: "difference", detail };
  return expected.failure ? { verdict: "failed", detail: expected.failure.kind } : { verdict: "finished" };
}

function differenceBetween({ output, failure }, actual) {
  const { error } = actual;
  if (error && error.name !== "MezzoFailure") return `the code throws ${error}`;
  for (let i = 0; i < Math.max(output.length, actual.output.length); i++) {
    if (output[i] !== actual.output[i]) return `print ${i + 1} gives ${actual.output[i]}, not ${output[i]}`;
  }
  if (!failure) return error && `the code fails with "${error.message}"`;
  const { line, column } = failure.span.source.positionAt(failure.span.start);
  const position = `${failure.span.source.path}:${line}:${column}`;
  // A failure inside a library function may be reported there.
  const isThere = error && (error.position === position || error.position.startsWith("stdlib/"));
  if (isThere && FAILURES[failure.kind].test(error.reason)) return undefined;
  return `the code ends with "${error?.message ?? "no failure"}", not with ${failure.kind} at ${position}`;
}
