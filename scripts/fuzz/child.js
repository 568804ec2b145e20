// Runs one input after another for the sandbox.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { isMleeError } from "@mlee/core-data";
import { cpuMilliseconds, MEBIBYTE } from "./usage.js";

const { module, folder, cpuSeconds, mebibytes } = JSON.parse(process.argv[2]);
const { targets } = await import(module);

/** The CPU time at which the present input began, or 0 between inputs. */
const began = new Int32Array(new SharedArrayBuffer(4));
const watchdog = new Worker(new URL("watchdog.js", import.meta.url), { workerData: { began, cpuSeconds, mebibytes } });
await once(watchdog, "online");

async function outcomeOf(name, input) {
  try {
    await targets[name].run(input, folder);
    return { outcome: "result" };
  } catch (error) {
    if (isMleeError(error)) return { outcome: "refusal", detail: error.message };
    const lines = String(error?.stack ?? error).split("\n");
    const place = lines.find((line) => /^\s+at .*file:/.test(line)) ?? "";
    return { outcome: "exception", detail: `${lines[0].slice(0, 200)} ${place.trim()}` };
  }
}

process.on("message", async ({ name, input }) => {
  const before = process.memoryUsage();
  const start = cpuMilliseconds();
  Atomics.store(began, 0, start);
  const outcome = await outcomeOf(name, input);
  Atomics.store(began, 0, 0);
  const { rss, arrayBuffers } = process.memoryUsage();
  // A typed array that is never written to is not resident, and so escapes the watchdog.
  const reserved = Math.round((arrayBuffers - before.arrayBuffers) / MEBIBYTE);
  process.send({
    ...(reserved > mebibytes ? { outcome: "memory", detail: `${reserved} MiB of typed arrays` } : outcome),
    seconds: (cpuMilliseconds() - start) / 1000,
    isSwollen: Math.max(rss, arrayBuffers) > (mebibytes / 2) * MEBIBYTE,
  });
});
process.on("disconnect", () => process.exit());
process.send("ready");
