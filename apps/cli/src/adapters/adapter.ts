import { spawnSync } from "node:child_process";
import { classesOf, type Dataset, MleeError, type Predictions } from "@mlee/core-data";

/** One call of an adapter. Files that it needs may be written as `stem` with any ending. */
export interface Call {
  readonly stem: string;
  /** Laid out alike, with the target last. */
  readonly train: Dataset;
  readonly test: Dataset;
  /** The words of -a and -at, and of -a and -ae. */
  readonly trainWords: readonly string[];
  readonly testWords: readonly string[];
  /** Where -kmodel wants the model. */
  readonly modelFile: string | undefined;
}

export interface Adapter {
  /** What -a holds, for -h. */
  readonly usage: string;
  /** Whether the tool has a testing phase with arguments of its own. */
  readonly takesTestArguments?: boolean;
  run(call: Call): Promise<Predictions> | Predictions;
}

/** Runs another tool and returns its standard output. What it prints on standard error is passed on. */
export function runTool(command: string, args: readonly string[], howToInstall: string): string {
  const run = spawnSync(command, args, { stdio: ["ignore", "pipe", "inherit"], encoding: "utf8", maxBuffer: Infinity });
  if (run.error !== undefined)
    throw new MleeError("usage", `cannot run ${command}; ${howToInstall}`, { cause: run.error });
  if (run.status !== 0) throw new ToolFailure(run.status ?? 1, run.stdout);
  return run.stdout;
}

/** The tool has said what is wrong in its own words. */
export class ToolFailure extends Error {
  readonly status: number;

  constructor(status: number, stdout: string) {
    super(stdout);
    this.status = status;
  }
}

/** From a row of numbers per test row: the prediction (a class as its code), then any probabilities. */
export function predictionsFrom(rows: readonly (readonly number[])[], { train, test }: Call): Predictions {
  if (rows.length !== test.rowCount)
    throw new MleeError("input", `expected ${test.rowCount} predictions, found ${rows.length}`);
  const values = Float64Array.from(rows, (row) => row[0]);
  const classCount = classesOf(train).length;
  if (classCount === 0 || rows.some((row) => row.length !== 1 + classCount))
    return { values, probabilities: undefined };
  // The tools round what they print.
  const summingToOne = (shares: readonly number[]): number[] => {
    const sum = shares.reduce((total, share) => total + share, 0);
    return shares.map((share) => (sum > 0 ? share / sum : 0));
  };
  return { values, probabilities: Float64Array.from(rows.flatMap((row) => summingToOne(row.slice(1)))) };
}

export function numberRows(text: string): number[][] {
  return text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => line.trim().split(/\s+/).map(Number));
}
