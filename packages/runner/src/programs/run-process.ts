import { availableParallelism, constants } from "node:os";
import type { Readable } from "node:stream";
import { execa } from "execa";
import { failure, type Outcome } from "../job.ts";
import { FLOODED, LOGGED_OUTPUT_LENGTH, MAX_OUTPUT_BYTES, outOfCpuTime, watchTime } from "../limits.ts";
import { groupSeconds, HAS_GROUPS, killGroup, type Reaper } from "./process-group.ts";

export interface ProcessLimits {
  readonly cpuLimit: number;
  readonly jobs: number;
  readonly signal: AbortSignal;
  readonly reaper: Reaper;
}

export interface ProcessEnd {
  /** Set unless it ended by itself, with status 0, within its limits. */
  readonly failed: Outcome | undefined;
  readonly stdout: string;
  /** The end of what it printed on both streams. */
  readonly output: string;
  /** CPU seconds, or on Windows seconds by the clock. */
  readonly seconds: number;
}

/**
 * Node cannot ask for a child's CPU time, and a POSIX shell can, with `times`. The script is fixed: the program and its
 * arguments arrive as "$@" and are never read as shell text. `ulimit` is a backstop for the watch.
 */
const TIMED = '[ "$1" = 0 ] || ulimit -t "$1" 2>/dev/null; shift; "$@" 3>&-; status=$?; times >&3; exit $status';
const SIGNAL_STATUS = 128;
/** A process that left the group may hold the pipes open for ever. */
const DRAIN_MS = 1000;

/** The second line of `times` is the children's: `0m1.25s 0m0.03s`. */
function childSeconds(times: string): number | undefined {
  const parts = [...times.matchAll(/(\d+)m([\d.,]+)s/g)].slice(2);
  const seconds = parts.map(([, minutes, rest]) => 60 * Number(minutes) + Number(rest.replace(",", ".")));
  return seconds.length === 2 ? Number((seconds[0] + seconds[1]).toFixed(6)) : undefined;
}

function describeEnd(status: number | undefined, signalName: string | undefined, stderr: string): string {
  const signalled = Object.entries(constants.signals).find(([, number]) => number + SIGNAL_STATUS === status)?.[0];
  const name = signalName ?? signalled;
  const how = name === undefined ? `exited with status ${status}` : `was ended by ${name}`;
  const cause = name === "SIGKILL" ? " (out of memory?)" : "";
  const lines = stderr.split("\n").filter((line) => line.trim() !== "");
  // A stack trace may follow the line that says what went wrong.
  const summary = lines.findLast((line) => /error|exception/i.test(line) && !/^\s/.test(line)) ?? lines.at(-1);
  return `${how}${cause}${summary === undefined ? "" : `: ${summary.trim().slice(0, 300)}`}`;
}

/** Runs a program to its end, or to a limit. Nothing of its process group outlives this call. */
export async function runProcess(file: string, args: readonly string[], limits: ProcessLimits): Promise<ProcessEnd> {
  const { cpuLimit, jobs, signal, reaper } = limits;
  signal.throwIfAborted();
  const hardLimit = cpuLimit === 0 ? 0 : Math.ceil(cpuLimit) + 1;
  const command = HAS_GROUPS ? ["/bin/sh", "-c", TIMED, "sh", String(hardLimit), file, ...args] : [file, ...args];
  const start = performance.now();
  // execa runs a .cmd or .bat file through cmd.exe with its arguments escaped; Node itself refuses such files.
  const child = execa(command[0], command.slice(1), {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    detached: HAS_GROUPS,
    buffer: false,
    reject: false,
  });
  const { pid } = child;
  if (pid === undefined) {
    const failed = failure("failed", `could not start: ${(await child).shortMessage}`);
    return { failed, stdout: "", output: "", seconds: 0 };
  }

  let stopped: Outcome | undefined;
  const kill = (): void => killGroup(pid);
  const stop = (outcome: Outcome): void => {
    stopped ??= outcome;
    kill();
  };
  const streams = child.stdio.slice(1) as Readable[];
  let bytes = 0;
  const chunks = streams.map((stream) => {
    const received: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes > MAX_OUTPUT_BYTES) stop(failure("failed", FLOODED));
      else received.push(chunk);
    });
    return received;
  });
  const endWatch = watchTime({ cpuLimit, jobs, cores: availableParallelism(), used: () => groupSeconds(pid), stop });
  let drain: NodeJS.Timeout | undefined;
  child.once("exit", () => {
    endWatch();
    if (HAS_GROUPS) kill();
    drain = setTimeout(() => {
      for (const stream of streams) stream.destroy();
    }, DRAIN_MS);
  });
  reaper.watch(pid);
  signal.addEventListener("abort", kill);
  const result = await child;
  clearTimeout(drain);
  signal.removeEventListener("abort", kill);
  reaper.forget(pid);
  signal.throwIfAborted();

  const [stdout, stderr, times] = chunks.map((received) => Buffer.concat(received).toString());
  const cpuSeconds = childSeconds(times);
  const seconds = cpuSeconds ?? (performance.now() - start) / 1000;
  if (cpuLimit > 0 && cpuSeconds !== undefined && cpuSeconds > cpuLimit) stopped ??= outOfCpuTime(cpuLimit);
  if (result.exitCode !== 0) stopped ??= failure("failed", describeEnd(result.exitCode, result.signal, stderr));
  const output = [stdout, stderr].map((text) => text.slice(-LOGGED_OUTPUT_LENGTH / 2).trimEnd()).filter(Boolean);
  return { failed: stopped, stdout, output: output.join("\n"), seconds };
}
