// A program runs as the leader of a process group of its own, so that whatever it starts is measured and ended with it.

import { type ChildProcess, spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { processFields } from "@mlee/results/store";

export const HAS_GROUPS = process.platform !== "win32";

/** Linux reports CPU times to programs in hundredths of a second, whatever its own tick. */
const TICKS_PER_SECOND = 100;

/** On macOS and Windows: the CPU seconds of a process and its live descendants, or 0 if the system does not report them. */
async function treeSeconds(root: number): Promise<number> {
  try {
    const [{ default: pidtree }, { default: pidusage }] = await Promise.all([import("pidtree"), import("pidusage")]);
    const usages = Object.values(await pidusage(await pidtree(root, { root: true })));
    return usages.reduce((sum, usage) => sum + (usage?.ctime ?? 0), 0) / 1000;
  } catch {
    return 0;
  }
}

/** CPU seconds of a group's processes and, on Linux, of the children that they have waited for. */
export async function groupSeconds(leader: number): Promise<number> {
  if (process.platform !== "linux") return treeSeconds(leader);
  const members = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map(processFields)
    .filter((fields) => Number(fields[2]) === leader);
  const ticks = members.flatMap((fields) => fields.slice(11, 15)).reduce((sum, field) => sum + Number(field), 0);
  return ticks / TICKS_PER_SECOND;
}

export function killGroup(leader: number): void {
  if (!HAS_GROUPS) {
    spawn("taskkill", ["/pid", String(leader), "/t", "/f"], { stdio: "ignore" }).on("error", () => undefined);
    return;
  }
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // All its processes have ended.
  }
}

/** It reads the list of live groups, line after line, and ends the last it was told of when its input closes. */
const REAPER = 'while read -r line; do groups=$line; done; for group in $groups; do kill -s KILL -- "-$group"; done';

/** Ends the running programs if this process dies, even of a signal that it cannot handle. */
export class Reaper {
  readonly #leaders = new Set<number>();
  #helper: ChildProcess | undefined;

  watch(leader: number): void {
    this.#leaders.add(leader);
    this.#tell();
  }

  forget(leader: number): void {
    this.#leaders.delete(leader);
    this.#tell();
  }

  #tell(): void {
    if (!HAS_GROUPS) return;
    if (this.#helper === undefined) {
      this.#helper = spawn("/bin/sh", ["-c", REAPER], { detached: true, stdio: ["pipe", "ignore", "ignore"] });
      // The run does not depend on it.
      this.#helper.on("error", () => undefined).stdin?.on("error", () => undefined);
    }
    this.#helper.stdin?.write(`${[...this.#leaders].join(" ")}\n`);
  }

  close(): void {
    this.#helper?.stdin?.end();
  }
}
