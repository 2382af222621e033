// `npm run test:soundness`: generates programs, judges each one, and shrinks those that show a fault.
import { parseArgs } from "node:util";
import { BROKEN_RULES } from "./broken-rules.js";
import { loadCompiler } from "./compiler.js";
import { generate } from "./generator/index.js";
import { FAULTS, judge } from "./judge.js";
import { shrink } from "./shrink.js";

const USAGE = `usage: npm run test:soundness -- [OPTION...]
  --count N    how many programs to try (5000)
  --seed N     which series of programs (1)
  --from N     where in the series to start (0)
  --faults N   stop after this many faults (1)
  --break RULE break a rule first: ${Object.keys(BROKEN_RULES).join(", ")}
  --whole      do not shrink a faulty program
  --print      print each program with its verdict
  --json       report as JSON`;

/** A long run says how far it is after each so many programs. */
const PROGRESS = 5000;

const ACCEPTED = ["finished", "failed", "unspecified", "endless", "trap", "difference"];
const REJECTED = ["ill-typed", "malformed"];

function readOptions() {
  const defaults = { count: "5000", seed: "1", from: "0", faults: "1" };
  const options = { break: { type: "string" } };
  for (const name in defaults) options[name] = { type: "string", default: defaults[name] };
  for (const name of ["whole", "print", "json"]) options[name] = { type: "boolean" };
  try {
    const { values } = parseArgs({ options });
    for (const name in defaults) {
      if (!/^\d+$/.test(values[name])) throw new Error(`--${name} needs a whole number`);
      values[name] = Number(values[name]);
    }
    if (values.break && !Object.hasOwn(BROKEN_RULES, values.break)) throw new Error("there is no such rule");
    return values;
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

async function run(options) {
  const compiler = loadCompiler(BROKEN_RULES[options.break]);
  const verdicts = Object.fromEntries([...ACCEPTED, ...REJECTED, ...FAULTS].map((verdict) => [verdict, 0]));
  const faults = [];
  const end = options.from + options.count;
  for (let index = options.from; index < end && faults.length < options.faults; index++) {
    if (index > options.from && index % PROGRESS === 0)
      console.error(`${index} of ${end}, ${faults.length} faults`);
    const text = generate(options.seed, index);
    const { verdict, detail } = await judge(compiler, text);
    verdicts[verdict]++;
    if (options.print) console.log(`(* program ${index}: ${verdict} ${detail ?? ""} *)\n${text}`);
    if (!FAULTS.includes(verdict)) continue;
    const isFaulty = async (part) => (await judge(compiler, part)).verdict === verdict;
    const program = options.whole ? text : await shrink(text, isFaulty);
    faults.push({ index, ...(await judge(compiler, program)), program });
  }
  const total = (names) => names.reduce((sum, name) => sum + verdicts[name], 0);
  return { accepted: total(ACCEPTED), rejected: total(REJECTED), verdicts, faults };
}

function describe({ accepted, rejected, verdicts, faults }, { seed }) {
  const counts = (names) => names.map((name) => `${verdicts[name]} ${name}`).join(", ");
  const { user, system } = process.cpuUsage();
  return [
    ...faults.map(
      (one) => `${one.verdict} (--seed ${seed} --from ${one.index}): ${one.detail}\n\n${one.program}`,
    ),
    `accepted ${accepted}: ${counts(ACCEPTED.filter((name) => !FAULTS.includes(name)))}`,
    `rejected ${rejected}: ${counts(REJECTED)}`,
    `faults ${faults.length}: ${counts(FAULTS)}`,
    `${Math.round((user + system) / 1e6)} s of CPU time`,
  ].join("\n");
}

const options = readOptions();
const result = await run(options);
console.log(options.json ? JSON.stringify(result) : describe(result, options));
process.exitCode = result.faults.length > 0 ? 1 : 0;
