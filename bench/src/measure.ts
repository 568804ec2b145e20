import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Contender } from "./job.ts";

export interface Timing {
  readonly seconds: number;
  /** The peak of the resident memory; NaN without GNU time. */
  readonly megabytes: number;
  readonly result: number;
}

/** A side that takes this long averages over the machine's slow spells by itself. */
const SECONDS_FOR_ONE_RUN = 45;
const GNU_TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(GNU_TIME, ["-f", "%M", "true"], { stdio: "ignore" }).status === 0;

export function timeOnce({ command, result }: Contender, scratch: string): Timing {
  const cwd = mkdtempSync(join(scratch, "run-"));
  const peakFile = join(cwd, "peak");
  const [file, ...args] = hasGnuTime ? [GNU_TIME, "-f", "%M", "-o", peakFile, ...command] : command;
  try {
    const start = performance.now();
    const run = spawnSync(file, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
    const seconds = (performance.now() - start) / 1000;
    const figure = run.status === 0 ? result?.(run.stdout) : NaN;
    // A side that did not do the work must not be timed as though it had.
    if (Number.isNaN(figure)) throw new Error(`${command.join(" ")} gave no result:\n${run.stderr.slice(-2000)}`);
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

/** The sides take turns, so that a slow spell of the machine falls on all of them. Gives each side's medians. */
export function timeInTurns(contenders: readonly Contender[], runs: number, scratch: string): Timing[] {
  const timings = contenders.map((): Timing[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [side, own] of timings.entries()) {
      if (run === 0 || own[0].seconds < SECONDS_FOR_ONE_RUN) own.push(timeOnce(contenders[side], scratch));
    }
  }
  return timings.map((own) => {
    const of = (name: keyof Timing): number => median(own.map((timing) => timing[name]));
    return { seconds: of("seconds"), megabytes: of("megabytes"), result: of("result") };
  });
}
