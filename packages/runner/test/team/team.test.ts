import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { readDataset } from "@mlee/formats";
import { withThreads } from "@mlee/runner";
import { expect, test } from "vitest";
import { localExecutor } from "../experiment.ts";

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "mlee-team-"));
copyFileSync(pathOf("kernel.as"), join(folder, "kernel.ts"));
execFileSync(process.execPath, [pathOf("../../../../scripts/build-kernel.js"), "kernel.ts", "out"], { cwd: folder });
process.env.TEAM_KERNEL = readFileSync(join(folder, "out"), "utf8").split('"')[1];
rmSync(folder, { recursive: true });

const plugin = new URL("plugin.mjs", import.meta.url).href;
const { warmKernel } = await import("./plugin.mjs");
const iris = await readDataset(pathOf("../../../../examples/iris.arff"));

function jobFor(spec, cpuLimit = 0) {
  const table = { ...iris, target: 4 };
  return { step: { role: "learner", spec }, fold: { train: table, test: table }, stream: "1", cpuLimit };
}

test.each([3, 1, 2])("each task runs once, on %i threads", (jobs) => {
  withThreads(jobs, () => {
    const kernel = warmKernel();
    kernel.inParallel("meet", jobs, kernel.copy(Int32Array.of(0, jobs, 0, 0)));
    const counts = kernel.array(Int32Array, 40).fill(0);
    for (let count = 0; count <= 40; count++) kernel.inParallel("tally", count, counts.byteOffset);
    expect([...counts]).toEqual(Array.from(counts, (_, task) => 40 - task));
  });
});

test("a helper works in memory that has grown since it started", () => {
  withThreads(2, () => {
    const kernel = warmKernel();
    for (let turn = 0; turn < 4; turn++) {
      kernel.reserve(kernel.buffer.byteLength);
      const bytes = kernel.array(Uint8Array, 100);
      kernel.inParallel("meet", 2, kernel.copy(Int32Array.of(0, 2, bytes.byteOffset, 100)));
      expect(new Set(bytes)).toEqual(new Set([7]));
    }
  });
});

test.each([0, 1])("a trap in task %i is thrown to the caller, and the team goes on working", (task) => {
  withThreads(2, () => {
    const kernel = warmKernel();
    const words = () => kernel.copy(Int32Array.of(0, 2, 0, 0, task));
    expect(() => kernel.inParallel("trap", 2, words())).toThrow(/unreachable|failed on a helper/);
    kernel.inParallel("meet", 2, words());
  });
});

test("a job that is alone gets the idle slots, and its time counts its helpers", async () => {
  const executor = localExecutor({ modules: [plugin] });
  const outcome = await executor.run(jobFor("paired pause=600"), new AbortController().signal);
  // Asleep, the job's own thread uses no CPU time, but a helper counts for as long as it is in a task.
  expect(Object.fromEntries(outcome.figures).Traintime).toBeGreaterThan(0.6);
  const limited = await executor.run(jobFor("paired pause=600", 0.55), new AbortController().signal);
  expect(limited.reason).toMatch(/CPU time/);
});

test("jobs that fill the slots get no helper", async () => {
  const executor = localExecutor({ modules: [plugin], jobs: 1 });
  const outcome = await executor.run(jobFor("paired", 0.5), new AbortController().signal);
  expect(outcome.status).toBe("timeout");
});

test("a stopped job's helpers end with it", async () => {
  const stop = new AbortController();
  const running = localExecutor({ modules: [plugin] }).run(jobFor("paired pause=-1"), stop.signal);
  await sleep(1500);
  stop.abort(new Error("stopped"));
  await expect(running).rejects.toThrow("stopped");
  const usedInAWhile = async () => {
    const before = process.cpuUsage();
    await sleep(200);
    return process.cpuUsage(before).user / 1000;
  };
  await expect.poll(usedInAWhile, { timeout: 10_000 }).toBeLessThan(20);
});
