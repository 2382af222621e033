// Run and Stop, and the program's output.
import type { Answers, RunEvent } from "../messages.ts";
import { byId, element } from "./dom.ts";

/** Older output is dropped, so that endless printing does not slow the page. */
const MOST_CHARACTERS = 40_000;

export class Running {
  readonly #output = byId("output");
  readonly #stop = byId<HTMLButtonElement>("stop");
  #worker: Worker | undefined;
  #text = "";
  #failure = "";
  #isPainting = false;

  constructor() {
    this.#stop.addEventListener("click", () => this.#end("Stopped"));
  }

  clear(): void {
    this.#text = "";
    this.#end("");
  }

  async start(compiled: Promise<Answers["modules"]>): Promise<void> {
    this.clear();
    const worker = (this.#worker = new Worker("runner.js", { type: "module" }));
    this.#show("Running…");
    worker.addEventListener("error", () => this.#end("Failed", "The program could not be started."));
    worker.addEventListener("message", ({ data }: MessageEvent<RunEvent>) => {
      if (worker === this.#worker) this.#handle(data);
    });
    const modules = await compiled.catch((error: Error) => ({ rejection: error.message }));
    if (worker !== this.#worker) return;
    if ("rejection" in modules) this.#end("Rejected", modules.rejection);
    else worker.postMessage(modules);
  }

  #handle(report: RunEvent): void {
    switch (report.event) {
      case "output": {
        const gap = report.skipped > 0 ? `… ${report.skipped.toLocaleString("en")} lines left out\n` : "";
        this.#text += `${gap}${report.lines.join("\n")}\n`;
        if (this.#text.length > 2 * MOST_CHARACTERS) this.#text = `…${this.#text.slice(-MOST_CHARACTERS)}`;
        return this.#paintSoon();
      }
      case "finished":
        return this.#end("Finished");
      case "failed":
        return this.#end("Failed", `failure: ${report.message}`);
    }
  }

  #end(state: string, failure = ""): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#failure = failure;
    this.#paint();
    this.#show(state);
  }

  #show(state: string): void {
    byId("state").textContent = state;
    this.#stop.disabled = this.#worker === undefined;
  }

  #paintSoon(): void {
    if (this.#isPainting) return;
    this.#isPainting = true;
    requestAnimationFrame(() => {
      this.#isPainting = false;
      this.#paint();
    });
  }

  #paint(): void {
    const parts = [this.#text, this.#failure && element("span", "error", this.#failure)];
    this.#output.replaceChildren(...parts.filter(Boolean));
    this.#output.scrollTop = this.#output.scrollHeight;
  }
}
