// The scheduler's operations. To the other passes they are JavaScript functions like any other.
import type * as Ir from "../../4-lower/ir.ts";
import type { Module, Program } from "../program.ts";
import { calleeOf } from "../walk.ts";

export interface SchedulerOperation {
  /** The caller may have to wait, or let another thread run. */
  readonly blocks?: boolean;
  /** It may make another thread ready. */
  readonly wakes?: boolean;
  /** A program that uses none of these has no threads. */
  readonly needsThreads?: boolean;
}

const WAITS = { blocks: true, needsThreads: true };

/** By the module and the name that the library's `extern` gives. */
const OPERATIONS: Readonly<Record<string, SchedulerOperation | undefined>> = {
  "mezzo:threads spawn": { wakes: true, needsThreads: true },
  "mezzo:threads promiseOf": { wakes: true, needsThreads: true },
  "mezzo:threads giveWay": WAITS,
  "mezzo:threads sleep": WAITS,
  "mezzo:threads waitFor": WAITS,
  "mezzo:channels receive": WAITS,
  "mezzo:channels send": { wakes: true },
  "mezzo:locks wait": WAITS,
  "mezzo:locks acquire": { blocks: true },
  // A thread that tries again and again must not keep the holder from running.
  "mezzo:locks tryAcquire": { blocks: true },
  "mezzo:locks release": { wakes: true },
  "mezzo:locks signalOne": { wakes: true },
  "mezzo:locks signalAll": { wakes: true },
};

/** Stands for whether the program has threads. */
const THREADED = "mezzo:locks threaded";

function externOf(step: Ir.Step): string {
  if (step.form !== "let" || step.operation.kind !== "extern") return "";
  return `${step.operation.module} ${step.operation.name}`;
}

/** The operations that a program has linked, by the variables that they are imported as. */
export class SchedulerOperations {
  readonly #imported = new Map<Ir.Variable | undefined, SchedulerOperation>();

  constructor({ modules }: Program) {
    for (const step of modules.flatMap(({ id, steps }) => (id.library ? steps : []))) {
      const operation = OPERATIONS[externOf(step)];
      if (operation && step.form === "let" && step.result !== undefined)
        this.#imported.set(step.result, operation);
    }
  }

  get needThreads(): boolean {
    return [...this.#imported.values()].some(({ needsThreads }) => needsThreads);
  }

  calledBy(step: Ir.Let): SchedulerOperation | undefined {
    return this.#imported.get(calleeOf(step));
  }
}

/** Tells the library whether there are threads. Without them, a lock is a mere flag. */
export function settleThreading(program: Program): Program {
  const threaded = new SchedulerOperations(program).needThreads;
  const settle = (step: Ir.Step): Ir.Step => {
    if (step.form !== "let" || step.result === undefined || externOf(step) !== THREADED) return step;
    const label = program.variables.push(program.variables[step.result]) - 1;
    const exit: Ir.Exit = { form: "jump", label, args: [{ value: threaded }], at: step.at };
    return { form: "region", results: [step.result], label, body: { steps: [], exit } };
  };
  const settled = (module: Module) =>
    module.id.library ? { ...module, steps: module.steps.map(settle) } : module;
  return { ...program, threaded, modules: program.modules.map(settled) };
}
