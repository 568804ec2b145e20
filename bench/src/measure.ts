import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Contender } from "./job.ts";

export interface Timing {
  readonly seconds: number;
  /** The peak of the resident memory; NaN without GNU time. */
  readonly megabytes: number;
  readonly result: number;
}

export const DEFAULT_RUNS = 3;
/** A side that takes this long averages over the machine's slow spells by itself. */
export const SECONDS_FOR_ONE_RUN = 4;
const GNU_TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(GNU_TIME, ["-f", "%M", "true"], { stdio: "ignore" }).status === 0;

/** Runs a command that is not timed, and gives its standard output. */
export function execute([file, ...args]: readonly string[], cwd?: string): string {
  return execFileSync(file, args, { cwd, encoding: "utf8", maxBuffer: Infinity, stdio: "pipe" });
}

export function timeOnce({ command, result }: Contender, scratch: string): Timing {
  const cwd = mkdtempSync(join(scratch, "run-"));
  const peakFile = join(cwd, "peak");
  const [file, ...args] = hasGnuTime ? [GNU_TIME, "-f", "%M", "-o", peakFile, ...command] : command;
  try {
    const start = performance.now();
    const run = spawnSync(file, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
    const seconds = (performance.now() - start) / 1000;
    const figure = run.status === 0 ? result?.(run.stdout, cwd) : NaN;
    // A side that did not do the work must not be timed as though it had.
    if (Number.isNaN(figure)) throw new Error(`${command.join(" ")} gave no result:\n${run.stderr?.slice(-2000)}`);
    return {
      seconds,
      megabytes: hasGnuTime ? Number(readFileSync(peakFile, "utf8")) / 1024 : NaN,
      result: figure ?? NaN,
    };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The sides take turns, so that a slow spell of the machine falls on all of them. Gives each side's medians, and the
 * result of its first run. Unless a number of runs is given, a slow side runs once.
 */
export function timeInTurns(contenders: readonly Contender[], runs: number | undefined, scratch: string): Timing[] {
  const sides = contenders.map((contender) => {
    const folder = mkdtempSync(join(scratch, "side-"));
    if (contender.setUp) execute(contender.setUp, folder);
    return { contender, folder, timings: [timeOnce(contender, folder)] };
  });
  for (let run = 1; run < (runs ?? DEFAULT_RUNS); run++) {
    for (const { contender, folder, timings } of sides) {
      if (runs !== undefined || timings[0].seconds < SECONDS_FOR_ONE_RUN)
        timings.push(timeOnce({ command: contender.command }, folder));
    }
  }
  return sides.map(({ timings }) => ({
    seconds: median(timings.map(({ seconds }) => seconds)),
    megabytes: median(timings.map(({ megabytes }) => megabytes)),
    result: timings[0].result,
  }));
}
