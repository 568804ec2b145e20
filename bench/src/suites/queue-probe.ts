// Loaded into a measured process before mlee. It collects the garbage once and notes what is left, which peak memory
// cannot tell from a heap that has merely grown: in a run as it writes .stats and so holds most, in a worker at SIGUSR2.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { isMainThread } from "node:worker_threads";

const file = new URL(import.meta.url).searchParams.get("file") ?? "";
const { renameSync } = fs;

function noteLiveMegabytes(): void {
  // Buffers are freed in the background, and the second collection waits for that.
  gc?.();
  gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  fs.writeFileSync(`${file}.draft`, `${(heapUsed + arrayBuffers) / 2 ** 20}`);
  renameSync(`${file}.draft`, file);
}

if (isMainThread) {
  process.on("SIGUSR2", noteLiveMegabytes);
  fs.renameSync = (from, to) => {
    if (String(to).endsWith(".stats")) noteLiveMegabytes();
    renameSync(from, to);
  };
  syncBuiltinESMExports();
}
