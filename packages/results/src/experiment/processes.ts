import { readFileSync } from "node:fs";

/** What Linux says of a process in /proc/PID/stat, from its state on. Nothing elsewhere, or if it has gone. */
export function processFields(pid: number | string): string[] {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    return stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  } catch {
    return [];
  }
}

/** Tells a process from a later one with the same id. Empty where there is no /proc. */
export function startTimeOf(pid: number): string {
  return processFields(pid)[19] ?? "";
}

/** Whether a process of this machine is running. A zombie is not. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return processFields(pid)[0] !== "Z";
}
