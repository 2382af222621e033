// Runs threads in turn. Compiled code passes the result of each operation that may block through a
// `yield`, and gets it straight back unless the thread has to wait or its turn is over.
import { deadlock } from "./deadlock.ts";
import { RoundRobin, type Schedule } from "./schedule.ts";
import { afterEvents, Slice } from "./event-loop.ts";
import { Thread, type Client, type Steps } from "./thread.ts";

/** Yielded by a thread that must not go on until it is woken. */
const WAITING = Symbol("waiting");
/** How many callers a failure lists. */
const MAX_CALLERS = 100;

// Each generator function has a prototype of its own, which would make `steps.next` a slow lookup.
const { next } = Object.getPrototypeOf(function* () {}).prototype as Steps;

let schedule: Schedule = new RoundRobin(requestTurn);
/** Those that have started and not ended. */
const threads = new Set<Thread>();
/** The thread that is running. */
export let current: Thread;
/** The thread that a module's top level waits for. */
let main: Thread | undefined;
/** JavaScript has been given a function that could wake a thread. */
let hasCallbacks = false;
let promisesAwaited = 0;
let turnRequested = false;
/** What ended the program. */
let ending: { readonly error: unknown } | undefined;

export function useSchedule(chosen: Schedule): void {
  schedule = chosen;
}

/** Makes a thread that starts when its turn comes. */
export function launch(steps: Steps): void {
  wake(admit(steps));
}

/** Runs a new thread as far as it gets in one turn, as a call of an `async` function would. */
export function start(steps: Steps): Promise<unknown> {
  return new Promise((resolve, reject) => run(admit(steps, { resolve, reject })));
}

/** Runs a part of a module's top level. */
export function startMain(steps: Steps, withCallbacks: boolean): Promise<unknown> {
  hasCallbacks = withCallbacks;
  return new Promise((resolve, reject) => {
    run((main = admit(steps, { resolve, reject })));
    if (main) requestTurn();
  });
}

function admit(steps: Steps, client?: Client): Thread {
  if (ending) throw ending.error;
  if (!isWatching) watchHost();
  const thread = new Thread(steps, client);
  threads.add(thread);
  return thread;
}

/** Gives what the current thread must yield, once it has arranged to be woken. */
export function suspend(need: string, position: string): unknown {
  current.need = need;
  current.frame.position = position;
  return WAITING;
}

export function wake(thread: Thread, value?: unknown): void {
  thread.value = value;
  schedule.add(thread);
  requestTurn();
}

export function wakeAfter(milliseconds: number, thread: Thread): void {
  thread.value = undefined;
  schedule.addAfter(milliseconds, thread);
}

export function wakeWhen(promise: Promise<unknown>, thread: Thread): void {
  promisesAwaited++;
  void promise.then((value) => {
    promisesAwaited--;
    wake(thread, value);
  });
}

/** Gives one thread its turn. That may be in the midst of another's, when JavaScript calls back. */
function run(thread: Thread): void {
  const outer = current;
  current = thread;
  try {
    advance(thread);
  } catch (error) {
    const [, ...callers] = thread.positions();
    if (error instanceof Error) Reflect.set(error, "callers", callers.slice(0, MAX_CALLERS));
    endProgram(error);
  } finally {
    current = outer;
  }
}

function advance(thread: Thread): void {
  let { value } = thread;
  for (let yields = schedule.quantum; yields > 0 && !ending;) {
    const { steps, caller } = thread.frame;
    const result = next.call(steps, value);
    value = result.value;
    if (result.done) {
      // No switch comes here: a function may leave parts of its result in variables of its module.
      if (caller === undefined) return finish(thread, value);
      thread.frame = caller;
    } else if (typeof value === "symbol" && value === WAITING) {
      return;
    } else {
      yields--;
    }
  }
  wake(thread, value);
}

function finish(thread: Thread, result: unknown): void {
  threads.delete(thread);
  if (thread === main) main = undefined;
  thread.client?.resolve(result);
}

/** Drops every thread. The error goes to whoever waits for one, and otherwise to the host. */
function endProgram(error: unknown): void {
  ending ??= { error };
  const clients = [...threads].flatMap(({ client }) => client ?? []);
  threads.clear();
  for (const client of clients) client.reject(error);
  if (clients.length === 0) throw error;
}

/** Runs threads for a slice of time. It stops when the top level can go on, so that this comes next. */
function takeTurn(): void {
  const [slice, waiter] = [new Slice(), main];
  while (!ending) {
    const thread = schedule.take();
    if (thread === undefined) break;
    run(thread);
    if (main !== waiter || slice.isOver()) return afterEvents(takeTurn);
  }
  turnRequested = false;
  if (schedule.isIdle && promisesAwaited === 0 && !hasCallbacks) reportDeadlock();
}

export function requestTurn(): void {
  if (turnRequested) return;
  turnRequested = true;
  afterEvents(takeTurn);
}

function reportDeadlock(): void {
  if (main && !ending) endProgram(deadlock(main, threads));
}

let isWatching = false;

function watchHost(): void {
  isWatching = true;
  // Only Node can tell when no callback or promise is left to come.
  globalThis.process?.on?.("beforeExit", reportDeadlock);
  // A page outlives a failure at the top level or in an event handler. The program's threads must not.
  (globalThis as Partial<EventTarget>).addEventListener?.("error", (event) => {
    const error: unknown = Reflect.get(event, "error");
    if (error instanceof Error && error.name === "MezzoFailure") ending ??= { error };
  });
}
