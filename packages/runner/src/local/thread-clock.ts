// CPU time per thread, so that a task's time does not grow when others run beside it.
import { existsSync, readFileSync, readlinkSync } from "node:fs";

const hasSchedulerFigures = existsSync("/proc/thread-self/schedstat");

function scheduledSeconds(file: string): number {
  return Number.parseInt(readFileSync(file, "latin1"), 10) / 1e9;
}

/** Seconds of CPU that this thread has used. Where neither Node nor the system says, seconds by the clock. */
export function threadSeconds(): number {
  if (hasSchedulerFigures) {
    // Linux brings a running thread's figure up to date only at a tick, or when asked for the process's.
    process.cpuUsage();
    return scheduledSeconds("/proc/thread-self/schedstat");
  }
  const usage = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.();
  return usage === undefined ? performance.now() / 1000 : (usage.user + usage.system) / 1e6;
}

/** The number by which another thread can read this one's clock; 0 where it cannot. */
export function threadNumber(): number {
  return hasSchedulerFigures ? Number(readlinkSync("/proc/thread-self").split("/").at(-1)) : 0;
}

export function secondsOfThread(thread: number): number | undefined {
  try {
    return scheduledSeconds(`/proc/self/task/${thread}/schedstat`);
  } catch {
    return undefined;
  }
}
