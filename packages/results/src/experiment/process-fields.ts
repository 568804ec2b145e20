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
