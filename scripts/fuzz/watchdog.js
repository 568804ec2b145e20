// A thread that ends its process when an input is over a cap, which works also while the main thread is in a loop.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { cpuMilliseconds, MEBIBYTE } from "./usage.js";

const { began, cpuSeconds, mebibytes } = workerData;

function end(cap, detail) {
  writeSync(2, `\ncap ${cap}: ${detail}\n`);
  process.kill(process.pid, "SIGKILL");
}

setInterval(() => {
  const start = Atomics.load(began, 0);
  if (start === 0) return;
  if (process.memoryUsage.rss() > mebibytes * MEBIBYTE) end("memory", `over ${mebibytes} MiB`);
  if (cpuMilliseconds() - start > 1000 * cpuSeconds) end("time", `over ${cpuSeconds} CPU seconds`);
}, 20);
