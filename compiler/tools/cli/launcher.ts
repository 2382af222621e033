#!/usr/bin/env node
// The `mezzo` executable. The work is done on a second thread, because only a new thread can be given a
// large stack.
import { join } from "node:path";
import { Worker } from "node:worker_threads";

const STACK_MEGABYTES = 512;

const worker = new Worker(join(__dirname, "worker.js"), {
  argv: process.argv.slice(2),
  resourceLimits: { stackSizeMb: STACK_MEGABYTES },
});
worker.on("exit", (status) => (process.exitCode = status));
