import type { Answers, Program, Question, Reply } from "../messages.ts";

/** The page's end of the compiler's worker, which answers in the order of the questions. */
export class Compiler {
  readonly #worker = new Worker("compiler.js", { type: "module" });
  readonly #waiting: ((reply: Reply) => void)[] = [];

  constructor(private readonly program: () => Program) {
    this.#worker.addEventListener("message", ({ data }: MessageEvent<Reply>) =>
      this.#waiting.shift()?.(data),
    );
    this.#worker.addEventListener("error", () => reportError(new Error("The compiler could not be loaded.")));
  }

  /** About the program as it is now. */
  async ask<Topic extends keyof Answers>(topic: Topic, cursor = 0): Promise<Answers[Topic]> {
    this.#worker.postMessage({ topic, program: this.program(), cursor } satisfies Question);
    const reply = await new Promise<Reply>((resolve) => this.#waiting.push(resolve));
    if ("crash" in reply) throw new Error(`This is a bug in the compiler. Please report it: ${reply.crash}`);
    return reply.answer as Answers[Topic];
  }
}

/** Never runs `task` twice at once: the calls that come meanwhile make it run once more afterwards. */
export function coalesced(task: () => Promise<void>): () => void {
  let last = Promise.resolve();
  let isQueued = false;
  return () => {
    if (isQueued) return;
    isQueued = true;
    last = last
      .then(() => {
        isQueued = false;
        return task();
      })
      .catch(reportError);
  };
}
