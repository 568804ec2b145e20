// CPU time per thread, so that a task's time does not grow when others run beside it.

import { existsSync, openSync, readFileSync, readlinkSync, readSync } from "node:fs";
import type { Worker } from "node:worker_threads";

const OWN_FIGURES = "/proc/thread-self/schedstat";
const hasSchedulerFigures = existsSync(OWN_FIGURES);

/** It stays open, because opening it costs more than a tiny task. */
let ownFigures: number | undefined;
const line = Buffer.alloc(64);

function toSeconds(figures: string): number {
  return Number.parseInt(figures, 10) / 1e9;
}

/** Seconds of CPU that this thread has used. Where neither Node nor the system reports it, wall-clock seconds. */
export function threadSeconds(): number {
  if (hasSchedulerFigures) {
    // Linux brings a running thread's figure up to date only at a tick, or when asked for the process's.
    process.cpuUsage();
    ownFigures ??= openSync(OWN_FIGURES, "r");
    return toSeconds(line.toString("latin1", 0, readSync(ownFigures, line, 0, line.length, 0)));
  }
  const usage = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.();
  return usage === undefined ? performance.now() / 1000 : (usage.user + usage.system) / 1e6;
}

/** The number by which another thread can read this one's clock; 0 where it cannot. */
export function threadNumber(): number {
  return hasSchedulerFigures ? Number(readlinkSync("/proc/thread-self").split("/").at(-1)) : 0;
}

type TimedWorker = Worker & { cpuUsage?(): Promise<NodeJS.CpuUsage> };

/** `threadSeconds` of another thread. Outside Linux it needs Node 22.19 or later, and is otherwise undefined. */
export async function secondsOfThread(thread: number, worker: TimedWorker | undefined): Promise<number | undefined> {
  try {
    if (hasSchedulerFigures) return toSeconds(readFileSync(`/proc/self/task/${thread}/schedstat`, "latin1"));
    const usage = await worker?.cpuUsage?.();
    return usage && (usage.user + usage.system) / 1e6;
  } catch {
    return undefined;
  }
}
