import { isMleeError } from "@mlee/core-data";
import { openWith } from "./open.ts";
import type { ReadOptions } from "./options.ts";
import { type Problem, ProblemList, problemsOf } from "./problems.ts";
import type { Source } from "./source/input.ts";

/** How far a table is checked. */
export interface CheckOptions extends Omit<ReadOptions, "maxProblems"> {
  /** Stop after this many problems. No limit by default. */
  readonly limit?: number;
  /** Look at no more than this many rows. */
  readonly maxRows?: number;
}

/** What a check found. */
export interface CheckResult {
  /** How many rows were looked at, good and bad. */
  readonly rows: number;
  readonly problems: readonly Problem[];
}

/**
 * Lists what is wrong with a table. ARFF, C4.5, CSV and LibSVM are read on past bad rows; other formats give their
 * first fault. A source that cannot be opened is an error, not a problem.
 */
export async function checkTable(source: Source, options: CheckOptions = {}): Promise<CheckResult> {
  const { limit = Infinity, maxRows = Infinity } = options;
  const problems = new ProblemList(limit);
  const table = await openWith(source, options, problems, maxRows);
  let goodRows = 0;
  try {
    for await (const batch of table.batches()) goodRows += batch.rowCount;
    return { rows: Math.min(goodRows, maxRows), problems: [] };
  } catch (error) {
    if (!isMleeError(error) || error.code === "usage") throw error;
    return { rows: Math.max(goodRows, problems.rowsSeen), problems: problemsOf(error) };
  }
}
